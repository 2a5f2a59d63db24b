//! A [`Scene`], and how it becomes pixels.
//!
//! A picture is painted in fixed tiles, each by one thread in a fixed order, with no fused or
//! reordered arithmetic. So its bytes depend neither on the threads nor on the vector width.

mod color;
mod dot_blocks;
mod ink_dots;
mod lettering;
mod marks;
mod painter;
mod paper;
mod picture;
pub mod plain;
mod scene;
mod strokes;
mod style;
mod surface;
mod tile;
mod view;

pub use color::Color;
pub use painter::Painter;
pub use paper::{Orientation, Paper};
pub use picture::{Picture, Size};
pub use scene::{Align, Label, Layer, Scene};
pub use style::{Draw, Look, Style};
pub use tile::TILE;
pub use view::View;
