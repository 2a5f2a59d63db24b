//! A coarse copy of a whole body, which is the same at every size of picture.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use crate::render::marks::{CloudBlocks, Resolution};
use crate::render::plan::{Plan, span_of};
use crate::render::raster::LANES;
use crate::scene::Size;

/// A monster's root is this many cells long.
const CELLS_IN_A_SPAN: f64 = 170.0;

/// A small monster has fewer: no more than one of this share of the picture.
const LEAST_SPAN: f64 = 0.4;

/// Eight grains.
#[derive(Clone, Copy)]
pub struct EightGrains {
    /// Across, down and toward the eye, in cells from the middle of the picture.
    pub axes: [[f32; LANES]; 3],
    /// Spread over cells, they give density.
    pub masses: [f32; LANES],
}

impl EightGrains {
    /// Their coordinates.
    #[inline(always)]
    pub fn places<S: Simd>(&self, simd: S) -> [f32x8<S>; 3] {
        let [xs, ys, zs] = &self.axes;
        [
            f32x8::load_array_ref(simd, xs),
            f32x8::load_array_ref(simd, ys),
            f32x8::load_array_ref(simd, zs),
        ]
    }
}

/// The spots of a body, about two to a cell.
pub struct Grains {
    /// The spots.
    pub eights: Vec<EightGrains>,
    /// Cells to a pixel.
    pub scale: f32,
    /// The middle of the picture, in pixels. A grid that starts there holds still as the body moves.
    pub middle: [f32; 2],
}

impl Grains {
    /// The grains of the copies in `plans` that are in or near a picture of `size`.
    pub fn new(plans: &[Plan], size: Size) -> Self {
        let span = span_of(plans[0].camera.root.length(), size);
        let factor = CELLS_IN_A_SPAN / span.max(LEAST_SPAN * span_of(f64::MAX, size));
        let pixels = size.area() as f64 * factor * factor / plans.len() as f64;
        let resolution = Resolution { factor, pixels, detail: 1.0, tone_match: None };
        let area = size.bounds().scaled(factor);
        let mut blocks = Vec::new();
        for plan in plans {
            CloudBlocks::new(plan, resolution).evenly().find(area.grown(12.0), &mut blocks);
        }
        let mut eights = Vec::new();
        for block in blocks {
            let origin = block.origin - area.centre();
            let [along, across, normal] = block.axes;
            let rows = [
                [origin.re as f32, along[0], across[0], normal[0]],
                [origin.im as f32, along[1], across[1], normal[1]],
                block.depths,
            ];
            let mass = block.light[3];
            eights.extend(block.table.eights().iter().map(|spots| {
                let [xs, ys, zs] = &spots.axes;
                let axis = |[start, x, y, z]: [f32; 4]| {
                    std::array::from_fn(|lane| start + xs[lane] * x + (ys[lane] * y + zs[lane] * z))
                };
                EightGrains { axes: rows.map(axis), masses: spots.masses.map(|share| share * mass) }
            }));
        }
        let middle = size.bounds().centre();
        Self { eights, scale: factor as f32, middle: [middle.re as f32, middle.im as f32] }
    }
}
