//! Looping GIFs with one palette, storing only what changed.
//!
//! `budget.rs` runs the stages, again at lower quality until the file fits. A `histogram` of the
//! whole loop is cut by `median_cut` into a `color_table`. The `encoder` then writes each frame as
//! its `delta` from the one before.

mod budget;
mod color_table;
mod delta;
mod encoder;
mod histogram;
mod median_cut;

pub use budget::write;
