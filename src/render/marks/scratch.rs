//! A thread's working memory.

use super::accumulator::Accumulator;
use crate::render::raster::{Plane, Surface, new_plane};

/// The buffers for one tile, kept between tiles and frames.
pub struct TileScratch {
    /// The tile's colours so far.
    pub surface: Surface,
    /// How much of each pixel one ink covers. Between uses it holds anything.
    pub coverage: Box<Plane>,
    /// The light of one layer.
    pub layer_light: Accumulator,
    /// The light of one copy of a monster, where that cannot be added mark by mark.
    pub copy_light: Accumulator,
}

impl TileScratch {
    /// Fresh buffers.
    pub fn new() -> Self {
        Self {
            surface: Surface::new(),
            coverage: new_plane(),
            layer_light: Accumulator::new(),
            copy_light: Accumulator::new(),
        }
    }
}
