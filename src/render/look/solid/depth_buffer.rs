//! The nearest spot in each quarter of a pixel.
//!
//! A sample is one integer: a depth, and below that the number of a colour. So the greater of two is
//! the nearer, and a spot costs one maximum. Each then grows into a small ball, by taking the
//! greatest of its neighbours less a slope, and four samples give a pixel its cover and its depth.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use super::shading::Skin;
use crate::render::marks::CloudBlock;
use crate::render::plan::EightSpots;
use crate::render::raster::{LANES, Patch, Run, Runs, TILE, Tile, cells, looked_up};

const SIDE: usize = 2 * TILE;
const STRIDE: usize = SIDE + 2 * LANES;
/// The first sample of the tile, after a row and a vector of nothing.
const FIRST: usize = STRIDE + LANES;

const COLOR_BITS: u32 = 12;
const DEPTHS: f32 = (1 << (31 - COLOR_BITS)) as f32;

/// A tile's samples. Between uses they are all 0, which is nothing.
pub struct DepthBuffer {
    samples: Vec<i32>,
    colors: Vec<[f32; 4]>,
    /// The colour that was last asked for, and its number.
    chosen: ([f32; 4], usize),
    marked: Runs,
}

/// From pixels toward the eye to a sample's depth, which is in the middle of its range at 0.
#[derive(Clone, Copy)]
pub struct DepthScale(f32);

impl DepthScale {
    /// For a monster whose root is `length` pixels long.
    pub fn new(length: f64) -> Self {
        Self(DEPTHS / (4.0 * length.max(16.0)) as f32)
    }
}

impl DepthBuffer {
    /// An empty one.
    pub fn new() -> Self {
        Self {
            samples: vec![0; STRIDE * (SIDE + 2)],
            colors: vec![[0.0; 4]],
            chosen: ([0.0; 4], 0),
            marked: Runs::NONE,
        }
    }

    /// Gives `color` a number. When those have run out, it takes that of the nearest colour.
    fn choose(&mut self, color: [f32; 4]) {
        let gap = |other: &[f32; 4]| (0..4).map(|at| (other[at] - color[at]).abs()).sum::<f32>();
        if gap(&self.chosen.0) < 2e-3 {
            return;
        }
        let number = if self.colors.len() < 1 << COLOR_BITS {
            self.colors.push(color);
            self.colors.len() - 1
        } else {
            // Floats that are not negative have the order of their bits.
            (1..self.colors.len()).min_by_key(|&at| gap(&self.colors[at]).to_bits()).unwrap_or(0)
        };
        self.chosen = (color, number);
    }

    /// Adds the spots of `block`. Those that miss `tile` end on its rim, which only its overlap sees.
    #[inline(always)]
    pub fn splat<S: Simd>(
        &mut self,
        simd: S,
        block: &CloudBlock<'_>,
        scale: DepthScale,
        tile: Tile,
    ) {
        let [red, green, blue, mass] = block.light;
        let color = [red / mass, green / mass, blue / mass, 1.0];
        self.choose(color);
        let offset = block.origin - tile.origin;
        let start = [offset.re as f32, offset.im as f32];
        let [along, across, normal] = block.axes;
        let mut rows = [0, 1, 2].map(|axis| match axis {
            2 => block.depths.map(|depth| depth * scale.0),
            _ => [start[axis], along[axis], across[axis], normal[axis]].map(|pixels| 2.0 * pixels),
        });
        rows[2][0] += DEPTHS / 2.0;
        for cluster in block.table.clusters() {
            let [left, top, right, bottom] =
                cluster.cover(simd, start, block.axes).to_array().map(f64::from);
            let patch = Patch {
                columns: cells(left - 0.6, right + 0.6, TILE),
                rows: cells(top - 0.6, bottom + 0.6, TILE),
            };
            if !patch.columns.is_empty() && !patch.rows.is_empty() {
                self.marked.add(&patch);
                for spots in block.table.spots(cluster) {
                    self.add_eight(simd, spots, &rows);
                }
            }
        }
    }

