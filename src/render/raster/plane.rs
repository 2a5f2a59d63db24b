//! One value for each pixel of a tile.

use std::ops::{Deref, DerefMut};

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::lanes::LANES;
use super::runs::Run;
use super::tile::TILE;

/// Rows before the first and after the last, so that a neighbour can be read without a test.
const PADDING: usize = 9;

/// Rows of values.
pub struct Plane(Box<Rows>);

/// No run then lies across two lines of the cache.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(align(64))]
struct Rows([[f32; TILE]; PADDING + TILE + PADDING]);

impl Plane {
    /// All zeros.
    pub fn new() -> Self {
        Self(bytemuck::zeroed_box())
    }

    /// The values of `run`.
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, run: Run) -> f32x8<S> {
        f32x8::from_slice(simd, &self[run.y][run.x..][..LANES])
    }

    /// Replaces the values of `run`.
    #[inline(always)]
    pub fn store<S: Simd>(&mut self, run: Run, values: f32x8<S>) {
        values.store_slice(&mut self[run.y][run.x..][..LANES]);
    }

    /// Adds to the values of `run`.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, run: Run, values: f32x8<S>) {
        self.store(run, self.load(values.simd, run) + values);
    }

    /// The values of `run`, which are left as zeros.
    #[inline(always)]
    pub fn take<S: Simd>(&mut self, simd: S, run: Run) -> f32x8<S> {
        let values = self.load(simd, run);
        self.store(run, f32x8::splat(simd, 0.0));
        values
    }

    /// The values that lie up to eight pixels `across` and `down` from those of `run`. Past an edge
    /// they are zeros or those of another row, which only a tile's overlap gets to see.
    #[inline(always)]
    pub fn beside<S: Simd>(&self, simd: S, run: Run, across: isize, down: isize) -> f32x8<S> {
        let first =
            ((PADDING + run.y) * TILE + run.x).wrapping_add_signed(down * TILE as isize + across);
        f32x8::from_slice(simd, &self.0.0.as_flattened()[first..first + LANES])
    }

    /// The values of `run` with their neighbours at `distance`, weighted 1, 2, 1 each way.
    #[inline(always)]
    pub fn smoothed<S: Simd>(&self, simd: S, run: Run, distance: isize) -> f32x8<S> {
        let above = self.across(simd, run, distance, -distance);
        let level = self.across(simd, run, distance, 0);
        let below = self.across(simd, run, distance, distance);
        ((above + below) + (level + level)) * (1.0 / 16.0)
    }

    #[inline(always)]
    fn across<S: Simd>(&self, simd: S, run: Run, distance: isize, down: isize) -> f32x8<S> {
        let middle = self.beside(simd, run, 0, down);
        let sides =
            self.beside(simd, run, -distance, down) + self.beside(simd, run, distance, down);
        sides + (middle + middle)
    }
}

impl Deref for Plane {
    type Target = [[f32; TILE]];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0.0[PADDING..PADDING + TILE]
    }
}

impl DerefMut for Plane {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0.0[PADDING..PADDING + TILE]
    }
}
