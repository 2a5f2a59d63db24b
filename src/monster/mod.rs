//! Genomes, shapes, subdivision and bounds.
//!
//! Points are complex numbers, x to the right and y down. A monster grows on the unit segment
//! from 0 to 1, and whoever draws it carries that segment to its place.

mod bounds;
mod genome;
mod genome_text;
pub mod plain;
mod rule;
mod segment;
mod shape;
mod tree;

pub use bounds::Bounds;
pub use genome::Genome;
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
}

impl Default for Monster {
    fn default() -> Self {
        Self::new(Genome::dragon())
    }
}
