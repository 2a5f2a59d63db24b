//! The [`Sketch`] trait, and what a sketch is given. Nothing here knows of scripts or files.
//!
//! Read `definition` for the trait and `cue` for its argument. A cue holds the `moment` with its
//! `signals`, and a handle to the `herd/`. `motion/` has the functions that sketches move by.

mod cue;
mod definition;
pub mod herd;
mod moment;
pub mod motion;
mod signals;
mod zoom_point;

pub use cue::Cue;
pub use definition::{Parameter, Sketch};
pub use moment::Moment;
pub use signals::Signals;
pub use zoom_point::ZoomPoint;
