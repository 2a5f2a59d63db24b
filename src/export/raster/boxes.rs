//! A page's measures on paper.

use crate::monster::Bounds;

/// The boxes that a printer cuts by, in millimetres from the top left.
#[derive(Clone, Copy, Debug)]
pub struct PageBoxes {
    /// The whole page, from the origin.
    pub media: Bounds,
    /// How far the colour reaches.
    pub bleed: Bounds,
    /// What is left after cutting.
    pub trim: Bounds,
    /// Pixels to the inch.
    pub dpi: f64,
}
