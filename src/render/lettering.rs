//! Labels as shaped glyphs, and glyphs as coverage.

use std::cell::RefCell;
use std::sync::LazyLock;

use swash::FontRef;
use swash::scale::{Render, ScaleContext, Source};
use swash::shape::ShapeContext;
use swash::zeno::Vector;

use super::tile::{Patch, Plane, Tile};
use super::{Align, Label, Size};
use crate::monster::{Bounds, Point};

static FONT: LazyLock<Option<FontRef<'static>>> =
    LazyLock::new(|| FontRef::from_index(notosans::REGULAR_TTF, 0));

thread_local! {
    static CONTEXTS: RefCell<(ShapeContext, ScaleContext)> = RefCell::default();
}

/// One glyph's coverage, in its place in the picture.
pub struct Glyph {
    corner: Point,
    width: usize,
    mask: Vec<u8>,
}

impl Glyph {
    /// The glyphs of `label` that show in a picture of `size`.
    pub fn of_label(label: &Label, size: Size) -> Vec<Self> {
        let pixels = (label.size * size.shorter_side()) as f32;
        let Some(font) = FONT.filter(|_| pixels >= 1.0) else { return Vec::new() };
        CONTEXTS.with_borrow_mut(|(shaping, scaling)| {
            let (mut placed, mut advance) = (Vec::new(), 0.0);
            let mut shaper = shaping.builder(font).size(pixels).build();
            shaper.add_str(&label.text);
            shaper.shape_with(|cluster| {
                for glyph in cluster.glyphs {
                    let offset = Point::new(advance + f64::from(glyph.x), f64::from(-glyph.y));
                    placed.push((glyph.id, offset));
                    advance += f64::from(glyph.advance);
                }
            });
            let origin = size.locate(label.at)
                - match label.align {
                    Align::Left => 0.0,
                    Align::Centre => advance / 2.0,
                    Align::Right => advance,
                };
            let picture = size.bounds();
            let mut scaler = scaling.builder(font).size(pixels).build();
            let rasterise = |(id, offset): (u16, Point)| {
                let at = origin + offset;
                picture.meets(Bounds::around(at, 1.5 * f64::from(pixels))).then_some(())?;
                let shift = Vector::new((at.re - at.re.floor()) as f32, 0.0);
                let image =
                    Render::new(&[Source::Outline]).offset(shift).render(&mut scaler, id)?;
                let place = image.placement;
                let corner = Point::new(at.re.floor(), at.im.round())
                    + Point::new(place.left.into(), (-place.top).into());
                let (width, mask) = (place.width as usize, image.data);
                (!mask.is_empty()).then_some(Self { corner, width, mask })
            };
            placed.into_iter().filter_map(rasterise).collect()
        })
    }

    /// The centres of its pixels.
    pub fn bounds(&self) -> Bounds {
        let (width, height) = (self.width as f64, (self.mask.len() / self.width) as f64);
        Bounds::new(self.corner.re, self.corner.im, width, height).grown(-0.5)
    }

    /// Writes how much of each pixel the glyph covers, and returns the patch that was written.
    pub fn cover(&self, tile: Tile, coverage: &mut Plane) -> Patch {
        let (patch, shift) = (tile.patch(self.bounds()), tile.origin - self.corner);
        for row in patch.rows.clone() {
            let mask = &self.mask[(row as f64 + shift.im) as usize * self.width..];
            for column in patch.columns.clone() {
                coverage[row][column] =
                    f32::from(mask[(column as f64 + shift.re) as usize]) / 255.0;
            }
        }
        patch
    }
}
