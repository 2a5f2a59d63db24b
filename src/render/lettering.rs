//! Glyphs and panels as coverage.

use std::cell::RefCell;

use swash::scale::{Render, ScaleContext, Source};
use swash::zeno::Vector;

use super::label::Line;
use super::tile::{Patch, Plane, Tile};
use super::{Label, Panel, Size};
use crate::monster::{Bounds, Point};

thread_local! {
    static SCALING: RefCell<ScaleContext> = RefCell::default();
}

/// A shape in its place in the picture.
pub struct Stencil {
    /// In pixels.
    area: Bounds,
    /// A glyph's coverage, row by row. With none, the whole area is covered.
    mask: Option<Vec<u8>>,
}

impl Stencil {
    /// A panel in a picture of `size`.
    pub fn of_panel(panel: &Panel, size: Size) -> Self {
        Self {
            area: Bounds { min: size.locate(panel.bounds.min), max: size.locate(panel.bounds.max) },
            mask: None,
        }
    }

    /// The glyphs of `label` that show in a picture of `size`.
    pub fn of_label(label: &Label, size: Size) -> Vec<Self> {
        let Line { mut letters, origin, em } = label.lay_out(size);
        letters.retain(|letter| {
            em >= 1.0 && size.bounds().meets(Bounds::around(origin + letter.x * em, 1.5 * em))
        });
        SCALING.with_borrow_mut(|context| {
            let mut scaler = context.builder(label.font.face()).size(em as f32).build();
            let glyphs = letters.iter().filter_map(|letter| {
                let at = origin + Point::new(letter.x, -letter.y) * em;
                let shift = Vector::new((at.re - at.re.floor()) as f32, 0.0);
                let image =
                    Render::new(&[Source::Outline]).offset(shift).render(&mut scaler, letter.id)?;
                let place = image.placement;
                let (left, top) =
                    (at.re.floor() + f64::from(place.left), at.im.round() - f64::from(place.top));
                let area = Bounds::new(left, top, place.width.into(), place.height.into());
                (!image.data.is_empty()).then_some(Self { area, mask: Some(image.data) })
            });
            glyphs.collect()
        })
    }

    /// Touches just the pixels that it covers.
    pub fn bounds(&self) -> Bounds {
        self.area.grown(-1e-6)
    }

    /// Writes how much of each pixel it covers, and returns the patch that was written.
    pub fn cover(&self, tile: Tile, coverage: &mut Plane) -> Patch {
        let (patch, shift, size) =
            (tile.patch(self.bounds()), tile.origin - self.area.min, self.area.size());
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
