//! Comparing a guess with a small, soft copy of the picture, in a few microseconds.
//!
//! Ink is gathered in half cells, which are kept in four planes, by whether their column and their
//! row are even. A cell is then a weighted sum of the sixteen half cells around it.

use std::cell::RefCell;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

use super::subdivision::{LeafBlock, SplitTable, Subdivider};
use crate::find::identify::model::{Guess, MAX_LENGTH, USUAL_DEPTH};
use crate::find::picture::ScalarImage;

/// Half cells above and to the left of the picture.
const MARGIN: f32 = 2.0;

/// A picture at one coarseness.
pub struct PyramidLevel {
    /// Square roots of darkness, in which faint and dark parts are about as noisy.
    shades: Vec<f32>,
    energy: f32,
    grid: CellGrid,
    /// The typical area of a block's point, in half cells.
    grain: f32,
    vectors: Level,
}

#[derive(Clone, Copy)]
struct CellGrid {
    columns: usize,
    rows: usize,
    /// Pixels across half a cell.
    step: f32,
    /// The length of a plane, with room to read past its end.
    plane: usize,
}

/// What a comparison writes in.
struct LevelBuffers {
    subdivider: Subdivider,
    points: Vec<Splats>,
    planes: Vec<f32>,
}

/// What the eight points of one block add to the planes.
#[derive(Clone, Default)]
struct Splats {
    indexes: [i32; 8],
    covers: [f32; 8],
}

thread_local! {
    static BUFFERS: RefCell<LevelBuffers> =
        RefCell::new(LevelBuffers { subdivider: Subdivider::new(), points: Vec::new(), planes: Vec::new() });
}

impl CellGrid {
    /// Such that about `inked_cells` have ink.
    fn new(ink: &ScalarImage, inked_cells: f32) -> Self {
        // A thin figure would get so many cells that each guess took long to draw.
        let least = (ink.width.max(ink.height) as f32 / (5.0 * inked_cells.sqrt())).max(1.5);
        let mut cell: f32 = 10.0;
        for _ in 0..3 {
            let side = cell.round().max(1.0);
            let small = ink.shrunk(ink.bounds(), side as usize);
            let inked: f32 = small.values.iter().map(|darkness| darkness / (darkness + 0.02)).sum();
            cell = (side * (inked / inked_cells).sqrt()).max(least);
        }
        let [columns, rows] = [ink.width, ink.height].map(|side| (side as f32 / cell) as usize + 3);
        Self { columns, rows, step: cell / 2.0, plane: columns * (rows + 1) + 9 }
    }

    /// The planes of a picture.
    fn gather(self, ink: &ScalarImage) -> Vec<f32> {
        let mut planes = vec![0.0; 4 * self.plane];
        let share = 1.0 / (16.0 * self.step * self.step);
        let halves = |pixel: usize| {
            [0.25, 0.75].map(|part| ((pixel as f32 + part) / self.step + MARGIN) as usize)
        };
        for (at, darkness) in ink.values.iter().enumerate().filter(|(_, darkness)| **darkness > 0.0)
        {
            for y in halves(at / ink.width) {
                for x in halves(at % ink.width) {
                    planes[(y % 2 * 2 + x % 2) * self.plane + y / 2 * self.columns + x / 2] +=
                        darkness * share;
                }
            }
        }
        planes
    }

    /// Eight cells from `first` on.
    #[inline(always)]
    fn cells<S: Simd>(self, simd: S, planes: &[f32], first: usize) -> f32x8<S> {
        let odd = first + 2 * self.plane;
        let outer = self.row(simd, planes, first) + self.row(simd, planes, odd + self.columns);
        let inner = self.row(simd, planes, odd) + self.row(simd, planes, first + self.columns);
        (outer + inner * 3.0) * (1.0 / 16.0)
    }

    #[inline(always)]
    fn row<S: Simd>(self, simd: S, planes: &[f32], first: usize) -> f32x8<S> {
        let even = &planes[first..first + 9];
        let odd = &planes[first + self.plane..][..9];
        let outer = f32x8::from_slice(simd, &even[..8]) + f32x8::from_slice(simd, &odd[1..]);
        let inner = f32x8::from_slice(simd, &odd[..8]) + f32x8::from_slice(simd, &even[1..]);
        outer + inner * 3.0
    }
}

