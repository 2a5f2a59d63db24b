//! Rows of pixels, for every format that stores them.
//!
//! `page.rs` paints a picture of any size in bands, so that its size costs no memory. `boxes.rs`
//! holds its measures on paper, and `png.rs` turns its rows into bytes.

mod boxes;
mod page;
mod png;

pub use self::png::{PngOptions, RECIPE_KEYWORD, write_png};
pub use boxes::PageBoxes;
pub use page::{Inset, RasterPage};
