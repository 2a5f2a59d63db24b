//! A frame as the lines that a plotter would draw. `pens` sorts the strokes by colour, and
//! `chaining` joins them into paths.

mod chaining;
mod pens;

pub use pens::{PenPaths, trace};
