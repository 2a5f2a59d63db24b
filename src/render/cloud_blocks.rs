//! The mass of a survey, as similar copies of a few tabulated subtrees that are cut by size.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::camera::Camera;
use super::survey::Survey;
use super::tile::{Band, Bins};
use crate::monster::{Bounds, Growth, Point, Pose, Twig};

/// A twig that is no longer than this, in pixels, puts its mass in one spot.
const FINEST: f64 = 0.62;

/// The most spots for each pixel of the picture. Where the curve lies many times over itself,
/// each pass is cut more coarsely, so that the cost follows the pixels.
const SPOTS_PER_PIXEL: f64 = 2.5;

/// Tables differ in fineness by this power of two.
const FINENESS_STEP: f64 = 0.5;

/// Spots of a subtree on the unit segment. The lists are padded to whole vectors of eight.
#[derive(Default)]
pub struct Table {
    /// How many there are.
    pub count: usize,
    /// Their coordinates. In the plane there is no third list.
    pub axes: [Vec<f32>; 3],
    /// Their shares of the mass.
    pub masses: Vec<f32>,
    min: [f64; 3],
    max: [f64; 3],
}

/// A copy of a table in the picture.
pub struct Block {
    /// Where the table's origin goes.
    pub origin: Point,
    /// Where its axes go.
    pub axes: [[f32; 2]; 3],
    /// An index into [`CloudBlocks::tables`].
    pub table: usize,
    /// Its colour times its mass, and its mass.
    pub light: [f32; 4],
}

/// All the mass of one survey that touches a band.
pub struct CloudBlocks {
    /// The subtrees.
    pub tables: Vec<Table>,
    /// Their copies.
    pub bins: Bins<Block>,
}

/// A table's state, its levels, and its fineness in steps.
type Key = (u16, Option<u8>, u8);

struct Planner<'a> {
    growth: &'a Growth,
    camera: Camera,
    seen: Bounds,
    /// A twig is cut into this many times its squared length, or its work, whichever is less.
    per_area: f64,
    per_work: f64,
    /// Less mass than this on a twig of length 1 is faint.
    faint: f64,
    largest_table: f64,
    keys: BTreeMap<Key, usize>,
    blocks: Vec<Block>,
}

impl CloudBlocks {
    /// The blocks of `survey` in a picture of `pixels`, `factor` times as wide as the one it was
    /// made for. `detail` is 1 for full quality, and the cost goes with it.
    pub fn new(survey: &Survey, factor: f64, pixels: f64, detail: f64, band: Band) -> Self {
        let (growth, camera) = (&*survey.growth, survey.camera.scaled(factor));
        // The copies of a blur fill each other's gaps.
        let detail = detail * survey.weight.sqrt();
        let swelling = growth.swelling().powi(6).clamp(0.25, 6.0);
        // Uneven genes shed many twigs far below the limit, and form no lattice that could show.
        let evenness = (1.45 / growth.twigs_per_work()).min(1.0).powf(0.6);
        let per_area = (camera.root.length() / FINEST).powi(2) * swelling * detail * evenness;
        let work: f64 = survey.sprigs.iter().map(|sprig| sprig.twig.work).sum();
        let expected = (work * per_area).min(pixels * SPOTS_PER_PIXEL);
        let mut planner = Planner {
            growth,
            camera,
            seen: band.bounds().grown(1.0),
            per_area,
            faint: 0.1 * camera.root.span.norm_sqr() * survey.weight,
            per_work: pixels * SPOTS_PER_PIXEL * detail / (work * growth.twigs_per_work()),
            // Tables pay while they are small beside all the spots.
            largest_table: (expected / (250 * growth.states()) as f64).clamp(16.0, 720.0),
            keys: BTreeMap::new(),
            blocks: Vec::with_capacity(survey.sprigs.len()),
        };
        for sprig in &survey.sprigs {
            let [red, green, blue] = sprig.color;
            let gain = factor * factor * survey.weight;
            planner.visit(
                &Twig { mass: sprig.twig.mass * gain, ..sprig.twig },
                [red, green, blue, 1.0],
            );
        }
        let mut keys: Vec<(&Key, &usize)> = planner.keys.iter().collect();
        keys.sort_by_key(|(_, index)| **index);
        let is_flat = camera.eye.is_none();
        let tables: Vec<Table> =
            keys.par_iter().map(|(key, _)| Table::new(growth, **key, is_flat)).collect();
        let mut bins = Bins::new(band);
        for block in planner.blocks {
            let bounds = tables[block.table].cover(&block);
            bins.add(block, bounds);
        }
        Self { tables, bins }
    }
}

