//! From a picture to a monster: the one that drew it, or the one that is most like it.

mod anchors;
mod beam;
mod compare;
mod confirm;
mod evidence;
mod fit;
mod identify;
mod ink;
mod map;
mod target;
mod walk;

pub use confirm::Match;
pub use fit::{Fit, fit};
pub use identify::{STEPS, identify};
pub use ink::{decode_ink, read_ink};
pub use map::Map;
pub use target::Target;
