//! From a monster's own space to the picture's pixels.

use super::perspective::Perspective;
use crate::monster::{Bounds, MassTree, Point, Pose, Segment, Subtree, Vector, add_scaled};

/// One copy of a monster, as it is seen.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// The root, in pixels.
    pub root: Segment,
    /// Whether the copy is a mirror image.
    pub is_mirrored: bool,
    /// None in the plane.
    pub perspective: Option<Perspective>,
}

/// A point as a camera sees it.
pub struct Projected {
    /// Where it is in the picture.
    pub pixel: Point,
    /// How much larger things look there than in the monster's middle.
    pub nearness: f64,
}

impl Camera {
    /// The same view in a picture `factor` times as large.
    pub fn scaled(self, factor: f64) -> Self {
        Self { root: self.root.scaled(factor), ..self }
    }

    /// A vector in pixels, without its depth.
    #[inline(always)]
    fn in_pixels(&self, [x, y, _]: Vector) -> Point {
        self.root.span * Point::new(x, if self.is_mirrored { -y } else { y })
    }

    /// Where and how large `point` is seen.
    #[inline(always)]
    pub fn project(&self, point: Vector) -> Projected {
        let Some(perspective) = &self.perspective else {
            return Projected { pixel: self.root.start + self.in_pixels(point), nearness: 1.0 };
        };
        let point = perspective.pose.at(point);
        let nearness = perspective.nearness(point[2]);
        let middle = self.root.at(Point::new(0.5, 0.0));
        Projected { pixel: middle + self.in_pixels(point) * nearness, nearness }
    }

    /// A small subtree's origin and axes in pixels. Perspective hardly changes across it.
    #[inline(always)]
    pub fn flatten(&self, pose: &Pose) -> (Point, [Point; 3]) {
        let Projected { pixel: origin, nearness } = self.project(pose.origin);
        let Some(perspective) = &self.perspective else {
            return (origin, pose.axes.map(|axis| self.in_pixels(axis)));
        };
        let seen = perspective.pose.carry(pose);
        let flattened = |axis: Vector| {
            // A step toward the eye is also seen as a step away from the middle.
            let outward = axis[2] * nearness / perspective.distance;
            self.in_pixels(add_scaled(axis, seen.origin, outward)) * nearness
        };
        (origin, seen.axes.map(flattened))
    }

    /// How far toward the eye a subtree's origin lies, and its three axes point, in pixels.
    #[inline(always)]
    pub fn depths(&self, pose: &Pose) -> [f64; 4] {
        let Some(perspective) = &self.perspective else { return [0.0; 4] };
        let Pose { origin, axes: [along, across, normal] } = perspective.pose.carry(pose);
        [origin, along, across, normal].map(|[.., depth]| depth * self.root.length())
    }

    /// The share of light that reaches the eye from where things look `nearness` times larger.
    #[inline(always)]
    pub fn light(&self, nearness: f64) -> f64 {
        match &self.perspective {
            Some(perspective) => nearness.powf(2.0 + 8.0 * perspective.fog).min(40.0),
            None => 1.0,
        }
    }

    /// A square that holds all that is seen of `subtree`.
    #[inline(always)]
    pub fn cover(&self, tree: &MassTree, subtree: &Subtree) -> Bounds {
        let (centre, radius) = tree.ball(subtree);
        let slack = match &self.perspective {
            Some(perspective) => {
                1.3 * perspective.nearness(perspective.pose.at(centre)[2] + radius)
            }
            None => 1.0,
        };
        Bounds::around(self.project(centre).pixel, radius * self.root.length() * slack)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A root of 100 pixels along the x axis, seen from 4 roots away.
    fn camera(fog: f64) -> Camera {
        let perspective = Some(Perspective { pose: Pose::UNIT, distance: 4.0, fog });
        Camera { root: Segment::UNIT.scaled(100.0), is_mirrored: false, perspective }
    }

    #[test]
    fn half_way_to_the_eye_things_look_twice_as_large() {
        let seen = camera(0.0).project([0.25, 0.5, 2.0]);
        assert_eq!(seen.nearness, 2.0);
        assert_eq!(seen.pixel, Point::new(100.0, 100.0));
        let mirror = Camera { is_mirrored: true, ..camera(0.0) };
        assert_eq!(mirror.project([0.25, 0.5, 2.0]).pixel, Point::new(100.0, -100.0));
    }

    #[test]
    fn light_falls_with_the_square_of_distance_and_faster_in_fog() {
        assert_eq!(camera(0.0).light(0.5), 0.25);
        assert_eq!(camera(0.25).light(0.5), 0.0625);
    }
}
