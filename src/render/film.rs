//! Where a tile's light gathers: colour times mass, and mass, for each pixel.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, i32x8};

use super::cloud_blocks::{Block, CloudBlocks, Table};
use super::tile::{Patch, TILE, Tile};
use crate::monster::Point;

/// Pixels on each side of a tile's own, which take the spots that overlap it or miss it.
const LEAD: usize = 2;
const STRIDE: usize = LEAD + TILE + LEAD;
const BATCH: usize = 128;

/// A tile's light. Between uses it is dark.
pub struct Film {
    pixels: Box<[[f32; 4]; STRIDE * STRIDE]>,
    /// Spots on their way: the top left pixel of each, and its mass in that and the other three.
    corners: [i32; BATCH],
    shares: [[f32; BATCH]; 4],
}

impl Film {
    /// Unexposed film.
    pub fn new() -> Self {
        let pixels = vec![[0.0; 4]; STRIDE * STRIDE].into_boxed_slice().try_into();
        let pixels = pixels.unwrap_or_else(|_| unreachable!("it has that many pixels"));
        Self { pixels, corners: [0; BATCH], shares: [[0.0; BATCH]; 4] }
    }

    /// One row of the tile's own pixels.
    #[inline(always)]
    pub fn row(&mut self, row: usize) -> &mut [[f32; 4]] {
        &mut self.pixels[(row + LEAD) * STRIDE + LEAD..][..TILE]
    }

    /// Adds the mass of `cloud`, and returns the patch that it can have reached.
    #[inline(always)]
    pub fn expose<S: Simd>(&mut self, simd: S, cloud: &CloudBlocks, tile: Tile) -> Option<Patch> {
        let (patch, blocks) = cloud.bins.get(tile)?;
        for block in blocks {
            let table = &cloud.tables[block.table];
            let light = f32x4::load_array(simd, block.light);
            for first in (0..table.count).step_by(BATCH) {
                let count = (table.count - first).min(BATCH);
                self.locate(simd, block, table, first..first + count, tile);
                self.gather(light, count);
            }
        }
        Some(patch)
    }

    #[inline(always)]
    fn locate<S: Simd>(
        &mut self,
        simd: S,
        block: &Block,
        table: &Table,
        spots: std::ops::Range<usize>,
        tile: Tile,
    ) {
        // Half a pixel less, as a spot at a pixel's centre belongs to that pixel alone.
        let start = block.origin - tile.origin + Point::new(1.0, 1.0) * (LEAD as f64 - 0.5);
        let (left, top, last) = (start.re as f32, start.im as f32, (STRIDE - 2) as f32);
        let [along, across, normal] = block.axes;
        for (to, from) in (0..BATCH).step_by(8).zip(spots.step_by(8)) {
            let xs = f32x8::from_slice(simd, &table.axes[0][from..from + 8]);
            let ys = f32x8::from_slice(simd, &table.axes[1][from..from + 8]);
            let (mut x, mut y) =
                (xs * along[0] + ys * across[0] + left, xs * along[1] + ys * across[1] + top);
            if let Some(zs) = table.axes[2].get(from..from + 8) {
                let zs = f32x8::from_slice(simd, zs);
                (x, y) = (x + zs * normal[0], y + zs * normal[1]);
            }
            let (x, y) = (x.max(0.0).min(last), y.max(0.0).min(last));
            let (column, row): (i32x8<S>, i32x8<S>) = (x.to_int(), y.to_int());
            (row * STRIDE as i32 + column).store_slice(&mut self.corners[to..to + 8]);
            let (right, mass) = (
                x - column.to_float::<f32x8<S>>(),
                f32x8::from_slice(simd, &table.masses[from..from + 8]),
            );
            let lower = mass * (y - row.to_float::<f32x8<S>>());
            let upper = mass - lower;
            let (upper_right, lower_right) = (upper * right, lower * right);
            (upper - upper_right).store_slice(&mut self.shares[0][to..to + 8]);
            upper_right.store_slice(&mut self.shares[1][to..to + 8]);
            (lower - lower_right).store_slice(&mut self.shares[2][to..to + 8]);
            lower_right.store_slice(&mut self.shares[3][to..to + 8]);
        }
    }

    #[inline(always)]
    fn gather<S: Simd>(&mut self, light: f32x4<S>, count: usize) {
        for (at, &corner) in self.corners[..count].iter().enumerate() {
            let corner = (corner as usize).min(STRIDE * STRIDE - STRIDE - 2);
            for (shares, offset) in self.shares.iter().zip([0, 1, STRIDE, STRIDE + 1]) {
                let pixel = &mut self.pixels[corner + offset];
                *pixel = (light * shares[at] + f32x4::load_array(light.simd, *pixel)).to_array();
            }
        }
    }
}
