//! Painting a scene, tile by tile, on all cores.

use std::cell::RefCell;

use fearless_simd::{Level, Simd, dispatch};
use rayon::prelude::*;

use super::dot_blocks::DotBlocks;
use super::ink_dots::InkedPaper;
use super::lettering::Glyph;
use super::marks::Marks;
use super::strokes::Strokes;
use super::surface::Surface;
use super::tile::{Band, Bins, Plane, TILE, Tile, new_plane};
use super::{Color, Scene, Size};

/// A scene made ready for a picture of one size, which can then be painted whole or in bands.
pub struct Painter {
    size: Size,
    background: Color,
    layers: Vec<(Marks, Color)>,
    glyphs: Vec<(Glyph, Color)>,
    vectors: Level,
}

/// A layer's marks within one band.
enum Plan<'a> {
    Dots(DotBlocks),
    Strokes(&'a Strokes),
}

/// A thread's working memory, kept between frames.
struct Easel {
    surface: Surface,
    coverage: Box<Plane>,
    paper: InkedPaper,
}

thread_local! {
    static EASEL: RefCell<Easel> =
        RefCell::new(Easel { surface: Surface::new(), coverage: new_plane(), paper: InkedPaper::new() });
}

impl Painter {
    /// Places and sizes all that is in `scene`.
    pub fn new(scene: &Scene, size: Size) -> Self {
        let Scene { canvas, background, .. } = *scene;
        let layers = (scene.layers.par_iter().filter(|layer| layer.style.opacity > 0.0))
            .map(|layer| (Marks::new(layer, canvas, size), layer.style.ink_on(background)));
        let glyphs = scene.labels.iter().flat_map(|label| {
            let color = label.color.unwrap_or(background.opposite());
            Glyph::of_label(label, size).into_iter().map(move |glyph| (glyph, color))
        });
        let (layers, glyphs) = (layers.collect(), glyphs.collect());
        Self { size, background, layers, glyphs, vectors: Level::new() }
    }

    /// Uses only the vector instructions that every processor of this family has.
    pub fn with_narrow_vectors(self) -> Self {
        Self { vectors: Level::baseline(), ..self }
    }

    /// Fills `pixels` with whole rows of the picture, from row `top` down. Bands that start at
    /// multiples of [`TILE`] join into exactly the picture that one call gives.
    pub fn paint(&self, top: usize, pixels: &mut [[u8; 4]]) {
        let width = self.size.width;
        let rows = (pixels.len() / width).div_ceil(TILE);
        let band = Band { top, columns: width.div_ceil(TILE), rows };
        let plans: Vec<(Plan<'_>, Color)> = (self.layers.par_iter())
            .map(|(marks, color)| match marks {
                Marks::Dots { tree, root, weight } => {
                    (Plan::Dots(DotBlocks::new(tree, *root, *weight, band)), *color)
                }
                Marks::Strokes(strokes) => (Plan::Strokes(strokes), *color),
            })
            .collect();
        let mut glyphs = Bins::new(band);
        self.glyphs.iter().for_each(|entry| glyphs.add(entry, entry.0.bounds()));

        let mut tiles: Vec<_> = (0..band.tile_count()).map(|_| Vec::with_capacity(TILE)).collect();
        for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
            for (column, part) in row.chunks_mut(TILE).enumerate() {
                tiles[y / TILE * band.columns + column].push(part);
            }
        }
        tiles.par_iter_mut().enumerate().with_max_len(1).for_each(|(index, rows)| {
            EASEL.with_borrow_mut(|easel| {
                easel.surface.clear(self.background);
                dispatch!(self.vectors, simd => {
                    easel.paint(simd, band.tile(index), &plans, &glyphs);
                    easel.surface.store(simd, rows);
                });
            });
        });
    }
}

impl Easel {
    #[inline(always)]
    fn paint<S: Simd>(
        &mut self,
        simd: S,
        tile: Tile,
        plans: &[(Plan<'_>, Color)],
        glyphs: &Bins<&(Glyph, Color)>,
    ) {
        for (plan, color) in plans {
            let patch = match plan {
                Plan::Dots(dots) => self.paper.cover(simd, dots, tile, &mut self.coverage),
                Plan::Strokes(strokes) => strokes.cover(tile, &mut self.coverage),
            };
            if let Some(patch) = patch {
                self.surface.lay(*color, &self.coverage, &patch);
            }
        }
        for (glyph, color) in glyphs.get(tile).into_iter().flat_map(|(_, glyphs)| glyphs) {
            let patch = glyph.cover(tile, &mut self.coverage);
            self.surface.lay(*color, &self.coverage, &patch);
        }
    }
}
