//! What the painter asks of a layer's marks.

use fearless_simd::Level;

use super::resolution::Resolution;
use super::scratch::TileScratch;
use crate::monster::Bounds;
use crate::render::raster::{Tile, TileBand};

/// A layer, planned for a whole picture.
pub trait Marks: Send + Sync {
    /// The same, ready for the tiles of `band`.
    fn in_band(&self, band: TileBand, resolution: Resolution) -> Box<dyn BandMarks + '_>;

    /// How many pixels they have to see beyond those that they paint.
    fn overlap(&self, _resolution: Resolution) -> usize {
        0
    }
}

/// A layer's marks within one band.
pub trait BandMarks: Send + Sync {
    /// How many spots a cloud has near `area`. The benchmarks' floor goes by it.
    fn spots(&self, _area: Bounds) -> usize {
        0
    }

    /// Lays those that touch `tile` on the scratch's surface, with their opacity times `strength`.
    ///
    /// Only code that is inlined into a `dispatch!` on `vectors` is compiled with those instructions.
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch);
}
