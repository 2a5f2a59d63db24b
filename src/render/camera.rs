//! From a monster's own space to the picture's pixels.

use super::View;
use crate::monster::{Bounds, Growth, Point, Pose, Segment, Twig, Vector, add_scaled};

/// The point that the eye looks at: the centre of the box round a monster's landmarks.
pub fn middle(landmarks: &[Vector]) -> Vector {
    let extreme =
        |axis: usize, pick: fn(f64, f64) -> f64| landmarks.iter().map(|it| it[axis]).reduce(pick);
    [0, 1, 2].map(|axis| {
        (extreme(axis, f64::min).unwrap_or(0.0) + extreme(axis, f64::max).unwrap_or(0.0)) / 2.0
    })
}

/// An eye in space.
#[derive(Clone, Copy, Debug)]
pub struct Eye {
    /// Carries the monster so that its middle is at the origin, and the eye is on the z axis.
    pose: Pose,
    distance: f64,
    fog: f64,
}

impl Eye {
    /// The eye that `view` describes, looking at `growth`.
    pub fn new(view: &View, growth: &Growth) -> Self {
        let [(yaw_sin, yaw_cos), (sin, cos)] =
            [view.yaw, view.pitch].map(|it| (it % 360.0).to_radians().sin_cos());
        let yaw = Pose {
            axes: [[1.0, 0.0, 0.0], [0.0, yaw_cos, yaw_sin], [0.0, -yaw_sin, yaw_cos]],
            ..Pose::UNIT
        };
        let pitch =
            Pose { axes: [[cos, 0.0, -sin], [0.0, 1.0, 0.0], [sin, 0.0, cos]], ..Pose::UNIT };
        let centring = Pose { origin: middle(&growth.landmarks()).map(|it| -it), ..Pose::UNIT };
        Self { pose: pitch.carry(&yaw).carry(&centring), distance: view.distance, fog: view.fog }
    }

    /// How much larger things look at `depth` than in the middle. What passes the eye stays before it.
    fn nearness(&self, depth: f64) -> f64 {
        self.distance / (self.distance - depth).max(0.2 * self.distance)
    }
}

/// One copy of a monster, as it is seen.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// The root, in pixels.
    pub root: Segment,
    /// Whether the copy is a mirror image.
    pub is_mirrored: bool,
    /// None in the plane.
    pub eye: Option<Eye>,
}

impl Camera {
    /// The same view in a picture `factor` times as large.
    pub fn scaled(self, factor: f64) -> Self {
        Self {
            root: Segment { start: self.root.start * factor, span: self.root.span * factor },
            ..self
        }
    }

    fn flat(&self, [x, y, _]: Vector) -> Point {
        self.root.span * Point::new(x, if self.is_mirrored { -y } else { y })
    }

    /// Where a point is seen, and how much larger things look there.
    pub fn see(&self, point: Vector) -> (Point, f64) {
        let Some(eye) = &self.eye else { return (self.root.start + self.flat(point), 1.0) };
        let point = eye.pose.at(point);
        let nearness = eye.nearness(point[2]);
        (self.root.at(Point::new(0.5, 0.0)) + self.flat(point) * nearness, nearness)
    }

    /// A small subtree's origin and axes in pixels. Perspective hardly changes across it.
    pub fn flatten(&self, pose: &Pose) -> (Point, [Point; 3]) {
        let (origin, nearness) = self.see(pose.origin);
        let Some(eye) = &self.eye else { return (origin, pose.axes.map(|axis| self.flat(axis))) };
        let seen = eye.pose.carry(pose);
        let axis = |axis: Vector| add_scaled(axis, seen.origin, axis[2] * nearness / eye.distance);
        (origin, seen.axes.map(|it| self.flat(axis(it)) * nearness))
    }

    /// The share of light that reaches the eye from where things look `nearness` times larger.
    pub fn light(&self, nearness: f64) -> f64 {
        self.eye.map_or(1.0, |eye| nearness.powf(2.0 + 8.0 * eye.fog).min(40.0))
    }

    /// A square that holds all that is seen of `twig`.
    pub fn cover(&self, growth: &Growth, twig: &Twig) -> Bounds {
        let (centre, radius) = growth.ball(twig);
        let slack = self.eye.map_or(1.0, |eye| 1.3 * eye.nearness(eye.pose.at(centre)[2] + radius));
        Bounds::around(self.see(centre).0, radius * self.root.length() * slack)
    }
}
