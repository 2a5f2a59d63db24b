//! The mass of a plan, as similar copies of a few tabulated subtrees that are cut by size.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::resolution::Resolution;
use super::spot_table::{SpotTable, TableKey};
use crate::monster::{Bounds, MassTree, Point, Subtree};
use crate::render::plan::{Camera, Plan};
use crate::render::raster::{Bins, TileBand};
use crate::scene::LinearRgb;

/// A subtree that is no longer than this, in pixels, puts its mass in one spot.
const FINEST: f64 = 0.62;

/// The most spots for each pixel of the picture. Where the curve lies many times over itself,
/// each pass is cut more coarsely, so that the cost follows the pixels.
const SPOTS_PER_PIXEL: f64 = 2.5;

/// A copy of a table in the picture.
pub struct CloudBlock {
    /// Where the table's origin goes.
    pub origin: Point,
    /// Where its axes go.
    pub axes: [[f32; 2]; 3],
    /// An index into [`CloudBlocks::tables`].
    pub table: usize,
    /// Its colour times its mass, and its mass.
    pub light: [f32; 4],
}

/// All the mass of one plan that touches a band.
pub struct CloudBlocks {
    /// The subtrees.
    pub tables: Vec<SpotTable>,
    /// Their copies.
    pub bins: Bins<CloudBlock>,
}

impl CloudBlocks {
    /// The blocks of `plan` that touch `band`.
    pub fn new(plan: &Plan, resolution: Resolution, band: TileBand) -> Self {
        let mut refiner = CloudRefiner::new(plan, resolution, band);
        let gain = resolution.factor * resolution.factor * plan.weight;
        for part in &plan.parts {
            refiner.visit(&Subtree { mass: part.subtree.mass * gain, ..part.subtree }, part.color);
        }
        let is_flat = plan.camera.perspective.is_none();
        let tables: Vec<SpotTable> =
            refiner.keys.par_iter().map(|&key| SpotTable::new(&plan.tree, key, is_flat)).collect();
        let mut bins = Bins::new(band);
        for block in refiner.blocks {
            let bounds = tables[block.table].cover(block.origin, block.axes);
            bins.add(block, bounds);
        }
        Self { tables, bins }
    }
}

/// Splits parts until each is small enough to be a copy of a table.
struct CloudRefiner<'a> {
    tree: &'a MassTree,
    camera: Camera,
    seen: Bounds,
    /// A subtree is cut into this many times its squared length,
    pieces_per_area: f64,
    /// or this many times its work, whichever is less.
    pieces_per_work: f64,
    /// Less mass than this on a subtree of length 1 is faint.
    faint_mass: f64,
    largest_table: f64,
    /// The tables that are needed, and each one's place among them.
    keys: Vec<TableKey>,
    index_of: BTreeMap<TableKey, usize>,
    blocks: Vec<CloudBlock>,
}

impl<'a> CloudRefiner<'a> {
    fn new(plan: &'a Plan, resolution: Resolution, band: TileBand) -> Self {
        let tree = &*plan.tree;
        let camera = plan.camera.scaled(resolution.factor);
        // The copies of a blur fill each other's gaps.
        let detail = resolution.detail * plan.weight.sqrt();
        let swelling = tree.swelling().powi(6).clamp(0.25, 6.0);
        // Uneven genes shed many subtrees far below the limit, and form no lattice that could show.
        let evenness = (1.45 / tree.subtrees_per_work()).min(1.0).powf(0.6);
        let pieces_per_area =
            (camera.root.length() / FINEST).powi(2) * swelling * detail * evenness;
        let work = plan.work();
        let most_spots = resolution.pixels * SPOTS_PER_PIXEL;
        let expected_spots = (work * pieces_per_area).min(most_spots);
        Self {
            tree,
            camera,
            seen: band.bounds().grown(1.0),
            pieces_per_area,
            pieces_per_work: most_spots * detail / (work * tree.subtrees_per_work()),
            faint_mass: 0.1 * camera.root.span.norm_sqr() * plan.weight,
            // Tables pay while they are small beside all the spots.
            largest_table: (expected_spots / (250 * tree.states()) as f64).clamp(16.0, 720.0),
            keys: Vec::new(),
            index_of: BTreeMap::new(),
            blocks: Vec::with_capacity(plan.parts.len()),
        }
    }

    fn visit(&mut self, subtree: &Subtree, color: LinearRgb) {
        let cover = self.camera.cover(self.tree, subtree);
        if !self.seen.meets(cover) {
            return;
        }
        let area = subtree.length * subtree.length;
        // Grain does not show in what is faint.
        let brightness = (subtree.mass / (area * self.faint_mass)).clamp(0.25, 1.0);
        let pieces =
            (area * self.pieces_per_area * brightness).min(subtree.work * self.pieces_per_work);
        // A wide block would be stamped on many tiles, and in space it would bend.
        let is_wide = cover.size().re > 200.0 && pieces > 8.0;
        if !subtree.is_leaf() && (pieces > self.largest_table || is_wide) {
            for child in self.tree.children(subtree) {
                self.visit(&child, color);
            }
        } else {
            self.place(subtree, color, TableKey::new(subtree, pieces));
        }
    }

    fn place(&mut self, subtree: &Subtree, [red, green, blue]: LinearRgb, key: TableKey) {
        let (origin, axes) = if key == TableKey::ONE_SPOT {
            (self.camera.project(self.tree.spot(subtree)).pixel, [Point::ZERO; 3])
        } else {
            self.camera.flatten(&subtree.pose)
        };
        let table = *self.index_of.entry(key).or_insert(self.keys.len());
        if table == self.keys.len() {
            self.keys.push(key);
        }
        let mass = subtree.mass.min(1e20) as f32;
        // Fainter than this is unseen, and slow to add.
        if mass > 1e-12 {
            let axes = axes.map(|axis| [axis.re as f32, axis.im as f32]);
            let light = [red * mass, green * mass, blue * mass, mass];
            self.blocks.push(CloudBlock { origin, axes, table, light });
        }
    }
}
