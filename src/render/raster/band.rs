//! The strips of tiles in which a large picture is streamed.

use super::tile::{TILE, Tile, cells};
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
    /// Pixels on each side of a tile that belong to its neighbours, and are painted only to be seen.
    pub overlap: usize,
}

impl TileBand {
    /// From one tile to the next, in pixels.
    pub fn step(self) -> usize {
        TILE - 2 * self.overlap
    }

    /// The part of the picture that it covers.
    pub fn bounds(self) -> Bounds {
        let width = self.columns * self.step();
        let height = self.rows * self.step();
        Bounds::new(0.0, self.top as f64, width as f64, height as f64).grown(self.overlap as f64)
    }

    /// How many tiles it has.
    pub fn tile_count(self) -> usize {
        self.columns * self.rows
    }

    /// The tile with this number.
    pub fn tile(self, index: usize) -> Tile {
        let left = index % self.columns * self.step();
        let top = index / self.columns * self.step();
        Tile { index, origin: self.bounds().min + Point::new(left as f64, top as f64) }
    }

    /// The numbers of the tiles that `bounds` touches.
    pub fn touched(self, bounds: Bounds) -> impl Iterator<Item = usize> {
        let in_tiles =
            |point: Point| (point - Point::new(0.0, self.top as f64)) / self.step() as f64;
        let bounds = bounds.grown(self.overlap as f64);
        let min = in_tiles(bounds.min);
        let max = in_tiles(bounds.max);
        let columns = cells(min.re, max.re, self.columns);
        cells(min.im, max.im, self.rows)
            .flat_map(move |row| columns.clone().map(move |column| row * self.columns + column))
    }
}
