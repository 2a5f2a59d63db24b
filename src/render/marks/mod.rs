//! The marks that any look can use.
//!
//! `traits` says what marks are to the painter, and `scratch` is the memory that they work in.
//! A `cloud` is mass: `cloud_blocks` refines a plan into copies of `spot_table`s, and the
//! `accumulator` sums them. `strokes` are lines and large dots, drawn with a `nib`. Either then
//! becomes colour through a `tone`.

mod accumulator;
mod cloud;
mod cloud_blocks;
mod nib;
mod resolution;
mod scratch;
mod spot_table;
mod stroke_bins;
mod strokes;
mod tone;
mod traits;

pub use cloud::Cloud;
pub use nib::Nib;
pub use resolution::Resolution;
pub use scratch::TileScratch;
pub use stroke_bins::StrokeBins;
pub use strokes::Strokes;
pub use tone::{Blend, Response, Tone};
pub use traits::{BinnedMarks, Marks};
