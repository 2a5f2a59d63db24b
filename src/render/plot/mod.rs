//! A frame as the lines that a plotter would draw. `pens` sorts the strokes by colour, without
//! their `overlaps`, and `chaining` joins them into paths.

mod chaining;
mod overlaps;
mod pens;

pub use pens::{PenPaths, trace};
