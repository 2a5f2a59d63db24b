//! One step of subdivision, worked out once for each gene.
//!
//! The subtree under the j-th segment of a level depends only on j modulo the genome's length.
//! That remainder is the segment's *state*.

use super::form::Monster;
use super::segment::{Point, Segment};

/// A child of the unit segment.
#[derive(Clone, Copy, Debug)]
pub struct Child {
    /// Where it lies.
    pub segment: Segment,
    /// Its length.
    pub scale: f64,
    /// Its state.
    pub state: usize,
}

/// The children of every state.
#[derive(Clone, Debug)]
pub struct Rule {
    children: Vec<Child>,
    branching: usize,
}

impl Rule {
    /// The rule of `monster`, with each apex risen `rise` (0 to 1) of the way from its segment.
    pub fn new(monster: &Monster, rise: f64) -> Self {
        let apexes: Vec<Point> = (monster.genome.genes().iter())
            .map(|gene| {
                let (sin, cos) = (gene.angle % 180.0).to_radians().sin_cos();
                Point::new(cos, sin * rise) * (cos * monster.reach)
            })
            .collect();
        let states = apexes.len();
        let branching = monster.shape.branching();
        let mut children = Vec::with_capacity(states * branching);
        for state in 0..states {
            let gene = state * (branching - 1);
            let corners =
                [Point::ZERO, Point::ONE, apexes[gene % states], apexes[(gene + 1) % states]];
            for (order, &[start, end]) in monster.shape.children(monster.mode).iter().enumerate() {
                let segment = Segment::between(corners[start], corners[end]);
                let state = (state * branching + order) % states;
                children.push(Child { segment, scale: segment.length(), state });
            }
        }
        Self { children, branching }
    }

    /// How many states there are.
    pub fn states(&self) -> usize {
        self.children.len() / self.branching
    }

    /// How many children each segment has.
    pub fn branching(&self) -> usize {
        self.branching
    }

    /// The children of a segment in `state`, in drawing order.
    pub fn children(&self, state: usize) -> &[Child] {
        &self.children[state * self.branching..][..self.branching]
    }
}
