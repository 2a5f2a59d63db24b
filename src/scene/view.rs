//! Where a monster is put, and how it is looked at.

use serde::{Deserialize, Serialize};

use crate::monster::{Bounds, Point, Segment};

/// A monster's place: on the segment `from`–`to` if both are given, otherwise fitted to `frame`.
/// Points of the monster itself are given as `points` writes them, with its root from 0 to i.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// Magnification, about the middle of the frame.
    pub zoom: f64,
    /// The point of the monster that is put in the middle of the frame.
    pub center: Option<Point>,
    /// A shift, in shorter sides of the picture.
    pub pan: Point,
    /// How many copies stand round `pivot`.
    pub symmetry: usize,
    /// Whether each has a mirror image too.
    pub mirror: bool,
    /// The point of the monster that the copies share.
    pub pivot: Point,
    /// In space, degrees round the root.
    pub yaw: f64,
    /// In space, degrees from above.
    pub pitch: f64,
    /// In space, how far off the eye is, in lengths of the root.
    pub distance: f64,
    /// In space, how quickly light fades with distance.
    pub fog: f64,
    /// Whether the framing anticipates the monster's movement, rather than follow each frame.
    pub steady: bool,
    /// The rectangle to fit instead of the monster's own, in the units of [`Self::outline`].
    pub focus: Option<Bounds>,
    /// What the mouse did to the whole picture, about its centre and in its shorter sides.
    pub lens: Segment,
    /// The part of a page that stands for the whole picture, as fractions of the page.
    pub stage: Bounds,
}

impl View {
    /// Whether the monster is fitted rather than placed.
    pub fn is_fitted(&self) -> bool {
        self.from.is_none() || self.to.is_none()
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
            zoom: 1.0,
            center: None,
            pan: Point::ZERO,
            symmetry: 1,
            mirror: false,
            pivot: Point::ZERO,
            yaw: 0.0,
            pitch: 0.0,
            distance: 3.2,
            fog: 1.0,
            steady: true,
            focus: None,
            lens: Segment::UNIT,
            stage: Bounds::new(0.0, 0.0, 1.0, 1.0),
        }
    }
}