impl Planner<'_> {
    fn visit(&mut self, twig: &Twig, color: [f32; 4]) {
        let cover = self.camera.cover(self.growth, twig);
        if !self.seen.meets(cover) {
            return;
        }
        let area = twig.length * twig.length;
        // Grain does not show in what is faint.
        let brightness = (twig.mass / (area * self.faint)).clamp(0.25, 1.0);
        let pieces = (area * self.per_area * brightness).min(twig.work * self.per_work);
        // A wide block would be stamped on many tiles, and in space it would bend.
        let is_wide = cover.size().re > 200.0 && pieces > 8.0;
        if twig.levels != Some(0) && (pieces > self.largest_table || is_wide) {
            let growth = self.growth;
            return growth.children(twig).for_each(|child| self.visit(&child, color));
        }
        let key = match (pieces.log2() / FINENESS_STEP).round() as u8 {
            // Deeper than this, a table's cut hardly ever reaches the last level.
            fineness if fineness > 0 && twig.levels != Some(0) => {
                (twig.state, twig.levels.map(|it| it.min(24)), fineness)
            }
            _ => (0, Some(0), 0),
        };
        let (origin, axes) = match key.2 {
            0 => (self.camera.see(self.growth.spot(twig)).0, [Point::ZERO; 3]),
            _ => self.camera.flatten(&twig.pose),
        };
        let next = self.keys.len();
        let table = *self.keys.entry(key).or_insert(next);
        let light = color.map(|channel| channel * twig.mass.min(1e20) as f32);
        // Fainter than this is unseen, and slow to add.
        if light[3] > 1e-12 {
            self.blocks.push(Block {
                origin,
                axes: axes.map(|it| [it.re as f32, it.im as f32]),
                table,
                light,
            });
        }
    }
}

impl Table {
    fn new(growth: &Growth, (state, levels, fineness): Key, is_flat: bool) -> Self {
        let root = Twig { pose: Pose::UNIT, state, levels, ..growth.root() };
        let mut spots = Vec::new();
        gather(growth, &root, (-f64::from(fineness) * FINENESS_STEP).exp2() * 1.0001, &mut spots);
        let count = spots.len();
        // A stride that shares no factor with the count: successive spots seldom meet in a pixel.
        let stride = [37, 41, 43, 47].into_iter().find(|prime| count % prime != 0).unwrap_or(1);
        let mut table = Self { count, min: [f64::MAX; 3], max: [f64::MIN; 3], ..Self::default() };
        for (spot, mass) in (0..count).map(|at| spots[at * stride % count]) {
            for (axis, value) in spot.into_iter().enumerate() {
                (table.min[axis], table.max[axis]) =
                    (table.min[axis].min(value), table.max[axis].max(value));
                table.axes[axis].push(value as f32);
            }
            table.masses.push(if mass > 1e-12 { mass as f32 } else { 0.0 });
        }
        table
            .axes
            .iter_mut()
            .chain([&mut table.masses])
            .for_each(|it| it.resize(count.next_multiple_of(8), 0.0));
        if is_flat {
            table.axes[2].clear();
        }
        table
    }

    /// The pixels that a copy of this table can touch.
    fn cover(&self, block: &Block) -> Bounds {
        let (mut centre, mut corner) = (block.origin, Point::ZERO);
        for (axis, [x, y]) in block.axes.into_iter().enumerate() {
            let direction = Point::new(x.into(), y.into());
            centre += direction * (self.min[axis] + self.max[axis]) / 2.0;
            corner += Point::new(direction.re.abs(), direction.im.abs())
                * (self.max[axis] - self.min[axis])
                / 2.0;
        }
        Bounds { min: centre - corner, max: centre + corner }.grown(0.51)
    }
}

fn gather(growth: &Growth, twig: &Twig, most_work: f64, spots: &mut Vec<([f64; 3], f64)>) {
    if twig.work <= most_work || twig.levels == Some(0) {
        return spots.push((growth.spot(twig), twig.mass));
    }
    growth.children(twig).for_each(|child| gather(growth, &child, most_work, spots));
}
