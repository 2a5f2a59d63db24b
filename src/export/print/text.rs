//! The words on a page.

use crate::scene::{Align, Color, Font, Frame};

/// A longer genome would not be read.
const MAX_PRINTED_GENES: usize = 64;

/// How a line is set.
#[derive(Clone)]
pub struct TextStyle {
    /// Its typeface.
    pub font: Font,
    /// The size of the type, in millimetres.
    pub size: f64,
    /// Where it sits in its room.
    pub align: Align,
    /// Room added between its letters, in ems.
    pub tracking: f64,
    /// Its colour.
    pub color: Color,
}

/// The genome of a frame's one monster. Empty if there are several, or it is too long to print.
pub fn genome_text(frame: &Frame) -> String {
    match frame.layers.as_slice() {
        [only] if only.monster.genome.genes().len() <= MAX_PRINTED_GENES => {
            only.monster.genome.to_string()
        }
        _ => String::new(),
    }
}
