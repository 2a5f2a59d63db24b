//! A label as glyphs in their places.

use std::cell::RefCell;

use swash::shape::ShapeContext;

use crate::monster::Point;
use crate::scene::{Align, Font, Label, Size};

thread_local! {
    static SHAPING: RefCell<ShapeContext> = RefCell::default();
}

/// One glyph of a line; lengths are in ems.
pub struct Letter {
    /// Its number in the font.
    pub id: u16,
    /// From the line's start.
    pub x: f64,
    /// Up from the baseline.
    pub y: f64,
    /// The text that it stands for; empty for a second glyph of the same letter.
    pub text: String,
}

/// A label laid out in a picture, in pixels.
pub struct TextLine {
    /// Its glyphs.
    pub letters: Vec<Letter>,
    /// The start of its baseline.
    pub origin: Point,
    /// The size of the type.
    pub em: f64,
}

impl Label {
    /// Its glyphs and their place in a picture of `size`.
    pub(crate) fn lay_out(&self, size: Size) -> TextLine {
        let (letters, width) = shape(&self.font, &self.text, self.tracking);
        let largest_em = self.room * size.width as f64 / width.max(1e-9);
        let em = (self.size * size.shorter_side()).min(largest_em);
        let share_before = match self.align {
            Align::Left => 0.0,
            Align::Centre => 0.5,
            Align::Right => 1.0,
        };
        TextLine { letters, origin: size.locate(self.at) - share_before * width * em, em }
    }
}

/// The glyphs of `text` with `tracking` ems between its letters, and its width in ems.
pub fn shape(font: &Font, text: &str, tracking: f64) -> (Vec<Letter>, f64) {
    let units_per_em = f64::from(font.face().metrics(&[]).units_per_em);
    let mut letters = Vec::new();
    let mut width = 0.0;
    SHAPING.with_borrow_mut(|context| {
        // Spaced letters must not be joined.
        let ligatures = ("liga", u16::from(tracking == 0.0));
        let mut shaper = context.builder(font.face()).features([ligatures]).build();
        shaper.add_str(text);
        shaper.shape_with(|cluster| {
            let mut source = text.get(cluster.source.to_range()).unwrap_or_default();
            for glyph in cluster.glyphs {
                letters.push(Letter {
                    id: glyph.id,
                    x: width + f64::from(glyph.x) / units_per_em,
                    y: f64::from(glyph.y) / units_per_em,
                    text: std::mem::take(&mut source).to_owned(),
                });
                width += f64::from(glyph.advance) / units_per_em;
            }
            width += tracking;
        });
    });
    (letters, (width - tracking).max(0.0))
}
