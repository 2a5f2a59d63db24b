//! The marks that any look can use.
//!
//! `traits` says what marks are to the painter, and `scratch` is the memory that they work in.
//! A `cloud` is mass: `cloud_blocks` refines a plan into copies of its tables of spots, and the
//! `accumulator` sums them. `strokes` are lines and large dots, drawn with a `nib`.
//! Either leaves `light`, which a `tone` turns into colour by its `curve`. In a large picture,
//! `tone_match` strengthens a cloud first.

mod accumulator;
mod cloud;
mod cloud_blocks;
mod curve;
mod light;
mod nib;
mod plan_strokes;
mod resolution;
mod scratch;
mod strokes;
mod tone;
mod tone_match;
mod traits;

pub use cloud::Cloud;
pub use cloud_blocks::{CloudBlock, CloudBlocks};
pub use curve::{Curve, Response};
pub use light::Light as TileLight;
pub use nib::Nib;
pub use plan_strokes::PlanStrokes;
pub use resolution::Resolution;
pub use scratch::TileScratch;
pub use strokes::Strokes;
pub use tone::{Blend, Tone, encoded};
pub use tone_match::ToneMatch;
pub use traits::{BandMarks, Marks};
