//! Where a monster is put.

use super::Size;
use crate::monster::{Bounds, Monster, Point, Segment, Tree};

/// Deeper levels move the outline by less than the margin, and would cost time.
const FITTING_DEPTH: f64 = 20.0;

/// A monster's place: on the segment `from`–`to` if both are given, otherwise fitted to `frame`.
#[derive(Clone, Debug, PartialEq)]
pub struct View {
    /// The root's start, as fractions of the canvas's width and height.
    pub from: Option<Point>,
    /// The root's end, likewise.
    pub to: Option<Point>,
    /// The part of the picture that a fitted monster fills, as fractions of it.
    pub frame: Bounds,
    /// Room left around a fitted monster, as a fraction of the frame's shorter side.
    pub margin: f64,
    /// Degrees clockwise. At 0 a fitted monster's root points down.
    pub rotate: f64,
    /// Whether the framing anticipates the monster's movement, rather than follow each frame.
    pub steady: bool,
    /// The rectangle to fit instead of the monster's own, in the units of [`Self::outline`].
    pub focus: Option<Bounds>,
}

impl View {
    /// Whether the monster is fitted rather than placed.
    pub fn is_fitted(&self) -> bool {
        self.from.is_none() || self.to.is_none()
    }

    fn turn(&self) -> Point {
        Point::from_polar(1.0, (self.rotate % 360.0).to_radians())
    }

    /// The rectangle that `monster` fills on a root of length 1 from the origin, as turned here.
    pub fn outline(&self, monster: &Monster) -> Bounds {
        let root = Segment { start: Point::ZERO, span: Point::I * self.turn() };
        Tree::new(monster, monster.depth.min(FITTING_DEPTH)).bounds(root)
    }

    /// The root in pixels of a picture of `size`, and how many times longer it is there than on
    /// the `canvas`. A placed monster keeps its place on the canvas, centred in the picture.
    pub fn root(&self, monster: &Monster, canvas: Size, size: Size) -> (Segment, f64) {
        if let (Some(from), Some(to)) = (self.from, self.to) {
            let (scale, middle) = (canvas.scale_to_fit(size), Point::new(0.5, 0.5));
            let centre = size.locate(middle) + canvas.locate((from + to) / 2.0 - middle) * scale;
            let span = canvas.locate(to - from) * self.turn() * scale;
            return (Segment { start: centre - span / 2.0, span }, scale);
        }
        let focus = self.focus.unwrap_or_else(|| self.outline(monster));
        let length_in = |size: Size| {
            let room = size.locate(self.frame.size());
            let margins = 2.0 * self.margin * room.re.min(room.im);
            let needed = focus.grown(1e-9).size();
            ((room.re - margins) / needed.re).min((room.im - margins) / needed.im).max(1e-30)
        };
        let length = length_in(size);
        let start = size.locate(self.frame.centre()) - focus.centre() * length;
        (Segment { start, span: Point::I * self.turn() * length }, length / length_in(canvas))
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            from: None,
            to: None,
            frame: Bounds::new(0.0, 0.0, 1.0, 1.0),
            margin: 0.06,
            rotate: 0.0,
            steady: true,
            focus: None,
        }
    }
}
