//! Sorting marks by tile.

use super::band::TileBand;
use super::tile::{Patch, Tile};
use crate::monster::Bounds;

/// Items sorted by the tiles that they touch, each tile's in the order in which they came.
pub struct Bins<Item> {
    band: TileBand,
    items: Vec<Item>,
    tiles: Vec<Option<Bin>>,
}

/// The items of one tile.
#[derive(Clone)]
struct Bin {
    /// Holds all that they mark.
    bounds: Bounds,
    /// Indexes into [`Bins::items`].
    members: Vec<u32>,
}

impl<Item> Bins<Item> {
    /// Empty bins for the tiles of `band`.
    pub fn new(band: TileBand) -> Self {
        Self { band, items: Vec::new(), tiles: vec![None; band.tile_count()] }
    }

    /// Adds an item that marks nothing outside `bounds`.
    pub fn add(&mut self, item: Item, bounds: Bounds) {
        for tile in self.band.touched(bounds) {
            let bin = self.tiles[tile].get_or_insert(Bin { bounds, members: Vec::new() });
            bin.bounds = bin.bounds.union(bounds);
            bin.members.push(self.items.len() as u32);
        }
        self.items.push(item);
    }

    /// The pixels of `tile` that may be marked, if any item touches it.
    pub fn patch(&self, tile: Tile) -> Option<Patch> {
        let bin = self.tiles[tile.index].as_ref()?;
        Some(tile.patch(bin.bounds))
    }

    /// The items that touch `tile`.
    pub fn items(&self, tile: Tile) -> impl Iterator<Item = &Item> {
        let members = self.tiles[tile.index].as_ref().map_or(&[][..], |bin| &bin.members);
        members.iter().map(|&member| &self.items[member as usize])
    }
}
