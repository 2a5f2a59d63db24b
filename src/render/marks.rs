//! Which marks draw a layer at a given size, and how deep.

use super::strokes::Strokes;
use super::tile::TILE;
use super::{Draw, Layer, Size};
use crate::monster::{Monster, Segment, Tree};

/// Fewer dots than this are seen one by one, so they grow with the picture instead of multiplying.
const FEWEST_DOTS_IN_A_CLOUD: f64 = 4096.0;

/// What a monster may cost for each pixel of the picture, in the time of one dot.
const WORK_PER_PIXEL: f64 = 100.0;

/// A layer, sized for a picture.
pub enum Marks {
    /// One-pixel dots, each counting as `weight` dots.
    Dots { tree: Tree, root: Segment, weight: f64 },
    /// Lines, or dots of another size.
    Strokes(Strokes),
}

impl Marks {
    /// The marks that make `layer` as dense in a picture of `size` as it is on the `canvas`.
    pub fn new(layer: &Layer, canvas: Size, size: Size) -> Self {
        let Layer { monster, view, style } = layer;
        let (root, scale) = view.root(monster, canvas, size);
        let branching = monster.shape.branching() as f64;
        let dots = branching.powf(monster.depth.ceil());
        let is_cloud = dots >= FEWEST_DOTS_IN_A_CLOUD;
        let width = match style.draw {
            Draw::Dots if style.dot_size <= 1.0 && (is_cloud || scale <= 1.0) => {
                let wanted = (dots * scale * scale).max(dots.min(FEWEST_DOTS_IN_A_CLOUD));
                let levels = (wanted.log(branching) - 1e-6).ceil();
                let depth = if levels == monster.depth.ceil() { monster.depth } else { levels };
                let tree = affordable(monster, depth, root, size, None);
                let drawn = branching.powi(tree.root(root).levels as i32);
                let share = dots * scale * scale / drawn.max(branching.powf(levels));
                return Self::Dots { tree, root, weight: share * style.dot_size.powi(2) };
            }
            Draw::Dots => style.dot_size * scale,
            Draw::Lines => style.line_width * scale,
        };
        let tree = affordable(monster, monster.depth, root, size, Some(width));
        Self::Strokes(Strokes { tree, root, draw: style.draw, width })
    }
}

/// The tree at `depth`, or the deepest one that can be drawn in time with a pen of `pen_width`.
/// Merging bounds the work for monsters that keep their area; those that swell need this.
fn affordable(
    monster: &Monster,
    depth: f64,
    root: Segment,
    size: Size,
    pen_width: Option<f64>,
) -> Tree {
    let tree = Tree::new(monster, depth);
    let side = size.width.max(size.height) as f64;
    let work = |levels: usize| {
        let (summary, count) =
            (tree.summary(levels, 0), (tree.branching() as f64).powi(levels as i32));
        let leaf = (root.length() * summary.path_length / count).min(side);
        match pen_width {
            _ if summary.area < 2.0 => 0.0,
            None => count * (1.0 + (8.0 * leaf).min(side) / TILE as f64).powi(2),
            Some(width) => 4.0 * count * (leaf + width + 2.0) * (width + 2.0),
        }
    };
    let budget = WORK_PER_PIXEL * size.area().max(500_000) as f64;
    match (1..=depth.ceil() as usize).find(|&levels| work(levels) > budget) {
        Some(too_deep) => Tree::new(monster, (too_deep - 1) as f64),
        None => tree,
    }
}
