//! The strips of tiles in which a large picture is streamed.

use super::tile::Tile;
use crate::monster::{Bounds, Point};

/// Whole rows of tiles, across the picture.
#[derive(Clone, Copy, Debug)]
pub struct TileBand {
    /// Its first row of pixels.
    pub top: usize,
    /// Tiles across.
    pub columns: usize,
    /// Tiles down.
    pub rows: usize,
    /// From one tile to the next, in pixels.
    pub step: usize,
    /// Pixels on each side of a tile that belong to its neighbours, and are painted only to be seen.
    pub overlap: usize,
}

impl TileBand {
    /// The part of the picture that it covers.
    pub fn bounds(self) -> Bounds {
        let width = self.columns * self.step;
        let height = self.rows * self.step;
        Bounds::new(0.0, self.top as f64, width as f64, height as f64).grown(self.overlap as f64)
    }

    /// One of its tiles.
    pub fn tile(self, column: usize, row: usize) -> Tile {
        let offset = Point::new(column as f64, row as f64) * self.step as f64;
        Tile { origin: self.bounds().min + offset, side: self.step + 2 * self.overlap }
    }
}
