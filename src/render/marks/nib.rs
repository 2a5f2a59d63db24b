//! One stroke with round ends, as coverage.

use super::accumulator::Accumulator;
use crate::monster::{Bounds, Point, Segment};
use crate::render::raster::{TILE, cells};
use crate::scene::{Draw, LinearRgb};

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

    /// Draws `stroke`, in a tile's own pixels, wherever it is fuller than what `light` holds.
    ///
    /// A stroke that crosses many rows is clipped to each, so that a long diagonal costs its length
    /// and not the area of its box.
    pub fn draw(
        &self,
        stroke: Segment,
        color: LinearRgb,
        brightness: f32,
        light: &mut Accumulator,
    ) {
        let [red, green, blue] = color;
        // Grown by less than the reach, as it is pixels' centres that count.
        let around = |part: Segment| {
            Bounds::around(part.start, 0.0).including(part.end()).grown(self.reach - 0.5)
        };
        let whole = around(stroke);
        for row in cells(whole.min.im, whole.max.im, TILE) {
            let y = row as f64 + 0.5;
            let near = if stroke.span.im.abs() < 4.0 {
                whole
            } else {
                let crossing = |y: f64| {
                    let along = ((y - stroke.start.im) / stroke.span.im).clamp(0.0, 1.0);
                    stroke.at(along.into())
                };
                around(Segment::between(crossing(y - self.reach), crossing(y + self.reach)))
            };
            for column in cells(near.min.re, near.max.re, TILE) {
                let pixel = &mut light.row(row)[column];
                if pixel[3] < self.strength * brightness {
                    let cover = brightness * self.cover(stroke, Point::new(column as f64 + 0.5, y));
                    if cover > pixel[3] {
                        *pixel = [red * cover, green * cover, blue * cover, cover];
                    }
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
