//! A monster of any shape as a tree with mass, which may go on for ever.

use super::pose::{Vector, add_scaled, distance};
use super::{Monster, Pose, Rule, Shape};

/// No child gets more of its parent's mass or work than this, which takes a gene within 7° of
/// collapsing. A chain of such genes then fades out within some hundred levels, so that it ends,
/// and so that the picture is continuous through 0° and 90°.
const LARGEST_SHARE: f64 = 0.985;

/// A subtree somewhere in a monster.
#[derive(Clone, Copy, Debug)]
pub struct Twig {
    /// Its root segment.
    pub pose: Pose,
    /// That segment's length.
    pub length: f64,
    /// Its share of the ink.
    pub mass: f64,
    /// Its share of the work: its squared length, for a triangle whose reach is 1.
    pub work: f64,
    /// Which subtree it is.
    pub state: u16,
    /// The levels below it, or none for the limit.
    pub levels: Option<u8>,
}

/// A subtree on the unit segment, summed up.
#[derive(Clone, Copy, Debug)]
struct Hull {
    centre: Vector,
    radius: f64,
    centroid: Vector,
}

/// The children of every state, and a hull for each.
#[derive(Clone, Debug)]
pub struct Growth {
    branching: usize,
    children: Vec<Twig>,
    /// Those of a last level that is still rising.
    rising: Option<Vec<Twig>>,
    hulls: Vec<Hull>,
    root: Twig,
}

/// The children of the unit segment in each state.
pub(super) fn first_children(monster: &Monster, rise: f64) -> Vec<Twig> {
    let (states, branching) = (monster.genome.genes().len(), monster.shape.branching());
    let poses: Vec<Pose> = if monster.shape == Shape::Space {
        monster
            .genome
            .genes()
            .iter()
            .flat_map(|&gene| Pose::children(gene, monster.reach, rise))
            .collect()
    } else {
        let rule = Rule::new(monster, rise);
        (0..states)
            .flat_map(|state| rule.children(state))
            .map(|child| Pose::flat(child.segment))
            .collect()
    };
    let mut twigs: Vec<Twig> = (poses.into_iter().zip((0..states).cycle()))
        .map(|(pose, state)| {
            let length = distance(pose.axes[0], [0.0; 3]);
            let (mass, work) = (length.powf(2.0 * monster.fill), length * length);
            Twig { pose, length, mass, work, state: state as u16, levels: None }
        })
        .collect();
    for family in twigs.chunks_mut(branching) {
        let (mass, work) =
            family.iter().fold((0.0, 0.0), |sum, twig| (sum.0 + twig.mass, sum.1 + twig.work));
        for twig in family {
            (twig.mass, twig.work) =
                ((twig.mass / mass).min(LARGEST_SHARE), (twig.work / work).min(LARGEST_SHARE));
        }
    }
    twigs
}

impl Growth {
    /// The tree of `monster` to `depth`, or without end.
    pub fn new(monster: &Monster, depth: Option<f64>) -> Self {
        // The root's guide is its own apex, so the first gene's side cancels.
        let side =
            if monster.shape == Shape::Space { Pose::side(monster.genome.gene(0)) } else { 1.0 };
        let pose =
            Pose { axes: [[1.0, 0.0, 0.0], [0.0, side, 0.0], [0.0, 0.0, side]], ..Pose::UNIT };
        let levels = depth.map(|depth| depth.ceil() as u8);
        let middle = [0.5, 0.0, 0.0];
        let mut growth = Self {
            branching: monster.shape.branching(),
            children: first_children(monster, 1.0),
            rising: depth
                .map(f64::fract)
                .filter(|rise| *rise > 0.0)
                .map(|rise| first_children(monster, rise)),
            hulls: vec![
                Hull { centre: middle, radius: 0.5, centroid: middle };
                monster.genome.genes().len()
            ],
            root: Twig { pose, length: 1.0, mass: 1.0, work: 1.0, state: 0, levels },
        };
        growth.find_hulls(levels.map_or((20_000 / growth.states()).clamp(24, 300), usize::from));
        growth
    }

    /// Goes down level by level until the hulls have settled.
    fn find_hulls(&mut self, most_levels: usize) {
        for _ in 0..most_levels {
            let deeper: Vec<Hull> =
                self.children.chunks(self.branching).map(|it| self.hull_of(it)).collect();
            let moved = |(old, new): (&Hull, &Hull)| {
                (old.radius - new.radius).abs()
                    + distance(old.centre, new.centre)
                    + distance(old.centroid, new.centroid)
            };
            let has_settled = self.hulls.iter().zip(&deeper).map(moved).all(|it| it < 3e-4);
            self.hulls = deeper;
            if has_settled {
                break;
            }
        }
        // They are approached from within, and must hold a segment that is not split at all.
        for hull in &mut self.hulls {
            let ends = [[0.0; 3], [1.0, 0.0, 0.0]].map(|end| distance(hull.centre, end));
            hull.radius = 1.05 * hull.radius.max(ends[0]).max(ends[1]);
        }
    }

