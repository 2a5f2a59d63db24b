//! A part of a monster, with its shares of the ink and of the work.

use super::form::Monster;
use super::pose::Pose;
use super::rule::Rule;
use super::shape::Shape;
use super::vector::norm;

/// No child gets more of its parent's mass or work than this, which takes a gene within 7° of
/// collapsing. A chain of such genes then fades out within some hundred levels, so that it ends,
/// and so that the picture is continuous through 0° and 90°.
const LARGEST_SHARE: f64 = 0.985;

/// A subtree somewhere in a monster.
#[derive(Clone, Copy, Debug)]
pub struct Subtree {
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

impl Subtree {
    /// Whether it is a segment of the last level.
    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.levels == Some(0)
    }
}

/// The children of the unit segment in each state, with their apexes risen `rise` of the way.
pub fn first_children(monster: &Monster, rise: f64) -> Vec<Subtree> {
    let states = monster.genome.genes().len();
    let mut children = Vec::with_capacity(states * monster.shape.branching());
    for (number, pose) in first_poses(monster, rise).into_iter().enumerate() {
        let length = norm(pose.axes[0]);
        children.push(Subtree {
            pose,
            length,
            mass: length.powf(2.0 * monster.fill),
            work: length * length,
            state: (number % states) as u16,
            levels: None,
        });
    }
    for family in children.chunks_mut(monster.shape.branching()) {
        let mass: f64 = family.iter().map(|child| child.mass).sum();
        let work: f64 = family.iter().map(|child| child.work).sum();
        for child in family {
            child.mass = (child.mass / mass).min(LARGEST_SHARE);
            child.work = (child.work / work).min(LARGEST_SHARE);
        }
    }
    children
}

fn first_poses(monster: &Monster, rise: f64) -> Vec<Pose> {
    if monster.shape == Shape::Space {
        let genes = monster.genome.genes().iter();
        return genes.flat_map(|&gene| Pose::children(gene, monster.reach, rise)).collect();
    }
    let rule = Rule::new(monster, rise);
    let children = (0..rule.states()).flat_map(|state| rule.children(state));
    children.map(|child| Pose::flat(child.segment)).collect()
}
