//! One pass over a scene's layers at one resolution, tile by tile, on all cores.

use std::cell::RefCell;

use fearless_simd::{Level, Simd, dispatch};
use rayon::prelude::*;

use super::bloom::Bloom;
use super::cloud_blocks::CloudBlocks;
use super::dot_blocks::DotBlocks;
use super::film::Film;
use super::ink_dots::InkedPaper;
use super::lettering::Stencil;
use super::marks::{Dots, Marks};
use super::retone::Retone;
use super::strokes::Strokes;
use super::surface::Surface;
use super::tile::{Band, Bins, Patch, Plane, TILE, Tile, new_plane};
use super::tone::Tone;
use super::{Color, Pixel, Size};
use crate::monster::Segment;

/// What to paint, and how.
pub struct Pass<'a> {
    /// The layers, each with a strength that multiplies its opacity.
    pub layers: Vec<(&'a Marks, f32)>,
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
    pub retone: Option<&'a Retone>,
    /// The bloom, and its cells to a painted pixel.
    pub bloom: Option<(&'a Bloom, f64)>,
    /// The panels and the text.
    pub stencils: &'a [(Stencil, Color)],
    /// The vector instructions to use.
    pub vectors: Level,
}

/// A layer's marks within one band.
enum Plan<'a> {
    Dots(Vec<DotBlocks>, Color),
    Cloud(Vec<CloudBlocks>, &'a Tone, f32),
    Strokes(Vec<Strokes<'a>>, &'a Tone, f32),
}

/// A thread's working memory, kept between frames.
struct Easel {
    surface: Surface,
    coverage: Box<Plane>,
    paper: InkedPaper,
    films: [Film; 2],
}

thread_local! {
    static EASEL: RefCell<Easel> = RefCell::new(Easel {
        surface: Surface::new(),
        coverage: new_plane(),
        paper: InkedPaper::new(),
        films: [Film::new(), Film::new()],
    });
}

impl Pass<'_> {
    fn overlap(&self) -> usize {
        self.retone.map_or(0, |retone| retone.side)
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
        let (width, step) = (self.size.width, self.step());
        let (columns, rows) = (width.div_ceil(step), (pixels.len() / width).div_ceil(step));
        let band = Band { top: top * self.oversampling, columns, rows, overlap: self.overlap() };
        let plans: Vec<Plan<'_>> = self
            .layers
            .par_iter()
            .map(|&(marks, strength)| self.plan(marks, strength, band))
            .collect();
        let mut stencils = Bins::new(band);
        self.stencils.iter().for_each(|entry| stencils.add(entry, entry.0.bounds()));

        let mut tiles: Vec<_> = (0..band.tile_count()).map(|_| Vec::with_capacity(step)).collect();
        for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
            for (column, part) in row.chunks_mut(step).enumerate() {
                tiles[y / step * columns + column].push(part);
            }
        }
        // Handed out one by one, as a few tiles hold most of the work.
        tiles.iter_mut().enumerate().par_bridge().for_each(|(index, rows)| {
            EASEL.with_borrow_mut(|easel| {
                dispatch!(self.vectors, simd => easel.paint(simd, self, band.tile(index), &plans, &stencils));
                dispatch!(self.vectors, simd => easel.surface.store(simd, rows, band.overlap));
            });
        });
    }

    fn plan<'a>(&self, marks: &'a Marks, strength: f32, band: Band) -> Plan<'a> {
        let (factor, pixels) = (self.factor, (self.size.area() * self.oversampling.pow(2)) as f64);
        match marks {
            Marks::Dots(copies, ink) => {
                let blocks = |Dots { tree, root, weight }: &Dots| {
                    let root = Segment { start: root.start * factor, span: root.span * factor };
                    DotBlocks::new(tree, root, weight * factor * factor, band)
                };
                Plan::Dots(copies.par_iter().map(blocks).collect(), ink.faded(strength))
            }
            Marks::Cloud(surveys, tone) => {
                let blocks = |survey| CloudBlocks::new(survey, factor, pixels, self.detail, band);
                Plan::Cloud(surveys.par_iter().map(blocks).collect(), tone, strength)
            }
            Marks::Strokes(surveys, tone, draw, width) => {
                let strokes = |survey| {
                    Strokes::new(survey, *draw, *width, factor, pixels * self.detail, band)
                };
                Plan::Strokes(surveys.iter().map(strokes).collect(), tone, strength)
            }
        }
    }
}

impl Easel {
    #[inline(always)]
    fn paint<S: Simd>(
        &mut self,
        simd: S,
        pass: &Pass<'_>,
        tile: Tile,
        plans: &[Plan<'_>],
        stencils: &Bins<&(Stencil, Color)>,
    ) {
        let Self { surface, coverage, paper, films: [film, spare] } = self;
        surface.clear(pass.background);
        for plan in plans {
            match plan {
                Plan::Dots(copies, ink) => {
                    if let Some(patch) = paper.cover(simd, copies, tile, coverage) {
                        surface.lay(*ink, coverage, &patch);
                    }
                }
                Plan::Cloud(copies, tone, strength) => {
                    // No closures here: they would be compiled without the vector instructions.
                    let mut exposed: Option<Patch> = None;
                    for copy in copies {
                        exposed = film
                            .expose(simd, copy, tile)
                            .into_iter()
                            .chain(exposed)
                            .reduce(Patch::union);
                    }
                    if let Some(patch) = exposed {
                        tone.develop(film, &patch, false, *strength, surface);
                    }
                }
                Plan::Strokes(copies, tone, strength) => {
                    let exposed = copies.iter().filter_map(|copy| copy.expose(tile, film, spare));
                    if let Some(patch) = exposed.reduce(Patch::union) {
                        tone.develop(film, &patch, true, *strength, surface);
                    }
                }
            }
        }
        if let Some(retone) = pass.retone.filter(|_| !surface.is_blank()) {
            retone.apply(surface, tile);
        }
        if let Some((bloom, cells_per_pixel)) = pass.bloom {
            bloom.add(surface, tile, cells_per_pixel);
        }
        for (stencil, color) in stencils.get(tile).into_iter().flat_map(|(_, stencils)| stencils) {
            let patch = stencil.cover(tile, coverage);
            surface.lay(*color, coverage, &patch);
        }
        surface.shrink(pass.oversampling);
    }
}
