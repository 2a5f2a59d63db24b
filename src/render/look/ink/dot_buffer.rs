//! One-pixel dots of ink: each leaves a share of the paper in the four pixels that it overlaps.
//!
//! A block takes two loops. `locate` carries eight dots at once to their cells, and works out what
//! each leaves of its four pixels. `stamp` multiplies that into the cells, one dot at a time. At
//! the end, a pixel's paper is the product of its entries in the four cells that overlap it.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, i32x8};

use super::dot_blocks::{DotBlock, DotBlocks, DotTable};
use crate::monster::{Bounds, Point};
use crate::render::raster::{Patch, Plane, TILE, Tile, interleaved};

/// Cells before a tile's first pixel: one for dots that overlap it, one for dots that miss.
const LEAD: usize = 2;
const STRIDE: usize = LEAD + TILE + 1;
const BATCH: usize = 256;

/// Less paper than this is none; it also keeps slow subnormal numbers away.
const NO_PAPER: f32 = 1e-6;

/// The paper left by the dots whose corner lies in each cell, for each of the four pixels that
/// they overlap. A dot is then a single vector multiplication.
pub struct DotBuffer {
    cells: Vec<[f32; 4]>,
    batch: Box<DotBatch>,
}

/// Dots on their way to the paper: the cell of each, and what it leaves of its four pixels.
struct DotBatch {
    cells: [[i32; 8]; BATCH / 8],
    leaves: [[[f32; 4]; 8]; BATCH / 8],
}

impl DotBuffer {
    /// Clean paper.
    pub fn new() -> Self {
        let batch = DotBatch { cells: [[0; 8]; BATCH / 8], leaves: [[[1.0; 4]; 8]; BATCH / 8] };
        Self { cells: vec![[1.0; 4]; STRIDE * STRIDE], batch: Box::new(batch) }
    }

    /// Writes how much of each pixel the dots cover, and returns the patch that was written.
    #[inline(always)]
    pub fn cover<S: Simd>(
        &mut self,
        simd: S,
        copies: &[DotBlocks],
        tile: Tile,
        coverage: &mut Plane,
    ) -> Option<Patch> {
        let near = copies.iter().flat_map(|dots| dots.copies.touching(tile.bounds()));
        let patch = tile.patch(near.map(|(bounds, _)| *bounds).reduce(Bounds::union)?);
        let Patch { columns, rows } = &patch;
        let cell_row = |row: usize| row * STRIDE + LEAD - 1 + columns.start;
        for row in rows.start + LEAD - 1..rows.end + LEAD {
            self.cells[cell_row(row)..][..=columns.len()].fill([1.0; 4]);
        }
        for dots in copies {
            for (_, block) in dots.copies.touching(tile.bounds()) {
                let table = &dots.tables[block.table];
                self.locate(simd, block, table, tile);
                self.stamp(simd, table.count);
            }
        }
        for row in rows.clone() {
            let above = &self.cells[cell_row(row + LEAD - 1)..][..=columns.len()];
            let level = &self.cells[cell_row(row + LEAD)..][..=columns.len()];
            let quads = level[1..].iter().zip(level).zip(above[1..].iter().zip(above));
            for (cover, ((here, left), (up, up_left))) in
                coverage[row][columns.clone()].iter_mut().zip(quads)
            {
                *cover = 1.0 - (here[0] * left[1]) * (up[2] * up_left[3]);
            }
        }
        Some(patch)
    }

    #[inline(always)]
    fn locate<S: Simd>(&mut self, simd: S, block: &DotBlock, table: &DotTable, tile: Tile) {
        let start = block.segment.start - tile.origin + Point::new(LEAD as f64, LEAD as f64);
        let left = start.re as f32;
        let top = start.im as f32;
        let cos = block.segment.span.re as f32;
        let sin = block.segment.span.im as f32;
        let last = (STRIDE - 1) as f32;
        // A dot of weight n leaves the n-th power of what a single dot leaves.
        let squarings = (block.weight.ceil() as u64).min(1 << 16).next_power_of_two().ilog2();
        let strength = (block.weight / f64::from(1 << squarings)).min(1.0) as f32;
        let one = f32x8::splat(simd, 1.0);
        let lanes = table.xs.as_chunks::<8>().0.iter().zip(table.ys.as_chunks::<8>().0);
        for ((cells, leaves), (xs, ys)) in
            self.batch.cells.iter_mut().zip(&mut self.batch.leaves).zip(lanes)
        {
            let xs = f32x8::load_array_ref(simd, xs);
            let ys = f32x8::load_array_ref(simd, ys);
            let x = (xs * cos - ys * sin + left).max(0.0).min(last);
            let y = (xs * sin + ys * cos + top).max(0.0).min(last);
            let column: i32x8<S> = x.to_int();
            let row: i32x8<S> = y.to_int();
            *cells = (row * STRIDE as i32 + column).to_array();

            let right = x - column.to_float::<f32x8<S>>();
            let lower = (y - row.to_float::<f32x8<S>>()) * strength;
            let left = one - right;
            let upper = one * strength - lower;
            let mut paper =
                [one - left * upper, one - right * upper, one - left * lower, one - right * lower];
            for _ in 0..squarings {
                for paper in &mut paper {
                    *paper = (*paper * *paper).max(NO_PAPER);
                }
            }
            *leaves = interleaved(paper);
        }
    }

    #[inline(always)]
    fn stamp<S: Simd>(&mut self, simd: S, count: usize) {
        let paper = &mut self.cells[..STRIDE * STRIDE];
        let cells = &self.batch.cells.as_flattened()[..count];
        for (&cell, leaves) in cells.iter().zip(self.batch.leaves.as_flattened()) {
            if let Some(cell) = paper.get_mut(cell as usize) {
                let left = f32x4::load_array_ref(simd, cell) * f32x4::load_array_ref(simd, leaves);
                *cell = left.max(NO_PAPER).to_array();
            }
        }
    }
}
