//! A thread's working memory.

use super::accumulator::Accumulator;
use super::light::{Light, Responses};
use crate::render::raster::{Plane, Surface};

/// The buffers for one tile, kept between tiles and frames.
pub struct TileScratch {
    /// The tile's colours so far.
    pub surface: Surface,
    /// Between uses these hold anything.
    pub planes: [Plane; 3],
    /// Where a cloud's spots are summed.
    pub accumulator: Accumulator,
    /// The light of one layer.
    pub light: Light,
    /// How that shows.
    pub responses: Responses,
    /// For light that cannot be worked on in place.
    pub spare_light: Light,
}

impl TileScratch {
    /// Fresh buffers.
    pub fn new() -> Self {
        Self {
            surface: Surface::new(),
            planes: std::array::from_fn(|_| Plane::new()),
            accumulator: Accumulator::new(),
            light: Light::new(),
            responses: Responses { cover: Plane::new(), burn: Plane::new() },
            spare_light: Light::new(),
        }
    }
}
