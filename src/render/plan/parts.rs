//! The result of planning.

use std::sync::Arc;

use super::camera::Camera;
use super::form::Form;
use crate::monster::{Bounds, Subtree};
use crate::render::raster::BoundsIndex;
use crate::scene::LinearRgb;

/// A subtree that is drawn in one colour.
pub struct Part {
    /// The subtree. Its mass is scaled so that it gives density when spread over pixels.
    pub subtree: Subtree,
    /// Its colour.
    pub color: LinearRgb,
}

/// A monster, divided.
#[derive(Default)]
pub struct Cut {
    /// In drawing order.
    pub parts: Vec<Part>,
    /// The subtrees that were split to give them, if those were asked for.
    pub ancestors: Vec<Subtree>,
}

/// One copy of a monster, ready to be drawn at any resolution.
pub struct Plan {
    /// The monster.
    pub form: Arc<Form>,
    /// How it is seen.
    pub camera: Camera,
    /// Its parts, which copies that are cut alike share.
    pub cut: Arc<Cut>,
    /// How much this copy counts, among a blur's or a trail's.
    pub weight: f64,
    /// The share of the monster's work that is in its parts.
    pub work: f64,
    /// The number of each part, by the pixels that it covers.
    index: BoundsIndex<usize>,
}

impl Plan {
    /// The plan of `cut` of `form`, as `camera` sees it.
    pub fn new(form: Arc<Form>, camera: Camera, cut: Arc<Cut>, weight: f64) -> Self {
        let mut index = BoundsIndex::with_capacity(cut.parts.len());
        let mut work = 0.0;
        for (number, part) in cut.parts.iter().enumerate() {
            index.add(number, camera.cover(&form.tree, &part.subtree));
            work += part.subtree.work;
        }
        Self { form, camera, cut, weight, work, index }
    }

    /// The parts that may touch `area`, in drawing order.
    pub fn parts_touching(&self, area: Bounds) -> impl Iterator<Item = &Part> {
        self.index.touching(area).map(|&(_, number)| &self.cut.parts[number])
    }
}
