//! A monster reduced to weighted points, and where they are laid.

use super::moments::ImageMoments;
use crate::monster::{Monster, Point, Rule, Segment};

/// A monster is split until no segment has more than this share of the root's squared length.
const LARGEST_MASS: f64 = 1.0 / 2000.0;
const MOST_POINTS: usize = 8000;
const LAST_LEVEL: usize = 24;

/// A monster on the root from 0 to 1, cut into small segments.
pub struct PointMasses {
    /// The middle and the squared length of each segment.
    pub points: Vec<(Point, f64)>,
    /// Of those.
    pub moments: ImageMoments,
}

impl PointMasses {
    /// Splits `monster` evenly.
    pub fn of(monster: &Monster) -> Self {
        let rule = Rule::new(monster, 1.0);
        let mut open = vec![(Segment { start: Point::ZERO, span: Point::ONE }, 0)];
        let mut next = Vec::new();
        let mut points = Vec::with_capacity(MOST_POINTS / 2);
        for level in 0..=LAST_LEVEL {
            let is_last = level == LAST_LEVEL || points.len() + open.len() > MOST_POINTS;
            for (segment, state) in open.drain(..) {
                let mass = segment.span.norm_sqr();
                if is_last || mass < LARGEST_MASS {
                    points.push((segment.start + segment.span / 2.0, mass));
                } else {
                    let children = rule.children(state).iter();
                    next.extend(children.map(|child| (segment.carry(child.segment), child.state)));
                }
            }
            std::mem::swap(&mut open, &mut next);
        }
        Self { moments: ImageMoments::of(points.iter().copied()), points }
    }
}

/// Where a monster is laid, once it has the silhouette's centre and size.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Turns and scales it.
    pub factor: Point,
    /// Moves it, in radii of the silhouette.
    pub shift: Point,
}

impl Placement {
    /// Only turned.
    pub fn turned(radians: f64) -> Self {
        Self { factor: Point::cis(radians), shift: Point::ZERO }
    }

    /// The root that lays `masses` on a figure with the moments `on`.
    pub fn root(self, masses: &PointMasses, on: ImageMoments) -> Segment {
        let span = self.factor * on.radius / masses.moments.radius;
        Segment { start: on.centre + self.shift * on.radius - span * masses.moments.centre, span }
    }
}
