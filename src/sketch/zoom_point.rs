//! Where a monster can be zoomed into for ever.

use crate::monster::{Monster, Point, Shape, SpiralEye};

/// A point round which a monster holds smaller and smaller copies of itself. Scripts call it an eye.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ZoomPoint {
    /// The point, as [`View::center`](crate::View::center) takes it.
    pub center: Point,
    /// The magnification after which the picture is the same again...
    pub zoom: f64,
    /// ...if it is also turned by this many degrees clockwise.
    pub turn: f64,
}

impl ZoomPoint {
    /// The point that `path` leads to, taking that child, from 0, at each level in turn and then
    /// starting again. There is none in space, or where the children do not shrink.
    pub fn of(monster: &Monster, path: &[usize]) -> Option<Self> {
        if monster.shape == Shape::Space {
            return None;
        }
        let SpiralEye { centre, step } = SpiralEye::of(monster, path)?;
        Some(Self {
            center: Point::new(-centre.im, centre.re),
            zoom: 1.0 / step.norm(),
            turn: -step.arg().to_degrees(),
        })
    }
}
