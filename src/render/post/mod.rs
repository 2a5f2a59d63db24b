//! What is done to a tile after its layers: `bloom`, which is a `blur` of a small picture of the
//! whole frame, so that a tile needs nothing from its neighbours.

mod bloom;
mod blur;

pub use bloom::Bloom;
pub use blur::blurred;