impl PyramidLevel {
    /// `ink` in about `inked_cells` cells, for guesses drawn with a point to every `grain` cells.
    pub fn new(ink: &ScalarImage, inked_cells: f32, grain: f32) -> Self {
        let grid = CellGrid::new(ink, inked_cells);
        let vectors = Level::new();
        let planes = grid.gather(ink);
        let firsts = (0..grid.columns * grid.rows).step_by(8);
        let shades: Vec<f32> = dispatch!(vectors, simd => {
            firsts.flat_map(|first| grid.cells(simd, &planes, first).sqrt().to_array()).collect()
        });
        let energy = shades.iter().map(|shade| shade * shade).sum();
        Self { shades, energy, grid, grain: 4.0 * grain, vectors }
    }

    /// Pixels across a cell.
    pub fn cell(&self) -> f32 {
        2.0 * self.grid.step
    }

    /// How far `guess` is from the picture: a few hundredths if it is right, and 1 if it is blank.
    pub fn error(&self, guess: &Guess) -> f32 {
        BUFFERS.with_borrow_mut(
            |buffers| dispatch!(self.vectors, simd => self.error_with(simd, guess, buffers)),
        )
    }

    #[inline(always)]
    fn error_with<S: Simd>(&self, simd: S, guess: &Guess, buffers: &mut LevelBuffers) -> f32 {
        let mut errors = self.scatter(simd, guess, buffers);
        let LevelBuffers { points, planes, .. } = buffers;
        planes.clear();
        planes.resize(4 * self.grid.plane, 0.0);
        // The points of one block often share a half cell, and would have to wait for each other.
        for lane in 0..8 {
            for splats in points.iter() {
                planes[splats.indexes[lane] as usize] += splats.covers[lane];
            }
        }
        for (shades, first) in self.shades.chunks_exact(8).zip((0..).step_by(8)) {
            let cover = self.grid.cells(simd, planes, first);
            let darkness =
                cover / (cover + 1.0) * (1.0 - guess.evenness) + cover.min(1.0) * guess.evenness;
            let gap = darkness.sqrt() - f32x8::from_slice(simd, shades);
            errors += gap * gap;
        }
        errors.reduce_sum() / self.energy
    }

    /// Lists the half cell and the ink of each point, and returns the error of those that stray.
    #[inline(always)]
    fn scatter<S: Simd>(&self, simd: S, guess: &Guess, buffers: &mut LevelBuffers) -> f32x8<S> {
        let CellGrid { columns, rows, step, plane } = self.grid;
        let splits = SplitTable::new(guess);
        let blocks = splits.blocks(simd, guess);
        let mut limits = [0.0; MAX_LENGTH];
        for (limit, block) in limits.iter_mut().zip(&blocks).take(guess.length) {
            let areas = block.lengths * block.lengths;
            *limit = self.grain / (areas * areas).reduce_sum();
        }
        let start = guess.start / step;
        let span = guess.span / step;
        let dot = guess.dot / step;
        let root = [start.re + MARGIN, start.im + MARGIN, span.re, span.im];
        let segments = buffers.subdivider.subdivide(simd, &splits, root, &limits);

        let [right, bottom] = [columns, rows].map(|cells| 2.0 * cells as f32 - 0.01);
        let mut strayed = f32x8::splat(simd, 0.0);
        buffers.points.resize(segments.len(), Default::default());
        for (segment, points) in segments.iter().zip(&mut buffers.points) {
            let [start_x, start_y, across, down] = segment.place;
            let LeafBlock { xs, ys, lengths, masses } = blocks[segment.gene()];
            // A point stands for many dots, which cover no more than their segment has room for.
            let ink = masses * (segment.mass * 0.2 * dot * dot * (1 << USUAL_DEPTH) as f32);
            let lengths = lengths * (across * across + down * down).sqrt();
            let room =
                (lengths * (0.2 + 0.2 * guess.evenness) + 0.5 * dot) * lengths + 0.5 * dot * dot;
            let cover = room * ink / (room + ink);
            let x = xs * across - ys * down + start_x;
            let y = xs * down + ys * across + start_y;
            let near_x = x.max(0.0).min(right);
            let near_y = y.max(0.0).min(bottom);
            strayed += ((near_x - x).abs() + (near_y - y).abs()).min(2.0) * cover;
            let column: i32x8<S> = near_x.to_int();
            let row: i32x8<S> = near_y.to_int();
            let at = (((row & 1) << 1_u32) + (column & 1)) * plane as i32
                + (row >> 1_u32) * columns as i32
                + (column >> 1_u32);
            *points = Splats { indexes: at.to_array(), covers: cover.to_array() };
        }
        strayed * 0.5
    }
}