    fn hull_of(&self, family: &[Twig]) -> Hull {
        let mass: f64 = family.iter().map(|child| child.mass).sum();
        let parts = family.iter().map(|child| {
            let below = self.hulls[usize::from(child.state)];
            let centroid = child.pose.at(below.centroid).map(|it| it * child.mass / mass);
            Hull {
                centre: child.pose.at(below.centre),
                radius: child.length * below.radius,
                centroid,
            }
        });
        let both = |first: Hull, second: Hull| {
            let gap = distance(first.centre, second.centre);
            let radius =
                ((gap + first.radius + second.radius) / 2.0).max(first.radius).max(second.radius);
            let along = ((radius - first.radius) / gap.max(1e-300)).min(1.0);
            let centre =
                add_scaled(first.centre, add_scaled(second.centre, first.centre, -1.0), along);
            Hull { centre, radius, centroid: add_scaled(first.centroid, second.centroid, 1.0) }
        };
        parts.reduce(both).unwrap_or(self.hulls[0])
    }

    /// How many states there are.
    pub fn states(&self) -> usize {
        self.hulls.len()
    }

    /// The whole monster, on the unit segment.
    pub fn root(&self) -> Twig {
        self.root
    }

    /// The children of `twig`, in drawing order; none at the last level.
    pub fn children<'a>(&'a self, twig: &'a Twig) -> impl Iterator<Item = Twig> + 'a {
        let all = self.rising.as_ref().filter(|_| twig.levels == Some(1)).unwrap_or(&self.children);
        let count = if twig.levels == Some(0) { 0 } else { self.branching };
        all[usize::from(twig.state) * self.branching..][..count].iter().map(move |child| Twig {
            pose: twig.pose.carry(&child.pose),
            length: twig.length * child.length,
            mass: twig.mass * child.mass,
            work: twig.work * child.work,
            state: child.state,
            levels: twig.levels.map(|levels| levels - 1),
        })
    }

    /// Calls `visit` with each dot under `twig`, in order. The depth must be fixed.
    pub fn each_end<E>(
        &self,
        twig: &Twig,
        visit: &mut impl FnMut(Vector) -> Result<(), E>,
    ) -> Result<(), E> {
        match twig.levels {
            Some(1..) => self.children(twig).try_for_each(|child| self.each_end(&child, visit)),
            _ => visit(twig.pose.end()),
        }
    }

    /// The centre and radius of a ball that holds `twig`.
    pub fn ball(&self, twig: &Twig) -> (Vector, f64) {
        let hull = &self.hulls[usize::from(twig.state)];
        (twig.pose.at(hull.centre), twig.length * hull.radius)
    }

    /// Where `twig` puts its mass if it is not split: its centroid, or at a fixed depth its end.
    pub fn spot(&self, twig: &Twig) -> Vector {
        match twig.levels {
            None => twig.pose.at(self.hulls[usize::from(twig.state)].centroid),
            Some(_) => twig.pose.end(),
        }
    }

    /// How many twigs there are, on average, when a monster is split until each has at most the
    /// work w; in units of 1 / w. Uneven genes shed many small ones.
    pub fn twigs_per_work(&self) -> f64 {
        let entropy: f64 = self.children.iter().map(|it| -it.work * it.work.max(1e-300).ln()).sum();
        self.states() as f64 / entropy.max(0.2 * self.states() as f64)
    }

    /// What a level multiplies the sum of squared lengths by, on average.
    pub fn swelling(&self) -> f64 {
        self.children.iter().map(|child| child.length * child.length).sum::<f64>()
            / self.states() as f64
    }

    /// Points that outline what shows of the monster. They move continuously with the genes: each
    /// slides out from its parent's as its twig becomes large and dense enough to count.
    pub fn landmarks(&self) -> Vec<Vector> {
        let mut landmarks = Vec::new();
        self.add_landmarks(&self.root, self.spot(&self.root), 1.0, &mut landmarks);
        landmarks
    }

    fn add_landmarks(
        &self,
        twig: &Twig,
        from: Vector,
        inherited: f64,
        landmarks: &mut Vec<Vector>,
    ) {
        let density = twig.mass / (twig.length * twig.length).max(1e-300);
        let counts = inherited.min(twig.work * 600.0 - 0.3).min(density * 60.0 - 0.3);
        if counts > 0.0 {
            let landmark = add_scaled(from, add_scaled(self.spot(twig), from, -1.0), counts);
            landmarks.push(landmark);
            self.children(twig)
                .for_each(|child| self.add_landmarks(&child, landmark, counts, landmarks));
        }
    }
}
