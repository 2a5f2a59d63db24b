//! A layer in a picture of one size: where it lies at each moment, and how deep it is drawn.

use std::sync::Arc;

use fearless_simd::Level;
use rayon::prelude::*;

use super::camera::Camera;
use super::cutter::Cutter;
use super::form::Form;
use super::parts::Plan;
use super::perspective::Perspective;
use crate::monster::{Monster, Segment, Shape};
use crate::scene::{Draw, Fit, FrameLayer, Gradient, Size, SymmetryCopy, View};

/// Fewer dots than this are seen one by one, so they grow with the picture instead of multiplying.
pub const FEWEST_DOTS_IN_A_CLOUD: f64 = 4096.0;

/// A monster at one moment of a blur or a trail.
pub struct ShutterSample<'a> {
    /// Its form then.
    pub monster: Monster,
    /// Its view then.
    pub view: &'a View,
    /// How much it shows.
    pub weight: f64,
    /// Its root, in pixels.
    pub root: Segment,
    /// How many times larger it is there than on the canvas.
    scale: f64,
}

impl<'a> ShutterSample<'a> {
    fn new(
        monster: Monster,
        view: &'a View,
        weight: f64,
        fit: Fit,
        canvas: Size,
        size: Size,
    ) -> Self {
        let outline = || Form::of(&monster, monster.levels()).outline(view);
        let (root, scale) = view.root_within(outline, fit, canvas, size);
        Self { monster, view, weight, root, scale }
    }
}

/// What a plan is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The dots or the lines of the last level.
    Marks,
    /// The triangles of every level.
    Construction,
}

/// A layer, placed in a picture.
pub struct PlacedLayer<'a> {
    /// The layer.
    pub layer: &'a FrameLayer,
    /// The picture's size.
    pub size: Size,
    /// How many times larger the monster is there than on the canvas.
    pub scale: f64,
    /// The monster itself, and then its ghosts.
    pub samples: Vec<ShutterSample<'a>>,
    /// The vector instructions for what a look works out for the whole picture.
    pub vectors: Level,
}

impl<'a> PlacedLayer<'a> {
    /// Places `layer`, which was composed for `canvas`, in a picture of `size`.
    pub fn new(layer: &'a FrameLayer, canvas: Size, size: Size) -> Self {
        let FrameLayer { monster, view, ghosts, .. } = layer;
        let given_up: f64 =
            ghosts.iter().filter(|ghost| ghost.is_blur).map(|ghost| ghost.weight).sum();
        let mut moments = vec![(monster, view, (1.0 - given_up).max(0.0))];
        moments.extend(ghosts.iter().map(|ghost| (&ghost.monster, &ghost.view, ghost.weight)));
        let sample = |(monster, view, weight)| {
            ShutterSample::new(
                layer.as_drawn(monster),
                view,
                weight,
                layer.extras.fit,
                canvas,
                size,
            )
        };
        let samples: Vec<ShutterSample<'a>> = moments.into_par_iter().map(sample).collect();
        let scale = samples[0].scale;
        Self { layer, size, scale, samples, vectors: Level::new() }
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
    pub fn plans(&self, gradient: &Gradient, purpose: Purpose) -> Vec<Plan> {
        let keeps_ancestors = purpose == Purpose::Construction;
        let strongest = self.samples.iter().map(|sample| sample.weight).fold(1e-9, f64::max);
        let plans = self.samples.par_iter().flat_map_iter(|sample| {
            let form = Form::of(&sample.monster, self.depth_of(&sample.monster, purpose));
            let tree = &form.tree;
            let is_in_space = sample.monster.shape == Shape::Space;
            let perspective =
                if is_in_space { Some(Perspective::new(sample.view, tree)) } else { None };
            let camera_of = |copy: SymmetryCopy| Camera {
                root: copy.root,
                is_mirrored: copy.is_mirrored,
                perspective,
            };
            let cameras: Vec<Camera> =
                sample.view.copies(sample.root).into_iter().map(camera_of).collect();
            let share = sample.weight / strongest;
            let cutter =
                |camera| Cutter::new(tree, camera, &self.layer.style, gradient, self.size, share);
            let first = cutter(cameras[0]);
            let shared =
                first.is_the_same_for_each_copy().then(|| Arc::new(first.cut(keeps_ancestors)));
            let plan_of = |camera| {
                let cut =
                    shared.clone().unwrap_or_else(|| Arc::new(cutter(camera).cut(keeps_ancestors)));
                Plan::new(Arc::clone(&form), camera, cut, sample.weight)
            };
            cameras.into_par_iter().map(plan_of).collect::<Vec<Plan>>()
        });
        plans.collect()
    }

    /// `plans` moment by moment, the faintest first, for a look that lays each over the last. Each
    /// comes with its opacity: a ghost is a veil beneath the monster, which gives up nothing.
    pub fn stacked(&self, plans: Vec<Plan>) -> Vec<(Vec<Plan>, f32)> {
        let mut plans = plans.into_iter();
        let mut stack = Vec::new();
        for (number, sample) in self.samples.iter().enumerate() {
            let copies = plans.by_ref().take(sample.view.copies(sample.root).len()).collect();
            let opacity = if number == 0 { 1.0 } else { (2.0 * sample.weight).min(1.0) };
            stack.push((copies, opacity as f32));
        }
        stack.reverse();
        stack
    }

    fn branching(&self) -> f64 {
        self.layer.monster.shape.branching() as f64
    }

    /// The depth to plan `monster` to, or none for the limit.
    fn depth_of(&self, monster: &Monster, purpose: Purpose) -> Option<f64> {
        let depth = monster.levels()?;
        let is_cut_short = Some(depth) != monster.depth;
        if is_cut_short && (purpose == Purpose::Construction || !self.has_fine_dots()) {
            // Strokes of a monster that never shrinks are each as long as the picture.
            Some((depth * 0.7).floor())
        } else if !is_cut_short && purpose == Purpose::Marks && self.is_cloud() {
            // Deeper, so that a pixel has as many dots as on the canvas.
            Some(depth + (self.scale * self.scale).log(self.branching()).ceil().max(0.0))
        } else {
            Some(depth)
        }
    }
}
