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

/// One tile of a [`Band`].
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
        let (min, max) = (bounds.min - self.origin, bounds.max - self.origin);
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

/// Whole rows of tiles, across the picture.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    /// Its first row of pixels.
    pub top: usize,
    /// Tiles across.
    pub columns: usize,
    /// Tiles down.
    pub rows: usize,
    /// Pixels on each side of a tile that belong to its neighbours, and are painted only to be seen.
    pub overlap: usize,
}

impl Band {
    /// From one tile to the next, in pixels.
    pub fn step(self) -> usize {
        TILE - 2 * self.overlap
    }

    /// The part of the picture that it covers.
    pub fn bounds(self) -> Bounds {
        let (width, height) = (self.columns * self.step(), self.rows * self.step());
        Bounds::new(0.0, self.top as f64, width as f64, height as f64).grown(self.overlap as f64)
    }

    /// How many tiles it has.
    pub fn tile_count(self) -> usize {
        self.columns * self.rows
    }

    /// The tile with this number.
    pub fn tile(self, index: usize) -> Tile {
        let (left, top) = (index % self.columns * self.step(), index / self.columns * self.step());
        Tile { index, origin: self.bounds().min + Point::new(left as f64, top as f64) }
    }

    /// The numbers of the tiles that `bounds` touches.
    pub fn touched(self, bounds: Bounds) -> impl Iterator<Item = usize> {
        let in_tiles =
            |point: Point| (point - Point::new(0.0, self.top as f64)) / self.step() as f64;
        let bounds = bounds.grown(self.overlap as f64);
        let (min, max) = (in_tiles(bounds.min), in_tiles(bounds.max));
        let columns = cells(min.re, max.re, self.columns);
        cells(min.im, max.im, self.rows)
            .flat_map(move |row| columns.clone().map(move |column| row * self.columns + column))
    }
}

/// Items sorted by the tiles that they touch, each tile's in the order in which they came.
pub struct Bins<Item> {
    band: Band,
    items: Vec<Item>,
    tiles: Vec<Option<(Bounds, Vec<u32>)>>,
}

impl<Item> Bins<Item> {
    /// Empty bins for the tiles of `band`.
    pub fn new(band: Band) -> Self {
        Self { band, items: Vec::new(), tiles: vec![None; band.tile_count()] }
    }

    /// Adds an item that marks nothing outside `bounds`.
    pub fn add(&mut self, item: Item, bounds: Bounds) {
        for tile in self.band.touched(bounds) {
            let (all, members) = self.tiles[tile].get_or_insert((bounds, Vec::new()));
            *all = all.union(bounds);
            members.push(self.items.len() as u32);
        }
        self.items.push(item);
    }

    /// The pixels of `tile` that may be marked and the items that mark them, if there are any.
    pub fn get(&self, tile: Tile) -> Option<(Patch, impl Iterator<Item = &Item>)> {
        let (bounds, members) = self.tiles[tile.index].as_ref()?;
        Some((tile.patch(*bounds), members.iter().map(|&member| &self.items[member as usize])))
    }
}
