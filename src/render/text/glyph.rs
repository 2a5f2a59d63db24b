//! One glyph, as an outline or as pixels.

use std::cell::RefCell;

use swash::scale::image::Content;
use swash::scale::{Render, ScaleContext, Source, StrikeWith};
use swash::zeno::{Command, PathData, Vector};

use crate::monster::{Bounds, Point};
use crate::scene::{Color, Font};

thread_local! {
    static SCALING: RefCell<ScaleContext> = RefCell::default();
}

const SOURCES: [Source; 3] =
    [Source::ColorOutline(0), Source::ColorBitmap(StrikeWith::BestFit), Source::Outline];

/// A glyph's outline in ems, with y upward. It is empty for a space, and for a glyph of pixels.
pub fn outline(font: &Font, id: u16) -> Vec<Command> {
    SCALING.with_borrow_mut(|context| {
        let Some(outline) = context.builder(font.face()).build().scale_outline(id) else {
            return Vec::new();
        };
        let unit = f32::from(font.face().metrics(&[]).units_per_em).recip();
        let scale = swash::zeno::Transform::scale(unit, unit);
        outline.path().commands().map(|command| command.transform(&scale)).collect()
    })
}

/// A glyph's pixels in their place in a picture.
pub struct GlyphImage {
    /// In whole pixels.
    pub area: Bounds,
    /// Row by row: a coverage, or RGBA.
    bytes: Vec<u8>,
    source: Source,
    /// Whether it has colours of its own, as an emoji does.
    pub is_colored: bool,
}

impl GlyphImage {
    /// Glyph `id` with its origin at `position`, in type of `em` pixels. None if it is blank.
    pub fn new(font: &Font, id: u16, position: Point, em: f64) -> Option<Self> {
        // A glyph keeps its fraction of a pixel across, and its baseline is on a whole one.
        let shift = Vector::new((position.re - position.re.floor()) as f32, 0.0);
        let image = SCALING.with_borrow_mut(|context| {
            let mut scaler = context.builder(font.face()).size(em as f32).build();
            Render::new(&SOURCES).offset(shift).render(&mut scaler, id)
        });
        let image = image.filter(|image| !image.data.is_empty())?;
        let left = position.re.floor() + f64::from(image.placement.left);
        let top = position.im.round() - f64::from(image.placement.top);
        Some(Self {
            area: Bounds::new(
                left,
                top,
                image.placement.width.into(),
                image.placement.height.into(),
            ),
            is_colored: image.content == Content::Color,
            source: image.source,
            bytes: image.data,
        })
    }

    /// Whether it would show. The glyphs of some colour fonts are painted in ways that we cannot.
    pub fn exists(font: &Font, id: u16) -> bool {
        Self::new(font, id, Point::ZERO, 16.0)
            .is_some_and(|image| image.bytes.iter().any(|byte| *byte > 0))
    }

    /// Whether it [is coloured](Self::is_colored).
    pub fn has_colors(font: &Font, id: u16) -> bool {
        Self::new(font, id, Point::ZERO, 16.0).is_some_and(|image| image.is_colored)
    }

    /// The colour and the cover of a pixel, counted from its top left, when it is set in `ink`.
    pub fn pixel(&self, x: usize, y: usize, ink: Color) -> Color {
        let at = y * self.area.size().re as usize + x;
        let share = |byte: u8| f32::from(byte) / 255.0;
        if !self.is_colored {
            return ink.faded(share(self.bytes[at]));
        }
        let [red, green, blue, alpha] = self.bytes.as_chunks().0[at].map(share);
        // Layers come premultiplied, and bitmaps do not.
        let divisor =
            if matches!(self.source, Source::ColorOutline(_)) { alpha.max(1e-3) } else { 1.0 };
        let [red, green, blue] = [red, green, blue].map(|channel| (channel / divisor).min(1.0));
        Color([red, green, blue, alpha * ink.0[3]])
    }
}
