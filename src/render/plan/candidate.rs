//! A part while the cut is still being made.

use crate::monster::Subtree;
use crate::scene::LinearRgb;

/// A subtree that may yet be split, joined with another or dropped.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// The subtree.
    pub subtree: Subtree,
    /// The colour taken from its ancestors.
    pub color: LinearRgb,
    /// The share of its colour that is yet to be taken.
    pub uncolored: f32,
    /// How much its mass counts toward the exposure, from 0 outside the picture to 1 inside.
    pub presence: f64,
    /// Whether it reaches the picture or its surround.
    pub is_seen: bool,
    /// A hash of the way to it.
    pub path: u64,
}

impl Candidate {
    /// The whole monster.
    pub fn root(subtree: Subtree) -> Self {
        Self { subtree, color: [0.0; 3], uncolored: 1.0, presence: 1.0, is_seen: true, path: 1 }
    }

    /// The mass that counts toward the exposure.
    pub fn present_mass(&self) -> f64 {
        self.subtree.mass * self.presence
    }

    /// Its colour once `share` of `color` is added.
    pub fn color_with(&self, color: LinearRgb, share: f32) -> LinearRgb {
        std::array::from_fn(|channel| self.color[channel] + color[channel] * share)
    }
}
