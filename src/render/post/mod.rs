//! What is done to a tile after its layers: `tone_match`, and then `bloom`. Each works from a small
//! picture of the whole scene, so a tile needs nothing from its neighbours.

mod bloom;
mod blur;
mod tone_match;

pub use bloom::Bloom;
pub use tone_match::ToneMatch;
