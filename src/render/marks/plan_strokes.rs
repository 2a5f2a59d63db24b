//! The strokes of one plan, split as finely as can be seen and afforded.

use fearless_simd::{Level, dispatch};

use super::light::Light;
use super::nib::{Nib, Stroke};
use super::resolution::Resolution;
use crate::monster::{Bounds, MassTree, Segment, Subtree};
use crate::render::plan::{Camera, Plan};
use crate::render::raster::Tile;
use crate::scene::Draw;

/// Strokes are found this many at a time, and then drawn.
const BATCH: usize = 128;

/// A subtree that is shorter than this, in pixels, is drawn as one stroke.
const FINEST: f64 = 0.35;

/// What strokes may cost for each pixel of the picture, in pixels touched.
const WORK_PER_PIXEL: f64 = 16.0;

/// The strokes of one plan.
pub struct PlanStrokes<'a> {
    /// The plan.
    pub plan: &'a Plan,
    camera: Camera,
    factor: f64,
    draw: Draw,
    nib: Nib,
    /// A subtree is one stroke once it is this short, in lengths of the root,
    shortest: f64,
    /// or has this little work.
    least_work: f64,
}

impl<'a> PlanStrokes<'a> {
    /// The strokes of `plan`, which are `width` pixels wide in the picture that it was made for.
    pub fn new(plan: &'a Plan, draw: Draw, width: f64, resolution: Resolution) -> Self {
        let tree = &*plan.form.tree;
        let camera = plan.camera.scaled(resolution.factor);
        let width = width * resolution.factor;
        let nib = Nib::new(width, draw);
        let shortest_in_pixels = match (tree.root().levels, draw) {
            (Some(_), _) => FINEST.max(width / 16.0),
            // The limit is split until the marks are just told apart.
            (None, Draw::Dots) => 2.0 * width,
            (None, Draw::Lines) => 8.0 * width.max(0.25),
        };
        let shortest = shortest_in_pixels / camera.root.length();
        let pixels = resolution.pixels * resolution.detail;
        let most_strokes = affordable_strokes(tree, camera.root.length(), width, pixels);
        let least_work = plan.work * tree.subtrees_per_work() / most_strokes;
        Self { plan, camera, factor: resolution.factor, draw, nib, shortest, least_work }
    }

    /// Draws the strokes' colours and coverage in `light`.
    pub fn draw(&self, tile: Tile, vectors: Level, light: &mut Light) {
        let seen = tile.bounds().grown(self.nib.reach);
        let mut batch = Vec::new();
        let mut flush = |batch: &mut Vec<Stroke>| {
            dispatch!(vectors, simd => for stroke in batch.drain(..) {
                self.nib.draw(simd, stroke, light);
            });
        };
        for part in self.plan.parts_touching(seen.scaled(1.0 / self.factor)) {
            self.visit(&part.subtree, seen, &mut |segment, brightness| {
                let segment = Segment { start: segment.start - tile.origin, ..segment };
                batch.push(Stroke { segment, color: part.color, brightness });
                if batch.len() == BATCH {
                    flush(&mut batch);
                }
            });
        }
        flush(&mut batch);
    }

    /// Calls `mark` with each stroke of `subtree` near `seen`, and how brightly it shows.
    pub fn visit(&self, subtree: &Subtree, seen: Bounds, mark: &mut impl FnMut(Segment, f32)) {
        let tree = &*self.plan.form.tree;
        if !seen.meets(self.camera.cover(tree, subtree)) {
            return;
        }
        if !subtree.is_leaf() && subtree.length > self.shortest && subtree.work > self.least_work {
            for child in tree.children(subtree) {
                self.visit(&child, seen, mark);
            }
            return;
        }
        let end = self.camera.project(subtree.pose.end());
        let start = match self.draw {
            Draw::Lines => self.camera.project(subtree.pose.origin).pixel,
            Draw::Dots => end.pixel,
        };
        let light = self.camera.light(end.nearness);
        let brightness = if light < 1.0 { light.powf(0.3) } else { 1.0 };
        mark(Segment::between(start, end.pixel), brightness as f32);
    }
}

/// The largest power of two of strokes that stays within the budget of a picture of `pixels`.
fn affordable_strokes(tree: &MassTree, root_length: f64, width: f64, pixels: f64) -> f64 {
    let budget = pixels.max(5e5) * WORK_PER_PIXEL;
    let side = root_length.min(pixels.sqrt());
    let cost = |strokes: f64| {
        let levels = strokes.ln() * tree.subtrees_per_work();
        let length = (side * (tree.swelling().powf(levels) / strokes).sqrt()).min(pixels.sqrt());
        strokes * (length + width + 2.0) * (width + 2.0)
    };
    let mut counts = (6..32).rev().map(|doublings| f64::from(doublings).exp2());
    counts.find(|&strokes| cost(strokes) <= budget).unwrap_or(64.0)
}
