//! Genomes, shapes, subdivision and bounds.
//!
//! Points are complex numbers, x to the right and y down. A monster grows on the unit segment
//! from 0 to 1, and whoever draws it carries that segment to its place.

mod bounds;
mod genome;
mod genome_json;
mod genome_text;
pub mod plain;
mod rule;
mod segment;
mod shape;
mod tree;

pub use bounds::Bounds;
pub use genome::{Gene, Genome, wrap_angle};
pub use rule::Rule;
pub use segment::{Point, Segment};
pub use shape::Shape;
pub use tree::{Node, Tree};

/// The most levels that a monster may be given.
pub const MAX_DEPTH: f64 = 40.0;

/// All that decides a monster's form.
#[derive(Clone, Debug, PartialEq)]
pub struct Monster {
    /// The angles.
    pub genome: Genome,
    /// Levels of subdivision. A fraction is a last level whose apexes have risen only that far.
    pub depth: f64,
    /// What replaces a segment.
    pub shape: Shape,
    /// Which of the shape's sets of children is used.
    pub mode: usize,
    /// Multiplies the way from a segment's start to its apex; 1 puts the apex on the circle.
    pub reach: f64,
}

impl Monster {
    /// The usual triangle monster of a genome.
    pub fn new(genome: Genome) -> Self {
        Self { genome, depth: 17.0, shape: Shape::Triangle, mode: 0, reach: 1.0 }
    }

    /// The genome, shape, mode and reach of `other`, drawn as deep as this one.
    pub(crate) fn with_form_of(&self, other: &Self) -> Self {
        let levels_per_level = (self.shape.branching() as f64).log(other.shape.branching() as f64);
        Self { depth: (self.depth * levels_per_level).round(), ..other.clone() }
    }

    /// The dots of the first level that has `count` or more, on the root from 0 to i.
    pub(crate) fn silhouette(&self, count: usize) -> Vec<Point> {
        let rule = Rule::new(self, 1.0);
        let mut level = vec![Segment { start: Point::ZERO, span: Point::I }];
        while level.len() < count {
            let mut next = Vec::with_capacity(level.len() * rule.branching());
            for (segment, state) in level.iter().zip((0..rule.states()).cycle()) {
                next.extend(rule.children(state).iter().map(|child| segment.carry(child.segment)));
            }
            level = next;
        }
        level.into_iter().map(Segment::end).collect()
    }
}

impl Default for Monster {
    fn default() -> Self {
        Self::new(Genome::dragon())
    }
}
