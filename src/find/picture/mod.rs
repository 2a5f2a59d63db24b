//! The one reader of pictures.
//!
//! `decode` turns a file's bytes into a `raster`, with `svg` for drawings and `conversion` for rare
//! kinds. `ink` tells the figure in that from its `paper`, and gives its darkness as a `scalar_image`,
//! on which both searches work.

mod conversion;
mod decode;
mod ink;
mod paper;
mod raster;
mod scalar_image;
mod svg;

pub use decode::decode as decode_picture;
pub use ink::{Ink, decode_ink, read_ink};
pub use scalar_image::ScalarImage;
