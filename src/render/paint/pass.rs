//! One pass over a frame's layers at one resolution, tile by tile, on all cores.

use std::cell::RefCell;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::render::marks::{BandMarks, Marks, Resolution, TileScratch};
use crate::render::post::Bloom;
use crate::render::raster::{BoundsIndex, Pixel, Tile, TileBand};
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
    /// How finely.
    pub resolution: Resolution,
    /// The side of its tiles. A small picture has small ones, so that each core gets some.
    pub tile_side: usize,
    /// The light to add.
    pub bloom: Option<&'a Bloom>,
    /// The panels and the text.
    pub stencils: &'a BoundsIndex<Stencil>,
    /// The vector instructions to use.
    pub vectors: Level,
}

impl Pass<'_> {
    /// A whole number of the picture's pixels.
    fn overlap(&self) -> usize {
        let widest = self.layers.iter().map(|layer| layer.marks.overlap(self.resolution)).max();
        widest.unwrap_or(0).next_multiple_of(self.oversampling)
    }

    /// Rows of the picture in one row of tiles.
    pub fn step(&self) -> usize {
        (self.tile_side - 2 * self.overlap()) / self.oversampling
    }

    /// The whole picture.
    pub fn picture<P: Pixel>(&self) -> Vec<P> {
        let mut pixels = vec![P::default(); self.size.area()];
        self.paint(0, &mut pixels);
        pixels
    }

    /// Fills `pixels` with whole rows of the picture, from row `top` down.
    pub fn paint<P: Pixel>(&self, top: usize, pixels: &mut [P]) {
        let step = self.step();
        let width = self.size.width;
        let band = TileBand {
            top: top * self.oversampling,
            columns: width.div_ceil(step),
            rows: (pixels.len() / width).div_ceil(step),
            step: step * self.oversampling,
            overlap: self.overlap(),
        };
        let marks: Vec<_> = self
            .layers
            .par_iter()
            .map(|layer| layer.marks.in_band(band, self.resolution))
            .collect();

        // Handed out one by one, as a few tiles hold most of the work.
        let strips = pixels.par_chunks_mut(step * width).with_max_len(1);
        strips.enumerate().for_each(|(row, strip)| {
            let tiles = split_into_tiles(strip, width, step).into_par_iter().with_max_len(1);
            tiles.enumerate().for_each(|(column, mut rows)| {
                SCRATCH.with_borrow_mut(|scratch| {
                    let tile = band.tile(column, row);
                    scratch.surface.clear(self.background);
                    self.paint_layers(tile, &marks, scratch);
                    self.finish(tile, band.overlap / self.oversampling, scratch, &mut rows);
                });
            });
        });
    }

    fn paint_layers(
        &self,
        tile: Tile,
        marks: &[Box<dyn BandMarks + '_>],
        scratch: &mut TileScratch,
    ) {
        for (marks, layer) in marks.iter().zip(&self.layers) {
            marks.paint(tile, layer.strength, self.vectors, scratch);
        }
    }

    /// All that comes after the layers. Most tiles get their bloom on the way to their `rows`.
    fn finish<P: Pixel>(
        &self,
        tile: Tile,
        overlap: usize,
        scratch: &mut TileScratch,
        rows: &mut [&mut [P]],
    ) {
        let surface = &mut scratch.surface;
        let cells_per_pixel = Bloom::scale(self.size) / self.oversampling as f64;
        let mut bloom = self.bloom.and_then(|bloom| bloom.over(tile, cells_per_pixel));
        if bloom.is_some() {
            surface.dither();
        }
        let mut stencils = self.stencils.touching(tile.bounds()).peekable();
        if stencils.peek().is_some() || self.oversampling > 1 {
            dispatch!(self.vectors, simd => {
                if let Some(mut bloom) = bloom.take() {
                    surface.screen(simd, &mut bloom);
                }
                for (_, stencil) in stencils {
                    stencil.lay(tile, surface);
                }
                surface.shrink(simd, self.oversampling);
            });
        }
        dispatch!(self.vectors, simd => surface.store(simd, bloom.as_mut(), rows, overlap));
    }
}

/// For each tile of a row of them, its stretch of each row of `pixels`.
fn split_into_tiles<P>(pixels: &mut [P], width: usize, step: usize) -> Vec<Vec<&mut [P]>> {
    let mut tiles: Vec<_> = (0..width.div_ceil(step)).map(|_| Vec::with_capacity(step)).collect();
    for row in pixels.chunks_exact_mut(width) {
        for (tile, stretch) in tiles.iter_mut().zip(row.chunks_mut(step)) {
            tile.push(stretch);
        }
    }
    tiles
}
