//! Text in a scene.

use serde::{Deserialize, Deserializer, Serialize};

use super::color::Color;
use super::font::Font;
use crate::monster::Point;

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

impl Label {
    /// Small type, centred on `at`. Control characters become spaces.
    pub fn new(text: &str, at: Point) -> Self {
        Self {
            text: text.replace(char::is_control, " "),
            at,
            size: 0.022,
            align: Align::Centre,
            color: None,
            font: Font::default(),
            tracking: 0.0,
            room: f64::INFINITY,
        }
    }
}
