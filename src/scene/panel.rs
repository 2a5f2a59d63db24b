//! Plain rectangles in a scene.

use serde::{Deserialize, Serialize};

use super::color::Color;
use crate::monster::Bounds;

/// A rectangle of one colour, above the monsters and beneath the text.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    /// As fractions of the picture's width and height.
    pub bounds: Bounds,
    /// Its colour.
    pub color: Color,
}
