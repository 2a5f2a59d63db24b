//! What the library offers of monsters and pictures.

pub use crate::monster::{
    Bounds, Dot, Edge, Gene, Genome, Monster, Point, Segment, Shape, SpaceDot,
};
pub use crate::render::Picture;
pub use crate::scene::{
    Align, Color, ColorBy, Draw, Font, Frame, Ghost, Hand, Label, Layer, Look, Palette, Panel,
    Scene, Size, Style, View,
};

/// For the benchmarks.
pub(crate) mod drawing_internals {
    pub use crate::monster::{SpiralEye, plain as plain_rule};
    pub use crate::render::{Painter, plain as plain_ink};
}
