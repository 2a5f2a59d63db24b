//! The mass of a plan, as similar copies of a few tabulated subtrees that are cut by size.

use super::resolution::Resolution;
use crate::monster::{Bounds, Point, Subtree};
use crate::render::plan::{Camera, MOST_PIECES, Plan, SpotTable};
use crate::scene::LinearRgb;

/// A subtree that is no longer than this, in pixels, puts its mass in one spot.
const FINEST: f64 = 0.62;

/// The most spots for each pixel of the picture. Where the curve lies many times over itself,
/// each pass is cut more coarsely, so that the cost follows the pixels.
const SPOTS_PER_PIXEL: f64 = 2.5;

/// A longer block would bend in space, and would light all the squares between its few spots.
const LONGEST_BLOCK: f64 = 120.0;

/// A copy of a table in the picture.
pub struct CloudBlock<'a> {
    /// Where the table's origin goes.
    pub origin: Point,
    /// Where its axes go.
    pub axes: [[f32; 2]; 3],
    /// How far toward the eye that origin lies, and those axes point.
    pub depths: [f32; 4],
    /// The table.
    pub table: &'a SpotTable,
    /// Its colour times its mass, and its mass.
    pub light: [f32; 4],
}

/// Splits a plan's parts until each is small enough to be a copy of a table.
pub struct CloudBlocks<'a> {
    plan: &'a Plan,
    camera: Camera,
    factor: f64,
    /// From a part's mass to density.
    gain: f64,
    /// A subtree is cut into this many times its squared length,
    pieces_per_area: f64,
    /// or this many times its work, whichever is less.
    pieces_per_work: f64,
    /// A long run of genes near 0° or 90° has less work than area. In a large picture it gets up
    /// to this many times its share, or its fading coils would be dotted.
    leeway: f64,
    /// Less mass than this on a subtree of length 1 is faint.
    faint_mass: f64,
    largest_table: f64,
    /// [`LONGEST_BLOCK`] in lengths of the root.
    longest: f64,
}

impl<'a> CloudBlocks<'a> {
    /// The blocks of `plan`.
    pub fn new(plan: &'a Plan, resolution: Resolution) -> Self {
        let tree = &*plan.form.tree;
        let camera = plan.camera.scaled(resolution.factor);
        // The copies of a blur fill each other's gaps.
        let detail = resolution.detail * plan.weight.sqrt();
        let swelling = tree.swelling().powi(6).clamp(0.25, 6.0);
        // Uneven genes shed many subtrees far below the limit, and form no lattice that could show.
        let subtrees_per_work = tree.subtrees_per_work();
        let evenness = (1.45 / subtrees_per_work).min(1.0).powf(0.6);
        // Subtrees that hardly shrink cannot be told by their size, and each tile would split them all.
        let is_scattered = tree.is_flat()
            && (tree.swelling() > 1.4 || tree.swelling() > 1.04 && tree.longest_child() > 0.95);
        let pieces_per_area = if is_scattered {
            f64::MAX
        } else {
            (camera.root.length() / FINEST).powi(2) * swelling * detail * evenness
        };
        let most_spots = resolution.pixels * SPOTS_PER_PIXEL;
        let expected_spots = (plan.work * pieces_per_area).min(most_spots);
        Self {
            plan,
            camera,
            factor: resolution.factor,
            gain: resolution.factor * resolution.factor * plan.weight,
            pieces_per_area,
            pieces_per_work: most_spots * detail / (plan.work * subtrees_per_work),
            leeway: if resolution.tone_match.is_some() && tree.swelling() < 1.01 {
                8.0
            } else {
                1.0
            },
            faint_mass: 0.1 * plan.camera.root.span.norm_sqr(),
            // This balances the cost of making tables against that of placing them.
            largest_table: (6.0 * expected_spots / tree.states() as f64)
                .sqrt()
                .clamp(16.0, MOST_PIECES),
            longest: if is_scattered {
                f64::INFINITY
            } else {
                LONGEST_BLOCK / camera.root.length()
            },
        }
    }

    /// The same, with faint parts cut as finely as bright ones.
    pub fn evenly(self) -> Self {
        Self { faint_mass: f64::MIN_POSITIVE, ..self }
    }

    /// Adds the blocks that may touch `area` to `blocks`.
    pub fn find(&self, area: Bounds, blocks: &mut Vec<CloudBlock<'a>>) {
        self.plan.parts_touching(area.scaled(1.0 / self.factor)).for_each(|part| {
            self.visit(&part.subtree, part.color, area, blocks);
        });
    }

    fn visit(
        &self,
        subtree: &Subtree,
        color: LinearRgb,
        seen: Bounds,
        blocks: &mut Vec<CloudBlock<'a>>,
    ) {
        let tree = &*self.plan.form.tree;
        let area = subtree.length * subtree.length;
        // Grain does not show in what is faint.
        let brightness = (subtree.mass / (area * self.faint_mass)).clamp(0.25, 1.0);
        let work = area.clamp(subtree.work, subtree.work * self.leeway);
        let pieces = (area * self.pieces_per_area * brightness).min(work * self.pieces_per_work);
        let is_long = subtree.length > self.longest && pieces > 8.0;
        if !subtree.is_leaf() && (pieces > self.largest_table || is_long) {
            for child in tree.children(subtree) {
                if seen.meets(self.camera.cover(tree, &child)) {
                    self.visit(&child, color, seen, blocks);
                }
            }
            return;
        }
        let mass = (subtree.mass * self.gain).min(1e20) as f32;
        // Fainter than this is unseen, and slow to add.
        if mass > 1e-12 {
            let (origin, axes) = self.camera.flatten(&subtree.pose);
            let [red, green, blue] = color;
            blocks.push(CloudBlock {
                origin,
                axes: axes.map(|axis| [axis.re as f32, axis.im as f32]),
                depths: self.camera.depths(&subtree.pose).map(|depth| depth as f32),
                table: self.plan.form.tables.get(subtree, pieces),
                light: [red * mass, green * mass, blue * mass, mass],
            });
        }
    }
}
