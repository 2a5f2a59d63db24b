//! A subtree's mass as a list of spots, worked out once and copied many times.

use crate::monster::{Bounds, MassTree, Point, Pose, Subtree, Vector};

/// Tables differ in fineness by this power of two.
const FINENESS_STEP: f64 = 0.5;

/// Which subtree a table holds, and how finely it is cut.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct TableKey {
    state: u16,
    levels: Option<u8>,
    /// In steps of [`FINENESS_STEP`].
    fineness: u8,
}

impl TableKey {
    /// The table that has all its mass in one spot.
    pub const ONE_SPOT: Self = Self { state: 0, levels: Some(0), fineness: 0 };

    /// The table that cuts `subtree` into about this many `pieces`.
    pub fn new(subtree: &Subtree, pieces: f64) -> Self {
        let fineness = (pieces.log2() / FINENESS_STEP).round() as u8;
        if fineness == 0 || subtree.is_leaf() {
            return Self::ONE_SPOT;
        }
        // Deeper than this, a table's cut hardly ever reaches the last level.
        let levels = subtree.levels.map(|levels| levels.min(24));
        Self { state: subtree.state, levels, fineness }
    }
}

/// Spots of a subtree on the unit segment. The lists are padded to whole vectors of eight.
#[derive(Default)]
pub struct SpotTable {
    /// How many there are.
    pub count: usize,
    /// Their coordinates. In the plane there is no third list.
    pub axes: [Vec<f32>; 3],
    /// Their shares of the mass.
    pub masses: Vec<f32>,
    min: Vector,
    max: Vector,
}

#[derive(Clone, Copy)]
struct Spot {
    position: Vector,
    mass: f64,
}

impl SpotTable {
    /// The table of `key`.
    pub fn new(tree: &MassTree, key: TableKey, is_flat: bool) -> Self {
        let root =
            Subtree { pose: Pose::UNIT, state: key.state, levels: key.levels, ..tree.root() };
        let most_work = (-f64::from(key.fineness) * FINENESS_STEP).exp2() * 1.0001;
        let mut spots = Vec::new();
        collect_spots(tree, &root, most_work, &mut spots);

        let count = spots.len();
        // A stride that shares no factor with the count: successive spots seldom meet in a pixel.
        let stride = [37, 41, 43, 47].into_iter().find(|prime| count % prime != 0).unwrap_or(1);
        let mut table = Self { count, min: [f64::MAX; 3], max: [f64::MIN; 3], ..Self::default() };
        for index in 0..count {
            let Spot { position, mass } = spots[index * stride % count];
            for (axis, value) in position.into_iter().enumerate() {
                table.min[axis] = table.min[axis].min(value);
                table.max[axis] = table.max[axis].max(value);
                table.axes[axis].push(value as f32);
            }
            table.masses.push(if mass > 1e-12 { mass as f32 } else { 0.0 });
        }
        for list in table.axes.iter_mut().chain([&mut table.masses]) {
            list.resize(count.next_multiple_of(8), 0.0);
        }
        if is_flat {
            table.axes[2].clear();
        }
        table
    }

    /// The pixels that a copy with this `origin` and these `axes` can touch.
    pub fn cover(&self, origin: Point, axes: [[f32; 2]; 3]) -> Bounds {
        let mut centre = origin;
        let mut corner = Point::ZERO;
        for (axis, [x, y]) in axes.into_iter().enumerate() {
            let direction = Point::new(x.into(), y.into());
            let extent = Point::new(direction.re.abs(), direction.im.abs());
            centre += direction * (self.min[axis] + self.max[axis]) / 2.0;
            corner += extent * (self.max[axis] - self.min[axis]) / 2.0;
        }
        Bounds { min: centre - corner, max: centre + corner }.grown(0.51)
    }
}

fn collect_spots(tree: &MassTree, subtree: &Subtree, most_work: f64, spots: &mut Vec<Spot>) {
    if subtree.work <= most_work || subtree.is_leaf() {
        spots.push(Spot { position: tree.spot(subtree), mass: subtree.mass });
        return;
    }
    for child in tree.children(subtree) {
        collect_spots(tree, &child, most_work, spots);
    }
}
