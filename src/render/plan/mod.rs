//! What is decided once for the whole picture, so that every band and every resolution agrees on
//! place, colour and exposure.
//!
//! `placement` finds a layer's root at each moment of its blur or trail. Each copy of the monster
//! gets a `camera`, with a `perspective` in space. The `cutter` then divides it into a few thousand
//! coloured `parts`, with `thinning` to keep their number down in a deep zoom. A monster's
//! `form` outlasts the picture, with the `spot_tables` that its finest detail is copied from.

mod camera;
mod candidate;
mod cutter;
mod form;
mod hash;
mod parts;
mod perspective;
mod placement;
mod spot_table;
mod spot_tables;
mod thinning;

pub use camera::Camera;
pub use cutter::span_of;
pub use form::Form;
pub use hash::mix_bits;
pub use parts::Plan;
pub use placement::{FEWEST_DOTS_IN_A_CLOUD, PlacedLayer, Purpose, ShutterSample};
pub use spot_table::{CLUSTER, EightSpots, SpotTable};
pub use spot_tables::MOST_PIECES;
