//! Genomes, shapes, subdivision and bounds.
//!
//! Points are complex numbers, x to the right and y down. A monster grows on the unit segment
//! from 0 to 1, and whoever draws it carries that segment to its place.

mod bounds;
mod eye;
mod genome;
mod genome_json;
mod genome_text;
mod growth;
pub mod plain;
mod pose;
mod rule;
mod segment;
mod shape;
mod tree;

use serde::{Deserialize, Serialize};

pub use bounds::Bounds;
pub use eye::Eye;
pub use genome::{Gene, Genome, wrap_angle};
pub use growth::{Growth, Twig};
pub use pose::{Pose, Vector, add_scaled, distance};
pub use rule::Rule;
pub use segment::{Point, Segment};
pub use shape::Shape;
pub use tree::{Node, Tree};

/// The most levels that a monster may be given.
pub const MAX_DEPTH: f64 = 40.0;

/// All that decides a monster's form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Monster {
    /// The angles.
    pub genome: Genome,
    /// Levels of subdivision. A fraction is a last level whose apexes have risen only that far.
    /// With none, the monster is the limit: segments are split until they are smaller than a pixel.
    pub depth: Option<f64>,
    /// How children share their parent's ink: equally at 0, by their areas at 1.
    pub fill: f64,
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
        Self { genome, depth: None, fill: 0.0, shape: Shape::Triangle, mode: 0, reach: 1.0 }
    }

    /// The depth to draw. A monster whose segments do not shrink has no limit, and is drawn no
    /// deeper than the original draws.
    pub(crate) fn levels(&self) -> Option<f64> {
        let original = self.shape.original_depth();
        let keeps_its_area = self.shape != Shape::Quad && self.reach <= 1.0;
        if keeps_its_area || self.depth.is_some_and(|depth| depth <= original) {
            return self.depth;
        }
        let children = growth::first_children(self, 1.0);
        let mean = |of: fn(&Twig) -> f64| {
            children.iter().map(of).sum::<f64>() / self.genome.genes().len() as f64
        };
        let swells = mean(|child| child.length * child.length) > 1.05;
        let shrinks = mean(|child| child.mass * child.length.max(1e-3).ln()) < -0.12;
        let keeps_a_whole_child = self.shape == Shape::Quad && self.mode >= 4;
        if swells && !shrinks || keeps_a_whole_child { Some(original) } else { self.depth }
    }

    /// Its mirror image, in the plane.
    pub(crate) fn mirrored(&self) -> Self {
        let negated = self.genome.genes().iter().map(|gene| Gene { angle: -gene.angle, ..*gene });
        Self { genome: Genome::recombined(negated), ..self.clone() }
    }

    /// The genome, shape, mode and reach of `other`, drawn as deep as this one.
    pub(crate) fn with_form_of(&self, other: &Self) -> Self {
        let levels_per_level = (self.shape.branching() as f64).log(other.shape.branching() as f64);
        let depth = self.depth.map(|depth| (depth * levels_per_level).round());
        Self { depth, fill: self.fill, ..other.clone() }
    }

    /// The dots of the first level that has `count` or more, on the root from 0 to i.
    /// A monster in space is seen from the front.
    pub(crate) fn silhouette(&self, count: usize) -> Vec<Point> {
        if self.shape == Shape::Space {
            let mut points = Vec::new();
            let growth = Growth::new(self, Some(count.ilog2().into()));
            let _ = growth.each_end::<()>(&growth.root(), &mut |[x, y, _]| {
                points.push(Point::new(-y, x));
                Ok(())
            });
            return points;
        }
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
