//! What one layer has put in each pixel of a tile.

use fearless_simd::prelude::*;

use crate::render::raster::{Plane, Runs};

/// A tile's light. Between uses, and outside its lit runs, it is dark.
pub struct Light {
    /// Linear red, green and blue times the mass, and the mass.
    pub sums: [Plane; 4],
    /// Where any of it may be.
    pub lit: Runs,
}

impl Light {
    /// A dark tile.
    pub fn new() -> Self {
        Self { sums: std::array::from_fn(|_| Plane::new()), lit: Runs::NONE }
    }

    /// Adds `weight` times the light of `other`, and leaves that dark.
    #[inline(always)]
    pub fn absorb<S: Simd>(&mut self, simd: S, other: &mut Self, weight: f32) {
        let lit = other.lit.take();
        for run in lit.list().iter() {
            for (sum, plane) in self.sums.iter_mut().zip(&mut other.sums) {
                sum.add(run, plane.take(simd, run) * weight);
            }
        }
        self.lit.include(&lit);
    }
}

/// How a tile's lit pixels show. Elsewhere it holds anything.
pub struct Responses {
    /// How strongly.
    pub cover: Plane,
    /// How far they burn toward white.
    pub burn: Plane,
}
