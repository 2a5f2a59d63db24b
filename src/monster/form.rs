//! What a monster is made from.

use serde::{Deserialize, Serialize};

use super::genome::{Gene, Genome};
use super::shape::Shape;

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
}

impl Default for Monster {
    fn default() -> Self {
        Self::new(Genome::dragon())
    }
}
