//! One pass over a scene's layers at one resolution, tile by tile, on all cores.

use std::cell::RefCell;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::render::marks::{BinnedMarks, Marks, Resolution, TileScratch};
use crate::render::post::{Bloom, ToneMatch};
use crate::render::raster::{Bins, Pixel, TILE, Tile, TileBand};
use crate::render::text::Stencil;
use crate::scene::{Color, Size};

thread_local! {
    static SCRATCH: RefCell<TileScratch> = RefCell::new(TileScratch::new());
}

/// A layer as one pass paints it.
pub struct PassLayer<'a> {
    /// Its marks.
    pub marks: &'a dyn Marks,
    /// Multiplies its opacity.
    pub strength: f32,
}

/// What to paint, and how.
pub struct Pass<'a> {
    /// From the bottom up.
    pub layers: Vec<PassLayer<'a>>,
    /// The paper.
    pub background: Color,
    /// The size of the picture that comes out.
    pub size: Size,
    /// How many times larger than that it is painted.
    pub oversampling: usize,
    /// How many times larger it is painted than the marks were placed for.
    pub factor: f64,
    /// 1 for full quality.
    pub detail: f64,
    /// The tone to match.
    pub tone_match: Option<&'a ToneMatch>,
    /// The light to add.
    pub bloom: Option<&'a Bloom>,
    /// The panels and the text.
    pub stencils: &'a [Stencil],
    /// The vector instructions to use.
    pub vectors: Level,
}

impl Pass<'_> {
    fn overlap(&self) -> usize {
        self.tone_match.map_or(0, |tone_match| tone_match.side)
    }

    /// Rows of the picture in one row of tiles.
    pub fn step(&self) -> usize {
        (TILE - 2 * self.overlap()) / self.oversampling
    }

    /// The whole picture.
    pub fn picture<P: Pixel>(&self) -> Vec<P> {
        let mut pixels = vec![P::default(); self.size.area()];
        self.paint(0, &mut pixels);
        pixels
    }

    /// Fills `pixels` with whole rows of the picture, from row `top` down.
    pub fn paint<P: Pixel>(&self, top: usize, pixels: &mut [P]) {
        let band = TileBand {
            top: top * self.oversampling,
            columns: self.size.width.div_ceil(self.step()),
            rows: (pixels.len() / self.size.width).div_ceil(self.step()),
            overlap: self.overlap(),
        };
        let resolution = Resolution {
            factor: self.factor,
            pixels: (self.size.area() * self.oversampling.pow(2)) as f64,
            detail: self.detail,
        };
        let binned: Vec<_> =
            self.layers.par_iter().map(|layer| layer.marks.bin(band, resolution)).collect();
        let mut stencils = Bins::new(band);
        for stencil in self.stencils {
            stencils.add(stencil, stencil.bounds());
        }

        // Handed out one by one, as a few tiles hold most of the work.
        let mut tiles = self.split_into_tiles(pixels, band);
        tiles.iter_mut().enumerate().par_bridge().for_each(|(index, rows)| {
            SCRATCH.with_borrow_mut(|scratch| {
                self.paint_tile(band.tile(index), &binned, &stencils, scratch);
                dispatch!(self.vectors, simd => scratch.surface.store(simd, rows, band.overlap));
            });
        });
    }

    /// For each tile, its stretch of each row of `pixels`.
    fn split_into_tiles<'p, P>(
        &self,
        pixels: &'p mut [P],
        band: TileBand,
    ) -> Vec<Vec<&'p mut [P]>> {
        let step = self.step();
        let mut tiles: Vec<_> = (0..band.tile_count()).map(|_| Vec::with_capacity(step)).collect();
        for (y, row) in pixels.chunks_exact_mut(self.size.width).enumerate() {
            for (column, stretch) in row.chunks_mut(step).enumerate() {
                tiles[y / step * band.columns + column].push(stretch);
            }
        }
        tiles
    }

    fn paint_tile(
        &self,
        tile: Tile,
        binned: &[Box<dyn BinnedMarks + '_>],
        stencils: &Bins<&Stencil>,
        scratch: &mut TileScratch,
    ) {
        scratch.surface.clear(self.background);
        for (marks, layer) in binned.iter().zip(&self.layers) {
            marks.paint(tile, layer.strength, self.vectors, scratch);
        }
        dispatch!(self.vectors, _ => self.finish_tile(tile, stencils, scratch));
    }

    /// All that comes after the layers.
    #[inline(always)]
    fn finish_tile(&self, tile: Tile, stencils: &Bins<&Stencil>, scratch: &mut TileScratch) {
        let TileScratch { surface, coverage, .. } = scratch;
        if let Some(tone_match) = self.tone_match
            && !surface.is_blank()
        {
            tone_match.apply(surface, tile);
        }
        if let Some(bloom) = self.bloom {
            bloom.add(surface, tile, Bloom::scale(self.size) / self.oversampling as f64);
        }
        for stencil in stencils.items(tile) {
            let patch = stencil.cover(tile, coverage);
            surface.lay(stencil.color, coverage, &patch);
        }
        surface.shrink(self.oversampling);
    }
}
