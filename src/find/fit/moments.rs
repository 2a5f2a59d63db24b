//! The first and second moments of a figure.

use crate::find::picture::ScalarImage;
use crate::monster::Point;

/// Where a figure is, how large, and which way it is longest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ImageMoments {
    /// Its centroid.
    pub centre: Point,
    /// The root of the mean squared distance from there.
    pub radius: f64,
    /// The direction of its long axis, in radians.
    pub axis: f64,
}

impl ImageMoments {
    /// Of points, each with its mass.
    pub fn of(masses: impl Iterator<Item = (Point, f64)>) -> Self {
        let mut total = 1e-12;
        let mut sum = Point::ZERO;
        let mut squares = Point::ZERO;
        let mut norms = 0.0;
        for (point, mass) in masses {
            total += mass;
            sum += point * mass;
            squares += point * point * mass;
            norms += point.norm_sqr() * mass;
        }
        let centre = sum / total;
        let radius = (norms / total - centre.norm_sqr()).max(1e-9).sqrt();
        Self { centre, radius, axis: (squares / total - centre * centre).arg() / 2.0 }
    }

    /// Of the pixels that have ink.
    pub fn of_image(ink: &ScalarImage) -> Self {
        let mass_at = |point: Point| f64::from(ink.near(point.re as f32, point.im as f32));
        Self::of(ink.points_above(0.1).map(|point| (point, mass_at(point))))
    }
}
