//! Labels and panels.
//!
//! `runs` cuts a line by direction and script, with a font from `fallback` for each. `shaping` makes
//! glyphs of those, and `layout` puts them in a picture. A `glyph` has an outline or pixels, and
//! `stencil` lays those on a tile.

mod fallback;
mod glyph;
mod layout;
mod runs;
mod shaping;
mod stencil;

pub use glyph::{GlyphImage, outline};
pub use layout::{TextLine, check_letters};
pub use shaping::{GlyphRun, Letter};
pub use stencil::Stencil;
