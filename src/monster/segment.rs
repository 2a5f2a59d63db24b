//! A directed segment, which is also the similarity that carries the unit segment onto it.

use serde::{Deserialize, Serialize};

/// A point of the plane: `re` to the right, `im` down.
pub type Point = num_complex::Complex64;

/// The segment from `start` to `start + span`. A span of zero is a point, and is valid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    /// Where 0 goes.
    pub start: Point,
    /// From the start to the end.
    pub span: Point,
}

impl Segment {
    /// From 0 to 1: the similarity that changes nothing.
    pub const UNIT: Self = Self { start: Point::ZERO, span: Point::ONE };

    /// The segment between two points.
    pub fn between(start: Point, end: Point) -> Self {
        Self { start, span: end - start }
    }

    /// Where 1 goes.
    pub fn end(self) -> Point {
        self.start + self.span
    }

    /// Where `point` goes.
    pub fn at(self, point: Point) -> Point {
        self.start + self.span * point
    }

    /// Where a segment given relative to the unit segment goes.
    pub fn carry(self, inner: Self) -> Self {
        Self { start: self.at(inner.start), span: self.span * inner.span }
    }

    /// The same segment in a picture `factor` times as large.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { start: self.start * factor, span: self.span * factor }
    }

    /// The length, without `hypot`'s slow care for overflow.
    pub fn length(self) -> f64 {
        self.span.norm_sqr().sqrt()
    }
}
