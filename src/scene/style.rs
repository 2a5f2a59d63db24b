//! How a monster is drawn.

use serde::{Deserialize, Serialize};

use super::color::Color;
use super::palette::Palette;

/// The medium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Look {
    /// Each mark covers some of the paper that is left.
    Ink,
    /// Light gathers and is added to what is beneath.
    Glow,
}

/// What is drawn of each segment of the last level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Draw {
    /// Its end.
    Dots,
    /// All of it.
    Lines,
}

/// What picks a colour from the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColorBy {
    /// How far along the curve.
    Curve,
    /// Which gene shapes the part.
    Gene,
    /// Which way the part points.
    Direction,
    /// How much ink there is.
    Density,
}

/// A monster's medium, marks and colours.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Style {
    /// The medium.
    pub look: Look,
    /// The marks.
    pub draw: Draw,
    /// One colour, instead of the palette.
    pub color: Option<Color>,
    /// With neither, ink is black or white, whichever shows, and glow is the palette `prism`.
    pub palette: Option<Palette>,
    /// What picks from the palette.
    pub color_by: ColorBy,
    /// How far the colours are moved along; 2 brings them back.
    pub color_shift: f64,
    /// The size of the parts that take one colour by gene or direction, as a fraction of the whole.
    pub color_scale: f64,
    /// A colour that washes over the monster, whatever its own.
    pub tint: Color,
    /// How far, from 0 to 1.
    pub tint_amount: f64,
    /// Multiplies the ink or the light.
    pub exposure: f64,
    /// Above 1, faint parts show more. With none, 1 for ink and 1.6 for glow.
    pub gamma: Option<f64>,
    /// How much glow spills into its surroundings.
    pub bloom: f64,
    /// From 0, unseen, to 1.
    pub opacity: f64,
    /// A dot's width, in pixels of the canvas.
    pub dot_size: f64,
    /// A line's width, in pixels of the canvas.
    pub line_width: f64,
    /// For how much of a frame the shutter is open.
    pub blur: f64,
    /// Seconds for which the monster's past lingers.
    pub trail: f64,
}

impl Style {
    /// Its opacity, times that of its one colour.
    pub(crate) fn total_opacity(&self) -> f32 {
        self.opacity as f32 * self.color.map_or(1.0, |Color([.., alpha])| alpha)
    }
}

impl Default for Style {
    fn default() -> Self {
        Self {
            look: Look::Ink,
            draw: Draw::Dots,
            color: None,
            palette: None,
            color_by: ColorBy::Curve,
            color_shift: 0.0,
            color_scale: 0.12,
            tint: Color::WHITE,
            tint_amount: 0.0,
            exposure: 1.0,
            gamma: None,
            bloom: 0.4,
            opacity: 1.0,
            dot_size: 1.0,
            line_width: 1.0,
            blur: 0.0,
            trail: 0.0,
        }
    }
}
