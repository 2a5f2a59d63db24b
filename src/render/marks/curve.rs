//! Functions of density, tabulated.
//!
//! A float's bits grow as its logarithm does. So the upper bits of a density index a table and the
//! lower ones interpolate, and no pixel needs a logarithm or a power.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use crate::render::raster::looked_up;

/// The tables run from a density of 2⁻²⁰ to 2¹².
const LEAST_BITS: u32 = (127 - 20) << 23;
const STEP_SHIFT: u32 = 21;
const STEPS: usize = 32 << (23 - STEP_SHIFT);

/// Less than this does not show.
pub const LEAST_DENSITY: f32 = f32::from_bits(LEAST_BITS);
const MOST_DENSITY: f32 = f32::from_bits(LEAST_BITS + ((STEPS as u32) << STEP_SHIFT) - 1);

/// What a pixel shows at one density.
#[derive(Clone, Copy)]
pub struct Response {
    /// How strongly, from 0 to 1.
    pub cover: f32,
    /// How far its colour burns toward white.
    pub burn: f32,
}

/// Two values for each density.
pub struct Curve {
    /// Both values at a step, and then how each rises to the next.
    steps: Box<[[f32; 4]; STEPS]>,
}

impl Curve {
    /// The table of `values`.
    pub fn new(values: impl Fn(f64) -> [f32; 2]) -> Self {
        let at =
            |step: usize| values(f32::from_bits(LEAST_BITS + ((step as u32) << STEP_SHIFT)).into());
        let mut next = at(0);
        let steps = std::array::from_fn(|step| {
            let [first, second] = std::mem::replace(&mut next, at(step + 1));
            [first, second, next[0] - first, next[1] - second]
        });
        Self { steps: Box::new(steps) }
    }

    /// The values at eight densities; zeros where there is too little to show.
    #[inline(always)]
    pub fn at<S: Simd>(&self, density: f32x8<S>) -> [f32x8<S>; 2] {
        let bits: i32x8<S> = density.max(LEAST_DENSITY).min(MOST_DENSITY).bitcast();
        let above = bits - LEAST_BITS as i32;
        let past_step = (above & ((1 << STEP_SHIFT) - 1)).to_float::<f32x8<S>>();
        let between = past_step * (1.0 / (1 << STEP_SHIFT) as f32);
        let [first, second, first_rise, second_rise] = looked_up(&*self.steps, above >> STEP_SHIFT);
        let shows = density.simd_ge(LEAST_DENSITY);
        let nothing = f32x8::splat(density.simd, 0.0);
        [
            shows.select(first + first_rise * between, nothing),
            shows.select(second + second_rise * between, nothing),
        ]
    }
}
