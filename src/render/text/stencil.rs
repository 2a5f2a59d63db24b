//! Glyphs and panels in their places in a picture.

use super::glyph::GlyphImage;
use crate::monster::Bounds;
use crate::render::raster::{BoundsIndex, Surface, Tile};
use crate::scene::{Color, Frame, Label, Panel, Size};

/// A shape in its place in the picture.
pub struct Stencil {
    color: Color,
    /// In pixels.
    area: Bounds,
    /// With none, the whole area is covered.
    glyph: Option<GlyphImage>,
}

impl Stencil {
    /// The panels and then the glyphs of `frame`, in a picture of `size`.
    pub fn of_frame(frame: &Frame, size: Size) -> BoundsIndex<Self> {
        let mut stencils: Vec<Self> =
            frame.panels.iter().map(|panel| Self::of_panel(panel, size)).collect();
        for label in &frame.labels {
            let color = label.color.unwrap_or(frame.background.opposite());
            stencils.extend(Self::of_label(label, color, size));
        }
        let mut index = BoundsIndex::with_capacity(stencils.len());
        for stencil in stencils {
            let bounds = stencil.bounds();
            index.add(stencil, bounds);
        }
        index
    }

    fn of_panel(panel: &Panel, size: Size) -> Self {
        let area =
            Bounds { min: size.locate(panel.bounds.min), max: size.locate(panel.bounds.max) };
        Self { color: panel.color, area, glyph: None }
    }

    /// The glyphs of `label` that show.
    fn of_label(label: &Label, color: Color, size: Size) -> Vec<Self> {
        let line = label.lay_out(size);
        let mut stencils = Vec::new();
        for run in line.runs() {
            for letter in &run.letters {
                let position = line.place(letter);
                if line.em >= 1.0
                    && size.bounds().meets(Bounds::around(position, 1.5 * line.em))
                    && let Some(glyph) = GlyphImage::new(&run.font, letter.id, position, line.em)
                {
                    stencils.push(Self { color, area: glyph.area, glyph: Some(glyph) });
                }
            }
        }
        stencils
    }

    /// Touches just the pixels that it covers.
    fn bounds(&self) -> Bounds {
        self.area.grown(-1e-6)
    }

    /// Lays it on the `surface` of `tile`.
    #[inline(always)]
    pub fn lay(&self, tile: Tile, surface: &mut Surface) {
        let patch = tile.patch(self.bounds());
        let shift = tile.origin - self.area.min;
        let place = |column: usize, row: usize| (column as f64 + shift.re, row as f64 + shift.im);
        let size = self.area.size();
        let overlap =
            |start: f64, length: f64| ((start + 1.0).min(length) - start.max(0.0)).max(0.0) as f32;
        match &self.glyph {
            Some(glyph) => surface.lay_each(&patch, |column, row| {
                let (x, y) = place(column, row);
                glyph.pixel(x as usize, y as usize, self.color)
            }),
            None => surface.lay_each(&patch, |column, row| {
                let (x, y) = place(column, row);
                self.color.faded(overlap(x, size.re) * overlap(y, size.im))
            }),
        }
    }
}
