//! A monster of any shape as a tree with mass, which may go on for ever.

use super::form::Monster;
use super::genome::Gene;
use super::hull::Hull;
use super::pose::Pose;
use super::shape::Shape;
use super::subtree::{Subtree, first_children};
use super::vector::Vector;

/// The children of every state, and a hull for each.
#[derive(Clone, Debug)]
pub struct MassTree {
    branching: usize,
    is_flat: bool,
    children: Vec<Subtree>,
    /// Those of a last level that is still rising.
    rising: Option<Vec<Subtree>>,
    /// Each gene's apex on the unit segment, and how far those of the last level have risen.
    apexes: Vec<Vector>,
    rise: f64,
    hulls: Vec<Hull>,
    root: Subtree,
}

impl MassTree {
    /// The tree of `monster` to `depth`, or without end.
    pub fn new(monster: &Monster, depth: Option<f64>) -> Self {
        // The root's guide is its own apex, so the first gene's side cancels.
        let side =
            if monster.shape == Shape::Space { Pose::side(monster.genome.gene(0)) } else { 1.0 };
        let pose =
            Pose { axes: [[1.0, 0.0, 0.0], [0.0, side, 0.0], [0.0, 0.0, side]], ..Pose::UNIT };
        let levels = depth.map(|depth| depth.ceil() as u8);
        let root = Subtree { pose, length: 1.0, mass: 1.0, work: 1.0, state: 0, levels };

        let branching = monster.shape.branching();
        let children = first_children(monster, 1.0);
        let rise = depth.map_or(0.0, f64::fract);
        let rising = if rise > 0.0 { Some(first_children(monster, rise)) } else { None };
        let apex = |&gene: &Gene| {
            let twist = gene.twist.filter(|_| monster.shape == Shape::Space);
            let [first, _] = Pose::children(Gene { twist, ..gene }, monster.reach, 1.0);
            first.end()
        };
        let apexes = monster.genome.genes().iter().map(apex).collect();
        let hulls = Hull::of_states(&children, branching, levels);
        Self {
            branching,
            is_flat: monster.shape != Shape::Space,
            children,
            rising,
            apexes,
            rise,
            hulls,
            root,
        }
    }

    /// Whether it lies in the plane.
    pub fn is_flat(&self) -> bool {
        self.is_flat
    }

    /// How many states there are.
    pub fn states(&self) -> usize {
        self.hulls.len()
    }

    /// The whole monster, on the unit segment.
    pub fn root(&self) -> Subtree {
        self.root
    }

    /// The children of `parent`, in drawing order; none at the last level.
    #[inline(always)]
    pub fn children<'a>(&'a self, parent: &'a Subtree) -> Children<'a> {
        let of_all_states = match &self.rising {
            Some(rising) if parent.levels == Some(1) => rising,
            _ => &self.children,
        };
        let count = if parent.is_leaf() { 0 } else { self.branching };
        let family = &of_all_states[usize::from(parent.state) * self.branching..][..count];
        Children { parent, family: family.iter(), is_flat: self.is_flat }
    }

    /// How far the apexes of the last level have risen, up to 1.
    pub fn last_rise(&self) -> f64 {
        if self.rise > 0.0 { self.rise } else { 1.0 }
    }

    /// The one or two apexes that are raised on the segment of `subtree`, to `rise` of their height.
    #[inline]
    pub fn apexes(&self, subtree: &Subtree, rise: f64) -> impl Iterator<Item = Vector> {
        let rise = if subtree.levels == Some(1) { rise * self.last_rise() } else { rise };
        let count = self.branching - 1;
        (0..count).map(move |order| {
            let [x, y, z] =
                self.apexes[(usize::from(subtree.state) * count + order) % self.states()];
            self.carried(subtree, [x, y * rise, z * rise])
        })
    }

    /// Calls `visit` with each dot under `subtree`, in order. The depth must be fixed.
    pub fn each_end<E>(
        &self,
        subtree: &Subtree,
        visit: &mut impl FnMut(Vector) -> Result<(), E>,
    ) -> Result<(), E> {
        match subtree.levels {
            Some(1..) => self.children(subtree).try_for_each(|child| self.each_end(&child, visit)),
            _ => visit(subtree.pose.end()),
        }
    }

    /// The centre and radius of a ball that holds `subtree`.
    #[inline]
    pub fn ball(&self, subtree: &Subtree) -> (Vector, f64) {
        let hull = &self.hulls[usize::from(subtree.state)];
        (self.carried(subtree, hull.centre), subtree.length * hull.radius)
    }

    /// Where `subtree` puts its mass if it is not split: its centroid, or at a fixed depth its end.
    #[inline]
    pub fn spot(&self, subtree: &Subtree) -> Vector {
        match subtree.levels {
            None => self.carried(subtree, self.hulls[usize::from(subtree.state)].centroid),
            Some(_) => subtree.pose.end(),
        }
    }

    #[inline(always)]
    fn carried(&self, subtree: &Subtree, point: Vector) -> Vector {
        if self.is_flat { subtree.pose.at_in_plane(point) } else { subtree.pose.at(point) }
    }

    /// How many subtrees there are, on average, when a monster is split until each has at most the
    /// work w; in units of 1 / w. Uneven genes shed many small ones.
    pub fn subtrees_per_work(&self) -> f64 {
        let entropy: f64 =
            self.children.iter().map(|child| -child.work * child.work.max(1e-300).ln()).sum();
        self.states() as f64 / entropy.max(0.2 * self.states() as f64)
    }

    /// The length of the longest child, where its parent has 1.
    pub fn longest_child(&self) -> f64 {
        self.children.iter().map(|child| child.length).fold(0.0, f64::max)
    }

    /// What a level multiplies the sum of squared lengths by, on average.
    pub fn swelling(&self) -> f64 {
        let area: f64 = self.children.iter().map(|child| child.length * child.length).sum();
        area / self.states() as f64
    }
}

/// See [`MassTree::children`].
pub struct Children<'a> {
    parent: &'a Subtree,
    /// The children of the unit segment.
    family: std::slice::Iter<'a, Subtree>,
    is_flat: bool,
}

impl Children<'_> {
    #[inline(always)]
    fn placed(&self, child: &Subtree) -> Subtree {
        let parent = self.parent;
        let pose = &parent.pose;
        Subtree {
            pose: if self.is_flat {
                pose.carry_in_plane(&child.pose)
            } else {
                pose.carry(&child.pose)
            },
            length: parent.length * child.length,
            mass: parent.mass * child.mass,
            work: parent.work * child.work,
            state: child.state,
            levels: parent.levels.map(|levels| levels - 1),
        }
    }
}

impl Iterator for Children<'_> {
    type Item = Subtree;

    #[inline(always)]
    fn next(&mut self) -> Option<Subtree> {
        let child = self.family.next()?;
        Some(self.placed(child))
    }
}

impl DoubleEndedIterator for Children<'_> {
    fn next_back(&mut self) -> Option<Subtree> {
        let child = self.family.next_back()?;
        Some(self.placed(child))
    }
}
