//! The tiles in which a picture is painted.
//!
//! A picture is made in `band`s of `tile`s, and a `bounds_index` finds the marks that touch one.
//! A tile's values lie in `plane`s, which are worked on eight `lanes` at a time, and only in the
//! `runs` that hold anything. Its colours are mixed on a `surface`, and leave it as `pixel`s,
//! with `dither` if need be.

mod band;
mod bounds_index;
mod dither;
mod lanes;
mod pixel;
mod plane;
mod runs;
mod surface;
mod tile;

pub use band::TileBand;
pub use bounds_index::BoundsIndex;
pub use dither::bayer;
pub use lanes::{LANES, interleaved, lane_centres, looked_up, transposed_halves};
pub use pixel::Pixel;
pub use plane::Plane;
pub use runs::{Run, RunList, Runs};
pub use surface::{Line, Surface, Veil, VeilRow};
pub use tile::{Patch, TILE, Tile, cells};
