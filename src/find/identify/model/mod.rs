//! What the search varies: a `guess`, whose genes are each an `angle`. `twins` lists the other
//! guesses that make the same figure.

mod angle;
mod guess;
mod twins;

pub use angle::Angle;
pub use guess::{Guess, MAX_LENGTH, Point32, USUAL_DEPTH, to_point32};
pub use twins::twins;
