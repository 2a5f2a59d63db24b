//! What the painter asks of a layer's marks.

use fearless_simd::Level;

use super::resolution::Resolution;
use super::scratch::TileScratch;
use crate::render::raster::{Tile, TileBand};

/// A layer, planned for a whole picture.
pub trait Marks: Send + Sync {
    /// Those that touch `band`, sorted by tile.
    fn bin(&self, band: TileBand, resolution: Resolution) -> Box<dyn BinnedMarks + '_>;

    /// Whether they come out paler the finer the pixels are.
    fn needs_tone_match(&self) -> bool {
        false
    }
}

/// A layer's marks within one band.
pub trait BinnedMarks: Send + Sync {
    /// Lays those that touch `tile` on the scratch's surface, with their opacity times `strength`.
    ///
    /// Only code that is inlined into a `dispatch!` on `vectors` is compiled with those instructions.
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch);
}
