//! Upright rectangles.

use serde::{Deserialize, Serialize};

use super::segment::{Point, Segment};

/// The rectangle from `min` (top left) to `max` (bottom right).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    /// The top left corner.
    pub min: Point,
    /// The bottom right corner.
    pub max: Point,
}

impl Bounds {
    /// The rectangle with this top left corner and size.
    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { min: Point::new(left, top), max: Point::new(left + width, top + height) }
    }

    /// The square around a disc.
    pub fn around(centre: Point, radius: f64) -> Self {
        let corner = Point::new(radius, radius);
        Self { min: centre - corner, max: centre + corner }
    }

    /// The middle.
    pub fn centre(self) -> Point {
        (self.min + self.max) / 2.0
    }

    /// Width in `re`, height in `im`.
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The point that lies at these fractions of its width and height.
    pub fn locate(self, fractions: Point) -> Point {
        self.min + Point::new(fractions.re * self.size().re, fractions.im * self.size().im)
    }

    /// The part of it that `fractions` of it mark.
    pub(crate) fn inside(self, fractions: Self) -> Self {
        Self { min: self.locate(fractions.min), max: self.locate(fractions.max) }
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.re.min(other.min.re), self.min.im.min(other.min.im)),
            max: Point::new(self.max.re.max(other.max.re), self.max.im.max(other.max.im)),
        }
    }

    /// The smallest rectangle that holds this one and `point`.
    pub fn including(self, point: Point) -> Self {
        self.union(Self { min: point, max: point })
    }

    /// The smallest rectangle that holds this one's image under `segment`.
    pub fn carried(self, segment: Segment) -> Self {
        let half = self.size() / 2.0;
        let cos = segment.span.re.abs();
        let sin = segment.span.im.abs();
        let corner = Point::new(half.re * cos + half.im * sin, half.re * sin + half.im * cos);
        let centre = segment.at(self.centre());
        Self { min: centre - corner, max: centre + corner }
    }

    /// Every side moved outward by `distance`.
    pub fn grown(self, distance: f64) -> Self {
        let corner = Point::new(distance, distance);
        Self { min: self.min - corner, max: self.max + corner }
    }

    /// The same rectangle in a picture `factor` times as large.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { min: self.min * factor, max: self.max * factor }
    }

    /// The part of `segment` that lies within it, if any does.
    pub(crate) fn clip(self, segment: Segment) -> Option<Segment> {
        let low = self.min - segment.start;
        let high = self.max - segment.start;
        let span = segment.span;
        let mut first = 0.0_f64;
        let mut last = 1.0_f64;
        for (low, high, span) in [(low.re, high.re, span.re), (low.im, high.im, span.im)] {
            first = first.max((low / span).min(high / span));
            last = last.min((low / span).max(high / span));
        }
        (first < last).then(|| Segment::between(segment.at(first.into()), segment.at(last.into())))
    }

    /// The rectangle `amount` of the way from this one to `other`.
    pub fn mix(self, other: Self, amount: f64) -> Self {
        Self {
            min: self.min + (other.min - self.min) * amount,
            max: self.max + (other.max - self.max) * amount,
        }
    }

    /// `count` equal cells in reading order, in as many columns as makes them largest.
    pub fn grid(self, count: usize) -> impl Iterator<Item = Self> {
        let cell = move |columns: usize| {
            Point::new(
                self.size().re / columns as f64,
                self.size().im / count.div_ceil(columns) as f64,
            )
        };
        let side = |columns: &usize| cell(*columns).re.min(cell(*columns).im);
        let columns = (1..=count).rev().max_by(|a, b| side(a).total_cmp(&side(b))).unwrap_or(1);
        let size = cell(columns);
        (0..count).map(move |index| {
            let left = (index % columns) as f64 * size.re;
            let top = (index / columns) as f64 * size.im;
            Self::new(self.min.re + left, self.min.im + top, size.re, size.im)
        })
    }

    /// Four rectangles that cover all of this one but `window`.
    pub fn around_window(self, window: Self) -> [Self; 4] {
        [
            Self { max: Point::new(self.max.re, window.min.im), ..self },
            Self { min: Point::new(self.min.re, window.max.im), ..self },
            Self { max: Point::new(window.min.re, self.max.im), ..self },
            Self { min: Point::new(window.max.re, self.min.im), ..self },
        ]
    }

    /// Whether the two share a point.
    pub fn meets(self, other: Self) -> bool {
        (self.min.re <= other.max.re && other.min.re <= self.max.re)
            && (self.min.im <= other.max.im && other.min.im <= self.max.im)
    }

    /// Whether `other` lies wholly inside.
    pub fn holds(self, other: Self) -> bool {
        (self.min.re <= other.min.re && other.max.re <= self.max.re)
            && (self.min.im <= other.min.im && other.max.im <= self.max.im)
    }
}
