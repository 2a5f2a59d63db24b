//! The strokes of one plan, split as finely as can be seen and afforded.

use super::accumulator::Accumulator;
use super::nib::Nib;
use super::resolution::Resolution;
use crate::monster::{Bounds, MassTree, Segment, Subtree};
use crate::render::plan::{Camera, Part, Plan};
use crate::render::raster::{Bins, TILE, Tile, TileBand};
use crate::scene::Draw;

/// A subtree that is shorter than this, in pixels, is drawn as one stroke.
const FINEST: f64 = 0.35;

/// What strokes may cost for each pixel of the picture, in pixels touched.
const WORK_PER_PIXEL: f64 = 16.0;

/// The strokes of one plan that touch a band.
pub struct StrokeBins<'a> {
    /// How much they count, among a blur's or a trail's.
    pub weight: f32,
    tree: &'a MassTree,
    camera: Camera,
    parts: Bins<&'a Part>,
    draw: Draw,
    nib: Nib,
    /// A subtree is one stroke once it is this short, in lengths of the root,
    shortest: f64,
    /// or has this little work.
    least_work: f64,
}

impl<'a> StrokeBins<'a> {
    /// The strokes of `plan`, which are `width` pixels wide in the picture that it was made for.
    pub fn new(
        plan: &'a Plan,
        draw: Draw,
        width: f64,
        resolution: Resolution,
        band: TileBand,
    ) -> Self {
        let tree = &*plan.tree;
        let camera = plan.camera.scaled(resolution.factor);
        let width = width * resolution.factor;
        let nib = Nib::new(width, draw);
        let mut parts = Bins::new(band);
        for part in &plan.parts {
            parts.add(part, camera.cover(tree, &part.subtree).grown(nib.reach));
        }
        let shortest_in_pixels = match (tree.root().levels, draw) {
            (Some(_), _) => FINEST.max(width / 16.0),
            // The limit is split until the marks are just told apart.
            (None, Draw::Dots) => 2.0 * width,
            (None, Draw::Lines) => 8.0 * width.max(0.25),
        };
        let shortest = shortest_in_pixels / camera.root.length();
        let pixels = resolution.pixels * resolution.detail;
        let most_strokes = affordable_strokes(tree, camera.root.length(), width, pixels);
        let least_work = plan.work() * tree.subtrees_per_work() / most_strokes;
        Self { weight: plan.weight as f32, tree, camera, parts, draw, nib, shortest, least_work }
    }

    /// Whether any stroke can reach `tile`.
    pub fn touches(&self, tile: Tile) -> bool {
        self.parts.patch(tile).is_some()
    }

    /// Draws the strokes' colours and coverage in `light`.
    pub fn draw(&self, tile: Tile, light: &mut Accumulator) {
        let area = Bounds::new(tile.origin.re, tile.origin.im, TILE as f64, TILE as f64);
        let seen = area.grown(self.nib.reach);
        for part in self.parts.items(tile) {
            self.visit(&part.subtree, seen, &mut |stroke, brightness| {
                let stroke = Segment { start: stroke.start - tile.origin, ..stroke };
                self.nib.draw(stroke, part.color, brightness, light);
            });
        }
    }

    /// Calls `mark` with each stroke of `subtree` near `seen`, and how brightly it shows.
    pub fn visit(&self, subtree: &Subtree, seen: Bounds, mark: &mut impl FnMut(Segment, f32)) {
        if !seen.meets(self.camera.cover(self.tree, subtree)) {
            return;
        }
        if !subtree.is_leaf() && subtree.length > self.shortest && subtree.work > self.least_work {
            for child in self.tree.children(subtree) {
                self.visit(&child, seen, mark);
            }
            return;
        }
        let end = self.camera.project(subtree.pose.end());
        let start = match self.draw {
            Draw::Lines => self.camera.project(subtree.pose.origin).pixel,
            Draw::Dots => end.pixel,
        };
        let brightness = self.camera.light(end.nearness).powf(0.3).min(1.0);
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
