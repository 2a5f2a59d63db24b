//! How a monster in space is looked at.

use crate::monster::{MassTree, Pose, middle};
use crate::scene::View;

/// An eye that looks at a monster's middle.
#[derive(Clone, Copy, Debug)]
pub struct Perspective {
    /// Carries the monster so that its middle is at the origin, and the eye is on the z axis.
    pub pose: Pose,
    /// How far off the eye is, in lengths of the root.
    pub distance: f64,
    /// How quickly light fades with distance.
    pub fog: f64,
}

impl Perspective {
    /// The eye that `view` describes, looking at `tree`.
    pub fn new(view: &View, tree: &MassTree) -> Self {
        let (sin, cos) = (view.yaw % 360.0).to_radians().sin_cos();
        let yaw = Pose { axes: [[1.0, 0.0, 0.0], [0.0, cos, sin], [0.0, -sin, cos]], ..Pose::UNIT };
        let (sin, cos) = (view.pitch % 360.0).to_radians().sin_cos();
        let pitch =
            Pose { axes: [[cos, 0.0, -sin], [0.0, 1.0, 0.0], [sin, 0.0, cos]], ..Pose::UNIT };
        let [x, y, z] = middle(tree);
        let centring = Pose { origin: [-x, -y, -z], ..Pose::UNIT };
        Self { pose: pitch.carry(&yaw).carry(&centring), distance: view.distance, fog: view.fog }
    }

    /// How much larger things look at `depth` than in the middle. What passes the eye stays before it.
    pub fn nearness(&self, depth: f64) -> f64 {
        self.distance / (self.distance - depth).max(0.2 * self.distance)
    }
}
