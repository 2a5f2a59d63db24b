//! Labels and panels. `layout` shapes a line of text, and `stencil` turns its glyphs into coverage.

mod layout;
mod stencil;

pub use layout::Letter;
#[cfg(test)]
pub use layout::shape;
pub use stencil::Stencil;
