//! Text and plain rectangles in a scene.

use serde::{Deserialize, Deserializer, Serialize};

use super::font::Letter;
use super::{Color, Font, Size};
use crate::monster::{Bounds, Point};

/// Which part of a line of text sits at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Align {
    /// Its start.
    Left,
    /// Its middle.
    Centre,
    /// Its end.
    Right,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    /// What it says.
    pub text: String,
    /// A point on its baseline, as fractions of the picture's width and height.
    pub at: Point,
    /// The size of the type, as a fraction of the picture's shorter side.
    pub size: f64,
    /// Which part of it is at that point.
    pub align: Align,
    /// Its colour. With none, black or white, whichever shows on the background.
    pub color: Option<Color>,
    /// Its typeface.
    pub font: Font,
    /// Room added between its letters, in ems.
    pub tracking: f64,
    /// The type is made smaller to keep within this fraction of the picture's width.
    #[serde(deserialize_with = "null_is_infinite")]
    pub room: f64,
}

/// JSON writes infinity as null.
fn null_is_infinite<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or(f64::INFINITY))
}

/// A label laid out in a picture, in pixels.
pub struct Line {
    /// Its glyphs.
    pub letters: Vec<Letter>,
    /// The start of its baseline.
    pub origin: Point,
    /// The size of the type.
    pub em: f64,
}

impl Label {
    /// Small type, centred on `at`. Control characters become spaces.
    pub fn new(text: &str, at: Point) -> Self {
        let (text, font) = (text.replace(char::is_control, " "), Font::default());
        Self {
            text,
            at,
            size: 0.022,
            align: Align::Centre,
            color: None,
            font,
            tracking: 0.0,
            room: f64::INFINITY,
        }
    }

    pub(crate) fn lay_out(&self, size: Size) -> Line {
        let (letters, width) = self.font.shape(&self.text, self.tracking);
        let em =
            (self.size * size.shorter_side()).min(self.room * size.width as f64 / width.max(1e-9));
        let before = match self.align {
            Align::Left => 0.0,
            Align::Centre => 0.5,
            Align::Right => 1.0,
        };
        Line { letters, origin: size.locate(self.at) - before * width * em, em }
    }
}

/// A rectangle of one colour, above the monsters and beneath the text.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    /// As fractions of the picture's width and height.
    pub bounds: Bounds,
    /// Its colour.
    pub color: Color,
}
