//! Where a tile's light gathers: colour times mass, and mass, for each pixel.
//!
//! Spots are splatted in batches, in two loops. The first works on eight spots at once: it carries
//! them to pixels, and shares each one's mass bilinearly among the four pixels round it. The second
//! adds those shares one spot at a time, with a pixel's four channels as one vector. Spots outside
//! the tile are clamped into a border that is never read, so that neither loop has to test for them.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, i32x8};

use super::cloud_blocks::{CloudBlock, CloudBlocks};
use super::spot_table::SpotTable;
use crate::monster::Point;
use crate::render::raster::{Patch, TILE, Tile};

/// Pixels on each side of a tile's own, which take the spots that overlap it or miss it.
const LEAD: usize = 2;
const STRIDE: usize = LEAD + TILE + LEAD;
const BATCH: usize = 128;

/// A tile's light. Between uses it is dark.
pub struct Accumulator {
    pixels: Box<[[f32; 4]; STRIDE * STRIDE]>,
    /// The top left pixel of each spot of a batch.
    corners: [i32; BATCH],
    /// Their masses in that pixel, the one to its right, and the two below those.
    shares: [[f32; BATCH]; 4],
}

impl Accumulator {
    /// A dark tile.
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

    /// Adds `weight` times the light of `other`, and leaves that dark.
    #[inline(always)]
    pub fn absorb(&mut self, other: &mut Self, weight: f32) {
        for y in 0..TILE {
            for (sum, pixel) in self.row(y).iter_mut().zip(other.row(y)) {
                let pixel = std::mem::take(pixel);
                *sum = std::array::from_fn(|channel| sum[channel] + pixel[channel] * weight);
            }
        }
    }

    /// Adds the mass of `cloud`, and returns the patch that it can have reached.
    #[inline(always)]
    pub fn splat<S: Simd>(&mut self, simd: S, cloud: &CloudBlocks, tile: Tile) -> Option<Patch> {
        let patch = cloud.bins.patch(tile)?;
        for block in cloud.bins.items(tile) {
            let table = &cloud.tables[block.table];
            let light = f32x4::load_array(simd, block.light);
            for first in (0..table.count).step_by(BATCH) {
                let count = (table.count - first).min(BATCH);
                self.locate_batch(simd, block, table, first..first + count, tile);
                self.add_batch(light, count);
            }
        }
        Some(patch)
    }

    #[inline(always)]
    fn locate_batch<S: Simd>(
        &mut self,
        simd: S,
        block: &CloudBlock,
        table: &SpotTable,
        spots: std::ops::Range<usize>,
        tile: Tile,
    ) {
        // Half a pixel less, as a spot at a pixel's centre belongs to that pixel alone.
        let start = block.origin - tile.origin + Point::new(1.0, 1.0) * (LEAD as f64 - 0.5);
        let left = start.re as f32;
        let top = start.im as f32;
        let last = (STRIDE - 2) as f32;
        let [along, across, normal] = block.axes;
        for (to, from) in (0..BATCH).step_by(8).zip(spots.step_by(8)) {
            let xs = f32x8::from_slice(simd, &table.axes[0][from..from + 8]);
            let ys = f32x8::from_slice(simd, &table.axes[1][from..from + 8]);
            let mut x = xs * along[0] + ys * across[0] + left;
            let mut y = xs * along[1] + ys * across[1] + top;
            if let Some(zs) = table.axes[2].get(from..from + 8) {
                let zs = f32x8::from_slice(simd, zs);
                x += zs * normal[0];
                y += zs * normal[1];
            }
            let x = x.max(0.0).min(last);
            let y = y.max(0.0).min(last);
            let column: i32x8<S> = x.to_int();
            let row: i32x8<S> = y.to_int();
            (row * STRIDE as i32 + column).store_slice(&mut self.corners[to..to + 8]);

            let mass = f32x8::from_slice(simd, &table.masses[from..from + 8]);
            let right = x - column.to_float::<f32x8<S>>();
            let lower = mass * (y - row.to_float::<f32x8<S>>());
            let upper = mass - lower;
            let upper_right = upper * right;
            let lower_right = lower * right;
            (upper - upper_right).store_slice(&mut self.shares[0][to..to + 8]);
            upper_right.store_slice(&mut self.shares[1][to..to + 8]);
            (lower - lower_right).store_slice(&mut self.shares[2][to..to + 8]);
            lower_right.store_slice(&mut self.shares[3][to..to + 8]);
        }
    }

    #[inline(always)]
    fn add_batch<S: Simd>(&mut self, light: f32x4<S>, count: usize) {
        for (spot, &corner) in self.corners[..count].iter().enumerate() {
            let corner = (corner as usize).min(STRIDE * STRIDE - STRIDE - 2);
            for (shares, offset) in self.shares.iter().zip([0, 1, STRIDE, STRIDE + 1]) {
                let pixel = &mut self.pixels[corner + offset];
                *pixel = (light * shares[spot] + f32x4::load_array(light.simd, *pixel)).to_array();
            }
        }
    }
}
