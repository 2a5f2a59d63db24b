//! Which marks draw a layer in a picture of a given size, and how deep.

use std::sync::Arc;

use rayon::prelude::*;

use super::camera::{Camera, Eye};
use super::survey::Survey;
use super::tile::TILE;
use super::tone::Tone;
use super::{Color, Draw, Layer, Look, Size, View};
use crate::monster::{Growth, Monster, Segment, Shape, Tree};

/// Fewer dots than this are seen one by one, so they grow with the picture instead of multiplying.
const FEWEST_DOTS_IN_A_CLOUD: f64 = 4096.0;

/// What exact dots may cost for each pixel of the picture, in the time of one dot.
const WORK_PER_PIXEL: f64 = 100.0;

/// One copy of a monster in exact dots, each counting as `weight` dots.
pub struct Dots {
    /// The monster.
    pub tree: Arc<Tree>,
    /// Its root, in pixels.
    pub root: Segment,
    /// What each dot counts as.
    pub weight: f64,
}

/// A layer, placed in a picture.
pub enum Marks {
    /// The original's one-pixel dots, in one ink.
    Dots(Vec<Dots>, Color),
    /// Mass, which is gathered and then toned.
    Cloud(Vec<Survey>, Tone),
    /// Lines, or dots of this width in pixels.
    Strokes(Vec<Survey>, Tone, Draw, f64),
}

/// A monster at one moment of a blur or a trail.
struct Exposure<'a> {
    monster: &'a Monster,
    view: &'a View,
    weight: f64,
}

impl Marks {
    /// The marks that make `layer` as dense in a picture of `size` as it is on the `canvas`.
    pub fn new(layer: &Layer, background: Color, canvas: Size, size: Size) -> Self {
        let Layer { monster, view, style, ghosts } = layer;
        let given_up: f64 =
            ghosts.iter().filter(|ghost| ghost.is_blur).map(|ghost| ghost.weight).sum();
        let own = Exposure { monster, view, weight: (1.0 - given_up).max(0.0) };
        let ghosts = ghosts.iter().map(|it| Exposure {
            monster: &it.monster,
            view: &it.view,
            weight: it.weight,
        });
        let exposures: Vec<Exposure<'_>> = [own].into_iter().chain(ghosts).collect();
        let roots: Vec<(Segment, f64)> =
            exposures.par_iter().map(|it| it.view.root(it.monster, canvas, size)).collect();
        let scale = roots[0].1;

        let count =
            monster.levels().map(|depth| (monster.shape.branching() as f64).powf(depth.ceil()));
        let is_cloud = count.is_none_or(|count| count >= FEWEST_DOTS_IN_A_CLOUD);
        let is_fine = style.draw == Draw::Dots && style.dot_size <= 1.0;
        let is_original =
            style.look == Look::Ink && monster.shape != Shape::Space && monster.depth.is_some();
        let placed = exposures.par_iter().zip(roots).map(|(exposure, (root, _))| (exposure, root));
        if let Some(ink) = style
            .ink_on(background)
            .filter(|_| is_original && is_fine && (is_cloud || scale <= 1.0))
        {
            let strength = style.dot_size.powi(2) * style.exposure;
            return Self::Dots(
                placed.flat_map_iter(|(it, root)| it.dots(root, scale, strength, size)).collect(),
                ink,
            );
        }

        let gradient = style.palette_on(background).gradient();
        let extra_levels = if is_fine && is_cloud {
            (scale * scale).log(monster.shape.branching() as f64).ceil().max(0.0)
        } else {
            0.0
        };
        let surveys = placed.flat_map(|(Exposure { monster, view, weight }, root)| {
            let mut depth = monster.levels();
            if depth == monster.depth {
                depth = depth.map(|depth| depth + extra_levels);
            }
            if !is_fine && depth != monster.depth {
                // Strokes of a monster that never shrinks are each as long as the picture.
                depth = depth.map(|depth| (depth * 0.7).floor());
            }
            let growth = Arc::new(Growth::new(monster, depth));
            let eye = (monster.shape == Shape::Space).then(|| Eye::new(view, &growth));
            let gradient = &gradient;
            view.copies(root).collect::<Vec<_>>().into_par_iter().map(move |(root, is_mirrored)| {
                Survey::new(
                    Arc::clone(&growth),
                    Camera { root, is_mirrored, eye },
                    style,
                    gradient,
                    size,
                    *weight,
                )
            })
        });
        let (surveys, tone) = (surveys.collect(), Tone::new(style, &gradient));
        match style.draw {
            _ if is_fine && is_cloud => Self::Cloud(surveys, tone),
            Draw::Dots => Self::Strokes(surveys, tone, Draw::Dots, style.dot_size * scale),
            Draw::Lines => Self::Strokes(surveys, tone, Draw::Lines, style.line_width * scale),
        }
    }
}

impl Exposure<'_> {
    /// Deeper by as many levels as give each pixel as many dots as it has on the canvas.
    fn dots(&self, root: Segment, scale: f64, strength: f64, size: Size) -> Vec<Dots> {
        let (branching, given) =
            (self.monster.shape.branching() as f64, self.monster.levels().unwrap_or(17.0));
        let dots = branching.powf(given.ceil());
        let wanted = (dots * scale * scale).max(dots.min(FEWEST_DOTS_IN_A_CLOUD));
        let levels = (wanted.log(branching) - 1e-6).ceil();
        let depth = if levels == given.ceil() { given } else { levels };
        let weight = dots * scale * scale / branching.powf(levels) * strength * self.weight;
        let tree = |monster: &Monster| Arc::new(affordable(monster, depth, root, size));
        let trees =
            [Some(tree(self.monster)), self.view.mirror.then(|| tree(&self.monster.mirrored()))];
        let copy = |(root, is_mirrored)| {
            Some(Dots { tree: trees[usize::from(is_mirrored)].clone()?, root, weight })
        };
        self.view.copies(root).filter_map(copy).collect()
    }
}

/// The tree at `depth`, or the deepest one that can be drawn in time. Merging bounds the work
/// for monsters that keep their area; those that swell need this.
fn affordable(monster: &Monster, depth: f64, root: Segment, size: Size) -> Tree {
    let tree = Tree::new(monster, depth);
    let side = size.width.max(size.height) as f64;
    let is_too_deep = |&levels: &usize| {
        let (summary, count) =
            (tree.summary(levels, 0), (tree.branching() as f64).powi(levels as i32));
        let leaf = root.length() * summary.path_length / count;
        let work = count * (1.0 + (8.0 * leaf).min(side) / TILE as f64).powi(2);
        summary.area >= 2.0 && work > WORK_PER_PIXEL * size.area().max(500_000) as f64
    };
    match (1..=depth.ceil() as usize).find(is_too_deep) {
        Some(too_deep) => Tree::new(monster, (too_deep - 1) as f64),
        None => tree,
    }
}
