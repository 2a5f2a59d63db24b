//! One stroke with round ends, as coverage.

use std::ops::Range;

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::light::Light;
use crate::monster::{Bounds, Point, Segment};
use crate::render::raster::{LANES, Patch, Run, TILE, cells, lane_centres};
use crate::scene::{Draw, LinearRgb};

/// A stroke to be drawn.
pub struct Stroke {
    /// In a tile's own pixels.
    pub segment: Segment,
    /// Its colour.
    pub color: LinearRgb,
    /// Multiplies its coverage.
    pub brightness: f32,
}

/// A round nib. One finer than a pixel is a pixel wide, and fainter.
pub struct Nib {
    /// The distance from a stroke at which a pixel's centre is no longer touched.
    pub reach: f64,
    strength: f32,
}

impl Nib {
    /// A nib of `width` pixels.
    pub fn new(width: f64, draw: Draw) -> Self {
        let fineness = width.min(1.0) as f32;
        let strength = if draw == Draw::Dots { fineness * fineness } else { fineness };
        Self { reach: width.max(1.0) / 2.0 + 0.5, strength }
    }

    /// How much `stroke` covers of the pixel whose centre is `centre`: it falls from all to nothing
    /// over one pixel of distance, and is a half on the stroke's edge.
    #[inline]
    pub fn cover(&self, stroke: Segment, centre: Point) -> f32 {
        let offset = centre - stroke.start;
        let along = (offset * stroke.span.conj()).re / stroke.span.norm_sqr().max(1e-30);
        let distance = (offset - stroke.span * along.clamp(0.0, 1.0)).norm_sqr().sqrt();
        ((self.reach - distance) as f32).clamp(0.0, 1.0) * self.strength
    }

    /// Draws `stroke` wherever it is fuller than what `light` holds.
    ///
    /// A long stroke is clipped to each row of squares, so that a diagonal costs its length and not
    /// the area of its box.
    #[inline(always)]
    pub fn draw<S: Simd>(&self, simd: S, stroke: Stroke, light: &mut Light) {
        if stroke.segment.span.l1_norm() < 2.0 * LANES as f64 {
            return self.draw_rows(simd, &stroke, 0..TILE, light);
        }
        for top in (0..TILE).step_by(LANES) {
            let strip = Bounds::new(0.0, top as f64, TILE as f64, LANES as f64).grown(self.reach);
            if let Some(segment) = strip.clip(stroke.segment) {
                self.draw_rows(simd, &Stroke { segment, ..stroke }, top..top + LANES, light);
            }
        }
    }

    /// [`Self::cover`], for eight pixels at a time.
    #[inline(always)]
    fn draw_rows<S: Simd>(&self, simd: S, stroke: &Stroke, rows: Range<usize>, light: &mut Light) {
        let Segment { start, span } = stroke.segment;
        // Grown by less than the reach, as it is pixels' centres that count.
        let near = Bounds::around(start, 0.0).including(start + span).grown(self.reach - 0.5);
        let near_rows = cells(near.min.im, near.max.im, rows.end);
        let patch = Patch {
            columns: cells(near.min.re, near.max.re, TILE),
            rows: near_rows.start.max(rows.start)..near_rows.end,
        };
        if patch.columns.is_empty() || patch.rows.is_empty() {
            return;
        }
        light.lit.add(&patch);
        let inverse = span / span.norm_sqr().max(1e-30);
        let [across, down] = [span.re as f32, span.im as f32];
        let [red, green, blue] = stroke.color;
        let reach = f32x8::splat(simd, self.reach as f32);
        let strength = self.strength * stroke.brightness;
        for x in (patch.columns.start / LANES * LANES..patch.columns.end).step_by(LANES) {
            let right = lane_centres(simd, x) - start.re as f32;
            for y in patch.rows.clone() {
                let below = f32x8::splat(simd, y as i32 as f32 + 0.5 - start.im as f32);
                let along =
                    (right * inverse.re as f32 + below * inverse.im as f32).max(0.0).min(1.0);
                let (gap_x, gap_y) = (right - along * across, below - along * down);
                let cover = (reach - (gap_x * gap_x + gap_y * gap_y).sqrt()).min(1.0) * strength;
                let run = Run { x, y };
                let is_fuller = cover.simd_gt(light.sums[3].load(simd, run));
                for (plane, value) in light.sums.iter_mut().zip([red, green, blue, 1.0]) {
                    plane.store(run, is_fuller.select(cover * value, plane.load(simd, run)));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From (0, 0) to (8, 0).
    const LEVEL: Segment = Segment { start: Point::ZERO, span: Point::new(8.0, 0.0) };

    #[test]
    fn coverage_falls_over_one_pixel_at_the_edge() {
        let nib = Nib::new(3.0, Draw::Lines);
        let covers = [0.0, 1.0, 1.25, 1.5, -1.5, 2.0].map(|y| nib.cover(LEVEL, Point::new(4.0, y)));
        assert_eq!(covers, [1.0, 1.0, 0.75, 0.5, 0.5, 0.0]);
    }

    #[test]
    fn ends_are_round() {
        // Each point is 5 from the nearer end.
        for (x, y) in [(13.0, 0.0), (11.0, 4.0), (-4.0, -3.0), (-5.0, 0.0)] {
            assert_eq!(Nib::new(10.0, Draw::Lines).cover(LEVEL, Point::new(x, y)), 0.5);
        }
    }

    #[test]
    fn distance_is_measured_square_to_a_slanting_stroke() {
        let slanting = Segment::between(Point::new(1.0, 1.0), Point::new(7.0, 9.0));
        // Its middle is (4, 5), and (4, −3) is square to it and 5 long.
        assert_eq!(Nib::new(10.0, Draw::Lines).cover(slanting, Point::new(8.0, 2.0)), 0.5);
    }

    #[test]
    fn a_fine_line_fades_with_its_width_and_a_fine_dot_with_its_area() {
        let dot = Segment { span: Point::ZERO, ..LEVEL };
        assert_eq!(Nib::new(0.5, Draw::Lines).cover(LEVEL, Point::ONE), 0.5);
        assert_eq!(Nib::new(0.5, Draw::Dots).cover(dot, Point::ZERO), 0.25);
        assert_eq!(Nib::new(0.5, Draw::Dots).cover(dot, Point::ONE), 0.0);
    }
}
