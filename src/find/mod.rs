//! From a picture to a monster: the one that drew it, or the one that is most like it.
//!
//! Start at `figure`, which the library and the commands call. `picture/` reads a picture as ink
//! on paper. `identify/` recovers the genome that drew that ink, and `fit/` searches for a monster
//! with its silhouette. The two share nothing but `picture/`.

mod figure;
mod fit;
mod identify;
mod picture;

pub use figure::Figure;
pub use fit::{Fitted, Silhouette};
pub use identify::{Identified, USUAL_ROUNDS};
pub use picture::{decode_ink, decode_picture, read_ink};
