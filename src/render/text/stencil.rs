//! Glyphs and panels as coverage.

use std::cell::RefCell;

use swash::scale::{Render, ScaleContext, Source};
use swash::zeno::Vector;

use super::layout::TextLine;
use crate::monster::{Bounds, Point};
use crate::render::raster::{BoundsIndex, Patch, Plane, Tile};
use crate::scene::{Color, Frame, Label, Panel, Size};

thread_local! {
    static SCALING: RefCell<ScaleContext> = RefCell::default();
}

/// A shape in its place in the picture.
pub struct Stencil {
    /// Its ink.
    pub color: Color,
    /// In pixels.
    area: Bounds,
    /// A glyph's coverage, row by row. With none, the whole area is covered.
    mask: Option<Vec<u8>>,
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
        Self { color: panel.color, area, mask: None }
    }

    /// The glyphs of `label` that show.
    fn of_label(label: &Label, color: Color, size: Size) -> Vec<Self> {
        let TextLine { mut letters, origin, em } = label.lay_out(size);
        letters.retain(|letter| {
            em >= 1.0 && size.bounds().meets(Bounds::around(origin + letter.x * em, 1.5 * em))
        });
        let mut glyphs = Vec::new();
        SCALING.with_borrow_mut(|context| {
            let mut scaler = context.builder(label.font.face()).size(em as f32).build();
            for letter in &letters {
                // A glyph keeps its fraction of a pixel across, and its baseline is on a whole one.
                let position = origin + Point::new(letter.x, -letter.y) * em;
                let shift = Vector::new((position.re - position.re.floor()) as f32, 0.0);
                let image =
                    Render::new(&[Source::Outline]).offset(shift).render(&mut scaler, letter.id);
                if let Some(image) = image
                    && !image.data.is_empty()
                {
                    let place = image.placement;
                    let left = position.re.floor() + f64::from(place.left);
                    let top = position.im.round() - f64::from(place.top);
                    let area = Bounds::new(left, top, place.width.into(), place.height.into());
                    glyphs.push(Self { color, area, mask: Some(image.data) });
                }
            }
        });
        glyphs
    }

    /// Touches just the pixels that it covers.
    fn bounds(&self) -> Bounds {
        self.area.grown(-1e-6)
    }

    /// Writes how much of each pixel it covers, and returns the patch that was written.
    pub fn cover(&self, tile: Tile, coverage: &mut Plane) -> Patch {
        let patch = tile.patch(self.bounds());
        let shift = tile.origin - self.area.min;
        let size = self.area.size();
        let overlap =
            |start: f64, length: f64| ((start + 1.0).min(length) - start.max(0.0)).max(0.0) as f32;
        for row in patch.rows.clone() {
            let y = row as f64 + shift.im;
            for column in patch.columns.clone() {
                let x = column as f64 + shift.re;
                coverage[row][column] = match &self.mask {
                    Some(mask) => {
                        f32::from(mask[y as usize * size.re as usize + x as usize]) / 255.0
                    }
                    None => overlap(x, size.re) * overlap(y, size.im),
                };
            }
        }
        patch
    }
}
