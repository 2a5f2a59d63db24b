//! Where a tile's spots are summed.
//!
//! A spot's mass is shared bilinearly among the four pixels round it. So that it costs one vector
//! addition, it is added to the cell between those pixels' centres. A cell sums the moments from
//! which the four shares follow, and the colour. It then hands its shares out once, in its mean
//! colour. Spots outside the tile are clamped into cells that give it nothing.
//!
//! Spots go through two short loops, as the processor cannot overlap the turns of a long one. The
//! first locates eight at a time, and the second adds them one by one.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, i32x4, i32x8};

use super::cloud_blocks::CloudBlock;
use super::light::Light;
use crate::render::plan::{CLUSTER, EightSpots};
use crate::render::raster::{LANES, Run, TILE, Tile, transposed_halves};

/// Cells before and after those of the tile's own pixels. One is needed; eight keep vectors whole.
const MARGIN: usize = LANES;
const STRIDE: usize = MARGIN + TILE + MARGIN;
const FIRST: usize = MARGIN - 1;
const LAST: usize = MARGIN + TILE;

/// Values in a cell: the sums of red, green, blue and 1, each times a spot's mass m; and then those
/// of m, m × x, m × y and m × x × y, where x and y are the spot's place in the cell.
const CELL: usize = 8;

#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(align(64))]
struct Cells([f32; STRIDE * STRIDE * CELL]);

/// A tile's cells. Between uses they are empty.
pub struct Accumulator {
    cells: Box<Cells>,
    /// For each eight rows of cells, a bit for each eight columns that may hold or be handed mass.
    touched: [u32; STRIDE / LANES],
    batch: Box<[LocatedEight; CLUSTER / LANES]>,
}

/// Spots on their way to their cells.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct LocatedEight {
    /// Where each one's cell starts.
    offsets: [i32; LANES],
    /// Those of the first and the fifth, of the second and the sixth, and so on.
    moments: [[[f32; 4]; 2]; 4],
}

impl Accumulator {
    /// Empty cells.
    pub fn new() -> Self {
        Self { cells: bytemuck::zeroed_box(), touched: [0; _], batch: Box::default() }
    }

    /// Adds the spots of `block` that are near `tile`.
    #[inline(always)]
    pub fn splat<S: Simd>(&mut self, simd: S, block: &CloudBlock<'_>, tile: Tile) {
        // Half a pixel less, as a spot at a pixel's centre belongs to that pixel alone.
        let offset = block.origin - tile.origin;
        let start = [offset.re, offset.im].map(|along| along as f32 + (MARGIN as f32 - 0.5));
        let light =
            f32x4::load_array(simd, block.light).combine(f32x4::splat(simd, block.light[3]));
        // Cells give to the right and down, and the spots' own places are rounded differently.
        let reach = f32x4::load_array(simd, [-0.01, -0.01, 1.01, 1.01]);
        let far = (MARGIN + tile.side) as i32 as f32;
        let outward = f32x4::load_array(simd, [1.0, 1.0, -1.0, -1.0]);
        let limits = f32x4::load_array(simd, [far, far, -(FIRST as f32), -(FIRST as f32)]);
        for cluster in block.table.clusters() {
            let edges = cluster.cover(simd, start, block.axes);
            if !(edges * outward).simd_lt(limits).all_true() {
                continue;
            }
            self.touch(edges + reach);
            let spots = block.table.spots(cluster);
            if block.table.is_flat() {
                self.locate::<S, 2>(simd, spots, start, block.axes);
            } else {
                self.locate::<S, 3>(simd, spots, start, block.axes);
            }
            self.add(spots, light);
        }
    }

    #[inline(always)]
    fn touch<S: Simd>(&mut self, edges: f32x4<S>) {
        let cells: i32x4<S> = edges.max(FIRST as f32).min(LAST as f32).to_int();
        let [left, top, right, bottom] = (cells >> LANES.ilog2()).to_array();
        let bits = (2 << right) - (1 << left);
        // Most clusters lie within two rows.
        self.touched[top as usize] |= bits;
        self.touched[bottom as usize] |= bits;
        for row in top + 1..bottom {
            self.touched[row as usize] |= bits;
        }
    }

    #[inline(always)]
    fn locate<S: Simd, const AXES: usize>(
        &mut self,
        simd: S,
        spots: &[EightSpots],
        [left, top]: [f32; 2],
        axes: [[f32; 2]; 3],
    ) {
        for (located, spots) in self.batch.iter_mut().zip(spots) {
            let mut x = f32x8::splat(simd, left);
            let mut y = f32x8::splat(simd, top);
            for (along, [across, down]) in spots.axes[..AXES].iter().zip(axes) {
                let along = f32x8::load_array_ref(simd, along);
                x += along * across;
                y += along * down;
            }
            let x = x.max(FIRST as f32).min(LAST as f32);
            let y = y.max(FIRST as f32).min(LAST as f32);
            let (column, row) = (x.floor(), y.floor());
            let offsets: i32x8<S> = (row * (STRIDE * CELL) as f32 + column * CELL as f32).to_int();
            located.offsets = offsets.to_array();

            let mass = f32x8::load_array_ref(simd, &spots.masses);
            let lower = mass * (y - row);
            let moments = [mass, mass * (x - column), lower, lower * (x - column)];
            for (pair, moments) in located.moments.iter_mut().zip(transposed_halves(moments)) {
                moments.store_slice(pair.as_flattened_mut());
            }
        }
    }

