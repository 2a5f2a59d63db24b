//! A label's glyphs in their places.

use std::sync::Arc;

use super::shaping::{GlyphRun, Letter, ShapedLine, shape};
use crate::fault::{Fault, Result};
use crate::monster::Point;
use crate::scene::{Align, Frame, Label, Size};

/// A label laid out in a picture, in pixels.
pub struct TextLine {
    shaped: Arc<ShapedLine>,
    /// The left end of its baseline.
    pub origin: Point,
    /// The size of the type.
    pub em: f64,
}

impl TextLine {
    /// From left to right.
    pub fn runs(&self) -> &[GlyphRun] {
        &self.shaped.runs
    }

    /// Where the origin of one of its glyphs is.
    pub fn place(&self, letter: &Letter) -> Point {
        self.origin + Point::new(letter.x, -letter.y) * self.em
    }
}

impl Label {
    /// Its glyphs and their place in a picture of `size`.
    pub(crate) fn lay_out(&self, size: Size) -> TextLine {
        let shaped = shape(&self.font, &self.text, self.tracking);
        let largest_em = self.room * size.width as f64 / shaped.width.max(1e-9);
        let em = (self.size * size.shorter_side()).min(largest_em);
        let share_before = match self.align {
            Align::Left => 0.0,
            Align::Centre => 0.5,
            Align::Right => 1.0,
        };
        TextLine { origin: size.locate(self.at) - share_before * shaped.width * em, shaped, em }
    }
}

/// Fails if a label of `frame` has a letter that no font has.
pub fn check_letters(frame: &Frame) -> Result<()> {
    for label in &frame.labels {
        if let Some(letter) = shape(&label.font, &label.text, label.tracking).missing {
            let code = u32::from(letter);
            let message = format!("no font has `{letter}` (U+{code:04X}) for \"{}\"", label.text);
            return Err(Fault::new(message).fix(
                "install one that has it, or name it, as in poster.font = \"NotoSansJP.otf\"",
            ));
        }
    }
    Ok(())
}
