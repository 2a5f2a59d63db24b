//! Frames to pixels, a folder to a stage.
//!
//! `plan/` places each layer and cuts its monster into coloured parts. `look/` says what each look
//! makes of a layer, mostly with the shared `marks/`. `post/` adds bloom, and
//! `text/` comes on top. `paint/` runs these stages over the tiles of `raster/`: start there, at
//! `Painter::new`. `plot/` gives a plotter's paths instead of pixels, and `plain` is the oracle.
//!
//! A picture is painted in fixed tiles, each by one thread in a fixed order, with no fused or
//! reordered arithmetic. So its bytes depend neither on the threads nor on the vector width.

mod look;
mod marks;
mod paint;
mod picture;
pub mod plain;
mod plan;
mod plot;
mod post;
mod raster;
#[cfg(test)]
mod tests;
mod text;

pub use look::{Sheet, cut_sheets};
pub use paint::Painter;
#[cfg(feature = "effects")]
pub use paint::pixels_of;
pub use picture::Picture;
pub use plan::mix_bits;
pub use plot::{PenPaths, trace};
pub use raster::{Pixel, bayer};
pub use text::{GlyphImage, GlyphRun, Letter, TextLine, check_letters, outline};
