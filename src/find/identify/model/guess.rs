//! A monster that might have drawn a picture, in the form that is quickest to change.

use num_complex::Complex32;

use super::angle::Angle;
use crate::monster::Point;

/// The longest genome that is looked for.
pub const MAX_LENGTH: usize = 16;

/// The original's depth.
pub const USUAL_DEPTH: u32 = 17;

/// A point, in pixels.
pub type Point32 = Complex32;

/// A point in single precision.
pub fn to_point32(point: Point) -> Point32 {
    Point32::new(point.re as f32, point.im as f32)
}

/// A root, a mode and a genome.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guess {
    /// The root's start, in pixels.
    pub start: Point32,
    /// From there to its end.
    pub span: Point32,
    /// Which children a segment has.
    pub mode: u8,
    /// The genes. Those past `length` wait for the genome to grow.
    pub angles: [Angle; MAX_LENGTH],
    /// How many genes there are.
    pub length: usize,
    /// The side of a dot, in pixels.
    pub dot: f32,
    /// As in a monster. Above 0, it stands for the limit rather than for dots.
    pub fill: f32,
    /// From 0, if its ink lies in clumps that hide each other, to 1, if it tiles the paper.
    pub evenness: f32,
    /// A gene that large moves leave alone for now, so that the others can adapt to it; 0 for none.
    pub pinned: usize,
}

impl Guess {
    /// The genome.
    pub fn genes(&self) -> &[Angle] {
        &self.angles[..self.length]
    }

    /// How many genes are [odd](Angle::is_odd).
    pub fn odd_genes(&self) -> usize {
        self.genes().iter().filter(|angle| angle.is_odd()).count()
    }

    /// How many genes hardly split their segments. With such genes, many genomes make one figure.
    pub fn idle_genes(&self) -> usize {
        self.genes().iter().filter(|angle| angle.is_idle()).count()
    }

    /// Whether both have the same genes, mode and direction, and roots of about the same length.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.genes(), self.mode) == (other.genes(), other.mode)
            && (self.span - other.span).norm() < 0.05 * self.span.norm()
    }

    /// With one gene changed.
    pub fn with_gene(mut self, gene: usize, angle: Angle) -> Self {
        self.angles[gene] = angle;
        self
    }

    /// On the root of `leader`, and with its gene 0 and the grid's nearest to its next genes, `count` in all.
    pub fn after(mut self, leader: &Self, count: usize) -> Self {
        self.angles[0] = leader.angles[0];
        for gene in 1..count.min(leader.length) {
            self.angles[gene] = leader.angles[gene].on_grid();
        }
        Self { start: leader.start, span: leader.span, mode: leader.mode, ..self }
    }

    /// With dots of another size.
    pub fn with_dot(self, dot: f32) -> Self {
        Self { dot: dot.clamp(0.03, 8.0), ..self }
    }

    /// In the limit, at another fill.
    pub fn with_fill(self, fill: f32) -> Self {
        Self { fill: fill.clamp(0.001, 1.0), ..self }
    }

    /// With its evenness changed `by` so much.
    pub fn evened(self, by: f32) -> Self {
        Self { evenness: (self.evenness + by).clamp(0.0, 1.0), ..self }
    }

    /// The start and span of the unit segment's two children under `gene`.
    #[inline]
    pub fn children(&self, gene: usize) -> [(Point32, Point32); 2] {
        let top = self.angles[gene].apex();
        [
            if self.mode & 2 == 0 { (Point32::ZERO, top) } else { (top, -top) },
            if self.mode & 1 == 0 { (top, 1.0 - top) } else { (Point32::ONE, top - 1.0) },
        ]
    }

    /// Scaled about the one point that the root and its first child have in the same place.
    pub fn scaled(self, factor: f32) -> Self {
        let [(start, span), _] = self.children(0);
        // A gene of 0° would make this 0 / 0.
        let centre = if start == Point32::ZERO { start } else { start / (1.0 - span) };
        Self {
            start: self.start + self.span * centre * (1.0 - factor),
            span: self.span * factor,
            ..self
        }
    }
}
