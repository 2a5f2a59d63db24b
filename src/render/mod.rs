//! A [`Scene`], and how it becomes pixels.
//!
//! A picture is painted in fixed tiles, each by one thread in a fixed order, with no fused or
//! reordered arithmetic. So its bytes depend neither on the threads nor on the vector width.

mod bloom;
mod camera;
mod cloud_blocks;
mod color;
mod dot_blocks;
mod film;
mod font;
mod hand;
mod ink_dots;
mod label;
mod lettering;
mod marks;
mod painter;
mod palette;
mod paper;
mod pass;
mod paths;
mod picture;
mod pixel;
pub mod plain;
mod retone;
mod scene;
mod strokes;
mod style;
mod surface;
mod survey;
mod tile;
mod tone;
mod view;

pub use color::Color;
pub use font::{Font, Letter};
pub use hand::Hand;
pub use label::{Align, Label, Panel};
pub use painter::Painter;
pub use palette::Palette;
pub use paper::{Orientation, Paper, millimetres};
pub use paths::{Pen, trace};
pub use picture::{Picture, Size};
pub use pixel::Pixel;
pub use scene::{Ghost, Layer, Scene};
pub use style::{ColorBy, Draw, Look, Style};
pub use surface::bayer;
pub use survey::mix_bits;
pub use view::View;
