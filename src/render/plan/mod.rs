//! What is decided once for the whole picture, so that every band and every resolution agrees on
//! place, colour and exposure.
//!
//! `placement` finds a layer's root at each moment of its blur or trail. Each copy of the monster
//! gets a `camera`, with a `perspective` in space. The `cutter` then divides it into a few thousand
//! coloured `parts`, with `thinning` to keep their number down in a deep zoom.

mod camera;
mod candidate;
mod cutter;
mod hash;
mod parts;
mod perspective;
mod placement;
mod thinning;

pub use camera::Camera;
pub use hash::mix_bits;
pub use parts::{Part, Plan};
pub use placement::{FEWEST_DOTS_IN_A_CLOUD, PlacedLayer, ShutterSample};
