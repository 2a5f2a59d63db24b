//! How a monster is drawn.

use super::Color;

/// The medium.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// Each mark covers some of the paper that is left.
    Ink,
}

/// What is drawn of each segment of the last level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Draw {
    /// Its end.
    Dots,
    /// All of it.
    Lines,
}

/// A monster's medium, marks and colour.
#[derive(Clone, Debug, PartialEq)]
pub struct Style {
    /// The medium.
    pub look: Look,
    /// The marks.
    pub draw: Draw,
    /// The ink. With none, black or white, whichever shows on the background.
    pub color: Option<Color>,
    /// A colour that washes over the monster, whatever its own.
    pub tint: Color,
    /// How far, from 0 to 1.
    pub tint_amount: f64,
    /// From 0, unseen, to 1.
    pub opacity: f64,
    /// A dot's width, in pixels of the canvas.
    pub dot_size: f64,
    /// A line's width, in pixels of the canvas.
    pub line_width: f64,
}

impl Style {
    /// The ink as it is laid on `background`, opacity included.
    pub fn ink_on(&self, background: Color) -> Color {
        self.color
            .unwrap_or(background.opposite())
            .mix(self.tint, self.tint_amount as f32)
            .faded(self.opacity as f32)
    }
}

impl Default for Style {
    fn default() -> Self {
        Self {
            look: Look::Ink,
            draw: Draw::Dots,
            color: None,
            tint: Color::WHITE,
            tint_amount: 0.0,
            opacity: 1.0,
            dot_size: 1.0,
            line_width: 1.0,
        }
    }
}
