//! From a picture to a monster: the one that drew it, or the one that is most like it.

mod anchors;
mod angle;
mod anneal;
mod compare;
mod crowd;
mod drawn;
mod evidence;
mod fit;
mod guess;
mod halo;
mod identify;
mod ink;
mod map;
mod redraw;
mod roots;
mod rounds;
mod search;
mod settle;
mod shading;
mod solve;
mod target;
mod tufts;
mod twins;

pub use fit::{Fit, fit};
pub use identify::{Match, identify};
pub use ink::{Ink, decode_ink, read_ink};
pub use map::Map;
pub use rounds::USUAL_ROUNDS;
pub use target::Target;
