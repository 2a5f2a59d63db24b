//! A layer as the original's one-pixel dots, in one ink.

use std::cell::RefCell;
use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch};
use rayon::prelude::*;

use super::dot_blocks::DotBlocks;
use super::dot_buffer::DotBuffer;
use crate::monster::{FlatTree, Monster, Segment};
use crate::render::marks::{BandMarks, Marks, Resolution, TileScratch};
use crate::render::plan::{FEWEST_DOTS_IN_A_CLOUD, PlacedLayer, ShutterSample};
use crate::render::raster::{TILE, Tile, TileBand};
use crate::scene::{Color, Size};

/// What exact dots may cost for each pixel of the picture, in the time of one dot.
const WORK_PER_PIXEL: f64 = 100.0;

thread_local! {
    static BUFFER: RefCell<DotBuffer> = RefCell::new(DotBuffer::new());
}

/// Every dot of a fixed depth.
pub struct ExactDots {
    copies: Vec<DottedCopy>,
    ink: Color,
}

/// One copy of a monster.
struct DottedCopy {
    tree: Arc<FlatTree>,
    /// In pixels.
    root: Segment,
    /// How many dots each of its dots counts as.
    weight: f64,
}

impl ExactDots {
    /// The dots of `placed`, which must be flat and have a depth.
    pub fn new(placed: &PlacedLayer<'_>, ink: Color) -> Self {
        let copies = placed.samples.par_iter().flat_map_iter(|sample| copies_of(sample, placed));
        Self { copies: copies.collect(), ink }
    }
}

impl Marks for ExactDots {
    fn in_band(&self, band: TileBand, resolution: Resolution) -> Box<dyn BandMarks + '_> {
        let factor = resolution.factor;
        let copies = self.copies.par_iter().map(|copy| {
            DotBlocks::new(
                &copy.tree,
                copy.root.scaled(factor),
                copy.weight * factor * factor,
                band,
            )
        });
        Box::new(BandDots { copies: copies.collect(), ink: self.ink })
    }
}

struct BandDots {
    copies: Vec<DotBlocks>,
    ink: Color,
}

impl BandMarks for BandDots {
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch) {
        BUFFER.with_borrow_mut(|buffer| {
            dispatch!(vectors, simd => self.paint_with(simd, tile, strength, buffer, scratch));
        });
    }
}

impl BandDots {
    #[inline(always)]
    fn paint_with<S: Simd>(
        &self,
        simd: S,
        tile: Tile,
        strength: f32,
        buffer: &mut DotBuffer,
        scratch: &mut TileScratch,
    ) {
        if let Some(patch) = buffer.cover(simd, &self.copies, tile, &mut scratch.planes[0]) {
            scratch.surface.lay(self.ink.faded(strength), &scratch.planes[0], &patch);
        }
    }
}

/// Deeper by as many levels as give each pixel as many dots as it has on the canvas.
fn copies_of(sample: &ShutterSample<'_>, placed: &PlacedLayer<'_>) -> Vec<DottedCopy> {
    let branching = sample.monster.shape.branching() as f64;
    let given_depth = sample.monster.levels().unwrap_or(17.0);
    let dots_on_canvas = branching.powf(given_depth.ceil());
    let dots_in_picture = dots_on_canvas * placed.scale * placed.scale;
    let wanted = dots_in_picture.max(dots_on_canvas.min(FEWEST_DOTS_IN_A_CLOUD));
    let levels = (wanted.log(branching) - 1e-6).ceil();
    let depth = if levels == given_depth.ceil() { given_depth } else { levels };

    let style = &placed.layer.style;
    let strength = style.dot_size.powi(2) * style.exposure;
    let weight = dots_in_picture / branching.powf(levels) * strength * sample.weight;

    let tree_of =
        |monster: &Monster| Arc::new(affordable(monster, depth, sample.root, placed.size));
    let upright = tree_of(&sample.monster);
    let mirrored =
        if sample.view.mirror { tree_of(&sample.monster.mirrored()) } else { Arc::clone(&upright) };
    let copies = sample.view.copies(sample.root).into_iter().map(|copy| {
        let tree = if copy.is_mirrored { &mirrored } else { &upright };
        DottedCopy { tree: Arc::clone(tree), root: copy.root, weight }
    });
    copies.collect()
}

/// The tree at `depth`, or the deepest one that can be drawn in time. Merging bounds the work
/// for monsters that keep their area; those that swell need this.
fn affordable(monster: &Monster, depth: f64, root: Segment, size: Size) -> FlatTree {
    let tree = FlatTree::new(monster, depth);
    let side = size.width.max(size.height) as f64;
    let is_too_deep = |&levels: &usize| {
        let summary = tree.summary(levels, 0);
        let count = (tree.branching() as f64).powi(levels as i32);
        let leaf_length = root.length() * summary.path_length / count;
        let work = count * (1.0 + (8.0 * leaf_length).min(side) / TILE as f64).powi(2);
        summary.area >= 2.0 && work > WORK_PER_PIXEL * size.area().max(500_000) as f64
    };
    match (1..=depth.ceil() as usize).find(is_too_deep) {
        Some(too_deep) => FlatTree::new(monster, (too_deep - 1) as f64),
        None => tree,
    }
}