    #[inline(always)]
    fn add<S: Simd>(&mut self, spots: &[EightSpots], light: f32x8<S>) {
        let simd = light.simd;
        let cells = &mut self.cells.0;
        for (located, spots) in self.batch.iter().zip(spots) {
            for (lane, &offset) in located.offsets.iter().enumerate() {
                let moments = &located.moments[lane % 4][lane / 4];
                let moments = f32x4::load_array_ref(simd, moments);
                let spot = f32x4::splat(simd, spots.masses[lane]).combine(moments);
                let offset = offset as u32 as usize;
                let cell = &mut cells[offset..offset + CELL];
                (f32x8::from_slice(simd, cell) + spot * light).store_slice(cell);
            }
        }
    }

    /// Hands all the shares out to the pixels of `light`, which must be dark, and leaves the cells
    /// empty. With `has_fringe`, the pixels next to a mark count as lit too.
    #[inline(always)]
    pub fn drain<S: Simd>(&mut self, simd: S, light: &mut Light, has_fringe: bool) {
        let touched = std::mem::take(&mut self.touched);
        // The first and the last pixel of a run are next to another.
        let [first_lane, last_lane] = if has_fringe { [1, 1 << (LANES - 1)] } else { [0, 0] };
        for row in FIRST..LAST + 1 {
            let mut columns = touched[row / LANES];
            // No cell at the end of a stretch holds mass, so none is carried over a gap.
            let mut before = [f32x8::splat(simd, 0.0); 5];
            let mut lit = 0_u32;
            while columns != 0 {
                let number = columns.trailing_zeros();
                columns &= columns - 1;
                let lanes =
                    self.drain_eight(simd, number as usize * LANES, row, &mut before, light);
                let around =
                    u32::from(lanes & first_lane != 0) | u32::from(lanes & last_lane != 0) << 2;
                lit |= (around | u32::from(lanes != 0) << 1) << number;
            }
            for y in [row.wrapping_sub(MARGIN), row - FIRST] {
                if let Some(runs) = light.lit.rows.get_mut(y) {
                    *runs |= (lit >> 2) as u16;
                }
            }
        }
        if has_fringe {
            light.lit.grow_by_a_row();
        }
    }

    /// `before` holds what the cells to the left give to their right: the colour, and two shares.
    /// Returns a bit for each column that was given anything.
    #[inline(always)]
    fn drain_eight<S: Simd>(
        &mut self,
        simd: S,
        column: usize,
        row: usize,
        before: &mut [f32x8<S>; 5],
        light: &mut Light,
    ) -> u64 {
        let cells = &mut self.cells.0[(row * STRIDE + column) * CELL..][..LANES * CELL];
        let [mass, right, bottom, lower_right] = halves_of(simd, cells, 1);
        let zero = f32x8::splat(simd, 0.0);
        let [.., right_before, lower_right_before] = *before;
        let is_given = mass.simd_gt(zero).to_bitmask();
        let is_given = (is_given << 1 | is_given) & 0xFF
            | (right_before + lower_right_before).simd_gt(zero).to_bitmask() >> (LANES - 1);
        if is_given == 0 {
            *before = [zero; 5];
            return 0;
        }
        let [red, green, blue, _] = halves_of(simd, cells, 0);
        cells.fill(0.0);
        let upper_right = right - lower_right;
        let lower = bottom - lower_right;
        let upper = (mass - bottom) - upper_right;
        let per_mass = 1.0 / mass.max(1e-20);
        let own = [red * per_mass, green * per_mass, blue * per_mass, upper_right, lower_right];
        let mut left = std::mem::replace(before, own);

        let x = column.wrapping_sub(MARGIN);
        if x > TILE - LANES {
            return 0;
        }
        for (left, own) in left.iter_mut().zip(own) {
            *left = left.slide::<7>(own);
        }
        let rows = [(row.wrapping_sub(MARGIN), upper, left[3]), (row - FIRST, lower, left[4])];
        for (y, share, left_share) in rows {
            if y < TILE {
                let run = Run { x, y };
                for channel in 0..3 {
                    light.sums[channel].add(run, own[channel] * share + left[channel] * left_share);
                }
                light.sums[3].add(run, share + left_share);
            }
        }
        is_given
    }
}

/// The four values in one `half` of eight `cells`, as vectors.
#[inline(always)]
fn halves_of<S: Simd>(simd: S, cells: &[f32], half: usize) -> [f32x8<S>; 4] {
    let fours = cells.as_chunks::<4>().0;
    let mut pairs = [f32x8::splat(simd, 0.0); 4];
    for (lane, pair) in pairs.iter_mut().enumerate() {
        let early = f32x4::load_array_ref(simd, &fours[2 * lane + half]);
        *pair = early.combine(f32x4::load_array_ref(simd, &fours[2 * (lane + 4) + half]));
    }
    transposed_halves(pairs)
}
