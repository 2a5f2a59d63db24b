//! The tables of one monster, each made when it is first needed, out of copies of coarser ones.

use std::sync::{Arc, OnceLock};

use super::spot_table::{Spot, SpotTable};
use crate::monster::{MassTree, Pose, Subtree};

/// Each fineness has √2 times the pieces of the one before.
const FINENESSES: usize = 27;

/// The most pieces that a table can be cut into.
pub const MOST_PIECES: f64 = (1 << ((FINENESSES - 1) / 2)) as f64;

/// Deeper than this, a table's cut hardly ever reaches the last level.
const MOST_LEVELS: u8 = 24;

/// A table is split down to this share of its work, and the rest is copied from other tables.
const COPIED_WORK: f64 = 0.26;

/// A part of fewer pieces than this is not worth copying.
const FEWEST_COPIED: f64 = 5.0;

/// How far the mass that is joined in one spot may be spread, in squared lengths of a piece.
const MOST_VARIANCE: f32 = 0.085;

/// A subtree, cut to one fineness.
#[derive(Default)]
struct Cut {
    /// In the curve's order.
    spots: OnceLock<Vec<Spot>>,
    table: OnceLock<SpotTable>,
}

/// The tables of a tree. All its copies, passes, tiles and threads share them.
pub struct SpotTables {
    tree: Arc<MassTree>,
    most_variance: f32,
    /// By state, and then by the levels below.
    subtrees: Vec<OnceLock<Box<[Cut; FINENESSES]>>>,
}

impl SpotTables {
    /// None yet.
    pub fn new(tree: Arc<MassTree>) -> Self {
        let depths = usize::from(tree.root().levels.unwrap_or(0).min(MOST_LEVELS)) + 1;
        let subtrees = (0..tree.states() * depths).map(|_| OnceLock::new()).collect();
        // Very uneven genes draw thin coils, which would break into beads.
        let evenness = (2.0 / tree.subtrees_per_work()).min(1.0) as f32;
        Self { tree, subtrees, most_variance: MOST_VARIANCE * evenness.powi(4) }
    }

    /// The table that cuts `subtree` into about this many `pieces`.
    #[inline]
    pub fn get(&self, subtree: &Subtree, pieces: f64) -> &SpotTable {
        let fineness = fineness_of(subtree, pieces);
        let table = &self.cut(subtree, fineness).table;
        table.get_or_init(|| SpotTable::new(self.spots(subtree, fineness), self.tree.is_flat()))
    }

    #[inline]
    fn cut(&self, subtree: &Subtree, fineness: usize) -> &Cut {
        let levels = usize::from(subtree.levels.unwrap_or(0).min(MOST_LEVELS));
        let slot = &self.subtrees[levels * self.tree.states() + usize::from(subtree.state)];
        &slot.get_or_init(Box::default)[fineness]
    }

    fn spots(&self, subtree: &Subtree, fineness: usize) -> &[Spot] {
        self.cut(subtree, fineness).spots.get_or_init(|| {
            let levels = subtree.levels.map(|levels| levels.min(MOST_LEVELS));
            let root =
                Subtree { pose: Pose::UNIT, state: subtree.state, levels, ..self.tree.root() };
            let pieces = pieces_of(fineness);
            let spots = Vec::with_capacity(pieces as usize * 3 / 2 + 2);
            let mut collector = Collector { tables: self, pieces, spots, last_variance: None };
            collector.visit(&root);
            collector.spots
        })
    }
}

/// Gathers the spots of a subtree that is cut into `pieces`.
struct Collector<'a> {
    tables: &'a SpotTables,
    pieces: f64,
    spots: Vec<Spot>,
    /// How far the mass in the last spot is spread, unless that is a copy.
    last_variance: Option<f32>,
}

impl Collector<'_> {
    fn visit(&mut self, subtree: &Subtree) {
        if self.is_one_piece(subtree) {
            return self.add_piece(subtree);
        }
        for child in self.tables.tree.children(subtree) {
            let pieces = child.work * self.pieces;
            if self.is_one_piece(&child) {
                self.add_piece(&child);
            } else if child.work > COPIED_WORK || pieces < FEWEST_COPIED {
                self.visit(&child);
            } else {
                self.add_copy(&child, pieces);
            }
        }
    }

    #[inline(always)]
    fn is_one_piece(&self, subtree: &Subtree) -> bool {
        subtree.work * self.pieces <= 1.0001 || subtree.is_leaf()
    }

    /// Uneven genes shed crumbs. Each joins the spot before it, while the two spread less than a
    /// whole piece does anyway.
    #[inline(always)]
    fn add_piece(&mut self, subtree: &Subtree) {
        let [x, y, z] = self.tables.tree.spot(subtree);
        let spot = [x as f32, y as f32, z as f32, subtree.mass as f32];
        if let (Some(last), Some(variance)) = (self.spots.last_mut(), self.last_variance) {
            let way: Spot = std::array::from_fn(|axis| spot[axis] - last[axis]);
            let mass = last[3] + spot[3];
            let share = spot[3] / mass;
            let squared = way[0] * way[0] + way[1] * way[1] + way[2] * way[2];
            let variance = (variance + share * squared) * (1.0 - share);
            if variance * (self.pieces as f32) < self.tables.most_variance {
                *last = std::array::from_fn(|axis| last[axis] + way[axis] * share);
                last[3] = mass;
                self.last_variance = Some(variance);
                return;
            }
        }
        self.spots.push(spot);
        self.last_variance = Some(0.0);
    }

    fn add_copy(&mut self, subtree: &Subtree, pieces: f64) {
        let column = |[x, y, z]: [f64; 3]| [x as f32, y as f32, z as f32, 0.0];
        let [along, across, mut normal] = subtree.pose.axes.map(column);
        let origin = column(subtree.pose.origin);
        normal[3] = subtree.mass as f32;
        let carried = move |&[x, y, z, mass]: &Spot| -> Spot {
            let last = [z, z, z, mass];
            std::array::from_fn(|axis| {
                (origin[axis] + along[axis] * x) + (across[axis] * y + normal[axis] * last[axis])
            })
        };
        let original = self.tables.spots(subtree, fineness_of(subtree, pieces));
        self.spots.extend(original.iter().map(carried));
        self.last_variance = None;
    }
}

/// Twice the binary logarithm of `pieces`, rounded, which is read off a float's exponent.
#[inline]
fn fineness_of(subtree: &Subtree, pieces: f64) -> usize {
    if subtree.is_leaf() {
        return 0;
    }
    let exponent = (pieces * pieces * std::f64::consts::SQRT_2).to_bits() >> 52;
    (exponent as usize).saturating_sub(1023).min(FINENESSES - 1)
}

fn pieces_of(fineness: usize) -> f64 {
    let whole = f64::from(1 << (fineness / 2));
    if fineness % 2 == 1 { whole * std::f64::consts::SQRT_2 } else { whole }
}
