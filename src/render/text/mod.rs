//! Labels and panels. `layout` shapes a line of text, and `stencil` turns its glyphs into coverage.

mod layout;
mod stencil;

pub use layout::Letter;
pub use stencil::Stencil;
