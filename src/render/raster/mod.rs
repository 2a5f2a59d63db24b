//! The tiles in which a picture is painted.
//!
//! A picture is made in `band`s of `tile`s, and `bins` sorts marks by the tiles that they touch.
//! A tile's colours are mixed on a `surface`, and leave it as `pixel`s, with `dither` if need be.

mod band;
mod bins;
mod dither;
mod pixel;
mod surface;
mod tile;

pub use band::TileBand;
pub use bins::Bins;
pub use dither::bayer;
pub use pixel::{Pixel, interleaved};
pub use surface::{Surface, cell_means};
pub use tile::{Patch, Plane, TILE, Tile, cells, new_plane};
