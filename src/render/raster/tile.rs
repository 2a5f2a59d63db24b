//! The fixed squares in which a picture is painted.

use std::ops::Range;

use crate::monster::{Bounds, Point};

/// A tile's side in pixels. Its working memory then stays in a core's own cache.
pub const TILE: usize = 128;

/// One value for each pixel of a tile.
pub type Plane = [[f32; TILE]; TILE];

/// A plane of zeros, made on the heap.
pub fn new_plane() -> Box<Plane> {
    let rows = vec![[0.0; TILE]; TILE].into_boxed_slice();
    rows.try_into().unwrap_or_else(|_| unreachable!("there are TILE rows"))
}

/// One tile of a band.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    /// Its number in the band, in reading order.
    pub index: usize,
    /// Its top left corner in the picture.
    pub origin: Point,
}

impl Tile {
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

impl Patch {
    /// Every pixel.
    pub const WHOLE: Self = Self { columns: 0..TILE, rows: 0..TILE };

    /// The smallest patch that holds both.
    pub fn union(self, other: Self) -> Self {
        let both = |first: Range<usize>, second: Range<usize>| {
            first.start.min(second.start)..first.end.max(second.end)
        };
        Self { columns: both(self.columns, other.columns), rows: both(self.rows, other.rows) }
    }
}
