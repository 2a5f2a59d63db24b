//! The result of planning.

use std::sync::Arc;

use super::camera::Camera;
use crate::monster::{MassTree, Subtree};
use crate::scene::LinearRgb;

/// A subtree that is drawn in one colour.
pub struct Part {
    /// The subtree. Its mass is scaled so that it gives density when spread over pixels.
    pub subtree: Subtree,
    /// Its colour.
    pub color: LinearRgb,
}

/// One copy of a monster, ready to be drawn at any resolution.
pub struct Plan {
    /// The monster.
    pub tree: Arc<MassTree>,
    /// How it is seen.
    pub camera: Camera,
    /// The parts that show.
    pub parts: Vec<Part>,
    /// How much this copy counts, among a blur's or a trail's.
    pub weight: f64,
}

impl Plan {
    /// The share of the monster's work that shows.
    pub fn work(&self) -> f64 {
        self.parts.iter().map(|part| part.subtree.work).sum()
    }
}