    #[inline(always)]
    fn add_eight<S: Simd>(&mut self, simd: S, spots: &EightSpots, rows: &[[f32; 4]; 3]) {
        let mut places = [f32x8::splat(simd, 0.0); 3];
        for ((place, row), limit) in
            places.iter_mut().zip(rows).zip([SIDE as f32, SIDE as f32, DEPTHS])
        {
            *place += row[0];
            for (values, step) in spots.axes.iter().zip(&row[1..]) {
                *place += f32x8::load_array_ref(simd, values) * *step;
            }
            *place = place.max_precise(0.0).min(limit - 1.0);
        }
        let [x, y, depth] = places;
        let offsets: i32x8<S> = (y.floor() * STRIDE as f32 + (x.floor() + FIRST as f32)).to_int();
        let samples = depth.to_int::<i32x8<S>>() << COLOR_BITS | self.chosen.1 as i32;
        for (offset, sample) in offsets.to_array().into_iter().zip(samples.to_array()) {
            let nearest = &mut self.samples[offset as u32 as usize];
            *nearest = sample.max(*nearest);
        }
    }

    /// Writes the pixels into `skin`, and leaves the buffer empty.
    #[inline(always)]
    pub fn drain<S: Simd>(&mut self, simd: S, scale: DepthScale, skin: &mut Skin<'_>) {
        let marked = self.marked.take().list();
        let slopes = [0.25, 0.7].map(|pixels: f32| ((pixels * scale.0) as i32) << COLOR_BITS);
        for run in marked.iter() {
            let mut rows = [[i32x8::splat(simd, 0); 2]; 2];
            for (row, samples) in rows.iter_mut().enumerate() {
                let first = first_of(run, row);
                let (left, right) =
                    (self.grown(simd, first, slopes), self.grown(simd, first + LANES, slopes));
                *samples = left.deinterleave(right).into();
            }
            let [[first, second], [third, fourth]] = rows;
            let nearest = first.max(second).max(third.max(fourth));
            if !nearest.simd_gt(0).any_true() {
                continue;
            }
            let mut count = i32x8::splat(simd, 0);
            let mut depths = count;
            for samples in [first, second, third, fourth] {
                count += samples.min(1);
                depths += samples >> COLOR_BITS;
            }
            let count = count.to_float::<f32x8<S>>();
            let depth = depths.to_float::<f32x8<S>>() / count.max(1.0);
            let color = looked_up(&self.colors, nearest & ((1 << COLOR_BITS) - 1));
            skin.put(run, color, count * 0.25, (depth - DEPTHS / 2.0) * scale.0.recip());
        }
        for run in marked.iter() {
            for row in 0..2 {
                self.samples[first_of(run, row)..][..2 * LANES].fill(0);
            }
        }
        self.colors.truncate(1);
        self.chosen = ([0.0; 4], 0);
    }

    #[inline(always)]
    fn grown<S: Simd>(&self, simd: S, first: usize, [straight, slanting]: [i32; 2]) -> i32x8<S> {
        let around = &self.samples[first - STRIDE - 1..][..2 * STRIDE + 2 + LANES];
        let mut nine = [i32x8::splat(simd, 0); 9];
        for (at, samples) in nine.iter_mut().enumerate() {
            *samples = i32x8::from_slice(simd, &around[at / 3 * STRIDE + at % 3..][..LANES]);
        }
        let beside = nine[1].max(nine[3]).max(nine[5].max(nine[7]));
        let corners = nine[0].max(nine[2]).max(nine[6].max(nine[8]));
        nine[4].max(beside - straight).max(corners - slanting)
    }
}

/// The first sample of `run` in its upper or its lower `row`.
#[inline(always)]
fn first_of(run: Run, row: usize) -> usize {
    FIRST + (2 * run.y + row) * STRIDE + 2 * run.x
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn past_the_last_number_a_colour_takes_the_nearest() {
        let mut buffer = DepthBuffer::new();
        for step in 0..6000 {
            let color = [(step * 37 % 100) as f32 / 100.0, 0.0, 0.0, 1.0];
            buffer.choose(color);
            assert_eq!(buffer.colors[buffer.chosen.1], color);
        }
        assert_eq!(buffer.colors.len(), 1 << COLOR_BITS);
    }
}
