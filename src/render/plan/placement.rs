//! A layer in a picture of one size: where it lies at each moment, and how deep it is drawn.

use std::sync::Arc;

use rayon::prelude::*;

use super::camera::Camera;
use super::cutter::cut;
use super::parts::Plan;
use super::perspective::Perspective;
use crate::monster::{MassTree, Monster, Segment, Shape};
use crate::scene::{Draw, Gradient, Layer, Size, View};

/// Fewer dots than this are seen one by one, so they grow with the picture instead of multiplying.
pub const FEWEST_DOTS_IN_A_CLOUD: f64 = 4096.0;

/// A monster at one moment of a blur or a trail.
pub struct ShutterSample<'a> {
    /// Its form then.
    pub monster: &'a Monster,
    /// Its view then.
    pub view: &'a View,
    /// How much it shows.
    pub weight: f64,
    /// Its root, in pixels.
    pub root: Segment,
}

/// A layer, placed in a picture.
pub struct PlacedLayer<'a> {
    /// The layer.
    pub layer: &'a Layer,
    /// The picture's size.
    pub size: Size,
    /// How many times larger the monster is there than on the canvas.
    pub scale: f64,
    /// The monster itself, and then its ghosts.
    pub samples: Vec<ShutterSample<'a>>,
}

impl<'a> PlacedLayer<'a> {
    /// Places `layer`, which was composed for `canvas`, in a picture of `size`.
    pub fn new(layer: &'a Layer, canvas: Size, size: Size) -> Self {
        let Layer { monster, view, ghosts, .. } = layer;
        let ghost_samples = ghosts.par_iter().map(|ghost| {
            let (root, _) = ghost.view.root(&ghost.monster, canvas, size);
            ShutterSample { monster: &ghost.monster, view: &ghost.view, weight: ghost.weight, root }
        });
        let ((root, scale), mut samples) =
            rayon::join(|| view.root(monster, canvas, size), || ghost_samples.collect::<Vec<_>>());
        let given_up: f64 =
            ghosts.iter().filter(|ghost| ghost.is_blur).map(|ghost| ghost.weight).sum();
        let weight = (1.0 - given_up).max(0.0);
        samples.insert(0, ShutterSample { monster, view, weight, root });
        Self { layer, size, scale, samples }
    }

    /// Whether its marks are dots no wider than a pixel of the canvas.
    pub fn has_fine_dots(&self) -> bool {
        self.layer.style.draw == Draw::Dots && self.layer.style.dot_size <= 1.0
    }

    /// Whether its dots are too fine and too many to be seen one by one.
    pub fn is_cloud(&self) -> bool {
        let has_many = |depth: f64| self.branching().powf(depth.ceil()) >= FEWEST_DOTS_IN_A_CLOUD;
        self.has_fine_dots() && self.layer.monster.levels().is_none_or(has_many)
    }

    /// A plan for each copy of each sample, coloured from `gradient`.
    pub fn plans(&self, gradient: &Gradient) -> Vec<Plan> {
        let plans = self.samples.par_iter().flat_map(|sample| {
            let tree = Arc::new(MassTree::new(sample.monster, self.depth_of(sample.monster)));
            let is_in_space = sample.monster.shape == Shape::Space;
            let perspective =
                if is_in_space { Some(Perspective::new(sample.view, &tree)) } else { None };
            sample.view.copies(sample.root).into_par_iter().map(move |copy| {
                let camera = Camera { root: copy.root, is_mirrored: copy.is_mirrored, perspective };
                let parts = cut(&tree, camera, &self.layer.style, gradient, self.size);
                Plan { tree: Arc::clone(&tree), camera, parts, weight: sample.weight }
            })
        });
        plans.collect()
    }

    fn branching(&self) -> f64 {
        self.layer.monster.shape.branching() as f64
    }

    /// The depth to plan `monster` to, or none for the limit.
    fn depth_of(&self, monster: &Monster) -> Option<f64> {
        let depth = monster.levels()?;
        let is_cut_short = Some(depth) != monster.depth;
        if is_cut_short && !self.has_fine_dots() {
            // Strokes of a monster that never shrinks are each as long as the picture.
            Some((depth * 0.7).floor())
        } else if !is_cut_short && self.is_cloud() {
            // Deeper, so that a pixel has as many dots as on the canvas.
            Some(depth + (self.scale * self.scale).log(self.branching()).ceil().max(0.0))
        } else {
            Some(depth)
        }
    }
}
