//! What the library offers of monsters and pictures.

pub use crate::monster::{Bounds, Gene, Genome, Monster, Point, Segment, Shape};
pub use crate::render::{
    Align, Color, ColorBy, Draw, Font, Ghost, Hand, Label, Layer, Look, Palette, Panel, Picture,
    Scene, Size, Style, View,
};

pub(crate) mod drawing_internals {
    pub use crate::monster::{Eye, Growth, Tree, plain as plain_rule};
    pub use crate::render::{Painter, plain as plain_ink};
}
