//! A bounding ball and a centroid for each of a monster's subtree shapes.

use super::subtree::Subtree;
use super::vector::{Vector, add_scaled, distance, scaled};

/// Hulls that move less than this from one level to the next have settled.
const SETTLED: f64 = 3e-4;

/// A subtree on the unit segment, summed up.
#[derive(Clone, Copy, Debug)]
pub struct Hull {
    /// The centre of a ball that holds it.
    pub centre: Vector,
    /// That ball's radius.
    pub radius: f64,
    /// Its centre of mass.
    pub centroid: Vector,
}

impl Hull {
    const SEGMENT: Self = Self { centre: [0.5, 0.0, 0.0], radius: 0.5, centroid: [0.5, 0.0, 0.0] };

    /// One for each state, whose `children` come in families of `branching`. It goes down level by
    /// level, to `levels` or until the hulls have settled.
    pub fn of_states(children: &[Subtree], branching: usize, levels: Option<u8>) -> Vec<Self> {
        let states = children.len() / branching;
        let most_levels = levels.map_or((20_000 / states).clamp(24, 300), usize::from);
        let mut hulls = vec![Self::SEGMENT; states];
        let mut below = hulls.clone();
        for _ in 0..most_levels {
            let mut has_settled = true;
            below.copy_from_slice(&hulls);
            for (state, family) in children.chunks(branching).enumerate().rev() {
                // The limit is reached sooner when each takes the newest of the others.
                let deeper =
                    Self::of_family(family, if levels.is_some() { &below } else { &hulls });
                has_settled = has_settled && hulls[state].gap(&deeper) < SETTLED;
                hulls[state] = deeper;
            }
            if has_settled {
                break;
            }
        }
        // They are approached from within, and must hold a segment that is not split at all.
        for hull in &mut hulls {
            let to_start = distance(hull.centre, [0.0; 3]);
            let to_end = distance(hull.centre, [1.0, 0.0, 0.0]);
            hull.radius = 1.05 * hull.radius.max(to_start).max(to_end);
        }
        hulls
    }

    fn of_family(family: &[Subtree], hulls: &[Self]) -> Self {
        let per_mass = family.iter().map(|child| child.mass).sum::<f64>().recip();
        let part = |child: &Subtree| {
            let below = &hulls[usize::from(child.state)];
            Self {
                centre: child.pose.at(below.centre),
                radius: child.length * below.radius,
                centroid: scaled(child.pose.at(below.centroid), child.mass * per_mass),
            }
        };
        let mut whole = part(&family[0]);
        for child in &family[1..] {
            whole = whole.joined(part(child));
        }
        whole
    }

    /// The smallest ball that holds both, and the sum of their centroids, which come weighted.
    fn joined(self, other: Self) -> Self {
        let gap = distance(self.centre, other.centre);
        let radius = ((gap + self.radius + other.radius) / 2.0).max(self.radius).max(other.radius);
        let along = ((radius - self.radius) / gap.max(1e-300)).min(1.0);
        let way = add_scaled(other.centre, self.centre, -1.0);
        Self {
            centre: add_scaled(self.centre, way, along),
            radius,
            centroid: add_scaled(self.centroid, other.centroid, 1.0),
        }
    }

    fn gap(&self, other: &Self) -> f64 {
        (self.radius - other.radius).abs()
            + distance(self.centre, other.centre)
            + distance(self.centroid, other.centroid)
    }
}
