//! The fixed squares in which a picture is painted.

use std::ops::Range;

use crate::monster::{Bounds, Point};

/// A tile's side in pixels. Its working memory then stays in a core's own cache.
pub const TILE: usize = 128;

/// One tile of a band.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    /// Its top left corner in the picture.
    pub origin: Point,
    /// How many pixels count each way from there: [`TILE`] at most.
    pub side: usize,
}

impl Tile {
    /// The part of the picture that it covers.
    pub fn bounds(self) -> Bounds {
        Bounds::new(self.origin.re, self.origin.im, self.side as f64, self.side as f64)
    }

    /// The pixels of this tile that `bounds` touches.
    pub fn patch(self, bounds: Bounds) -> Patch {
        let min = bounds.min - self.origin;
        let max = bounds.max - self.origin;
        Patch { columns: cells(min.re, max.re, TILE), rows: cells(min.im, max.im, TILE) }
    }
}

/// The unit cells, of `count` from 0, that the stretch from `min` to `max` touches.
pub fn cells(min: f64, max: f64, count: usize) -> Range<usize> {
    let end = ((max + 1.0) as usize).min(count);
    (min as usize).min(end)..end
}

/// A rectangle of pixels inside a tile.
#[derive(Clone, Debug)]
pub struct Patch {
    /// From the left.
    pub columns: Range<usize>,
    /// From the top.
    pub rows: Range<usize>,
}
