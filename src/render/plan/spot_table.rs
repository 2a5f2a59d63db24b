//! A subtree's mass as a list of spots, worked out once and copied many times.

use std::ops::Range;

use fearless_simd::f32x4;
use fearless_simd::prelude::*;

use crate::render::raster::LANES;

/// Spots in a cluster. Those that miss a tile are passed over by the cluster.
pub const CLUSTER: usize = 64;

/// A place in the subtree on the unit segment, and then its share of the mass.
pub type Spot = [f32; 4];

/// Spots as vectors. Where there are too few, the rest have no mass.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct EightSpots {
    /// Their coordinates.
    pub axes: [[f32; LANES]; 3],
    /// Their shares of the mass.
    pub masses: [f32; LANES],
}

/// Spots that follow one another along the curve, and the box round them.
pub struct Cluster {
    centre: [f32; 3],
    half_sides: [f32; 3],
    eights: Range<usize>,
}

/// Spots of a subtree on the unit segment, ready to be splatted.
pub struct SpotTable {
    eights: Vec<EightSpots>,
    clusters: Vec<Cluster>,
    is_flat: bool,
}

impl SpotTable {
    /// The table of `spots`, which come in the curve's order.
    pub fn new(spots: &[Spot], is_flat: bool) -> Self {
        let mut eights = Vec::with_capacity(spots.len().div_ceil(LANES));
        let mut clusters = Vec::with_capacity(spots.len().div_ceil(CLUSTER));
        for spots in spots.chunks(CLUSTER) {
            let first = eights.len();
            let count = spots.len().div_ceil(LANES);
            let [x, y, z, _] = spots[0];
            let empty =
                EightSpots { axes: [[x; LANES], [y; LANES], [z; LANES]], masses: [0.0; LANES] };
            eights.resize(first + count, empty);
            let (mut min, mut max) = (spots[0], spots[0]);
            // Dealt out in turn, so that successive spots seldom wait for the same cell.
            for (lane, spots) in spots.chunks(count).enumerate() {
                for (eight, spot) in eights[first..].iter_mut().zip(spots) {
                    for axis in 0..4 {
                        min[axis] = if spot[axis] < min[axis] { spot[axis] } else { min[axis] };
                        max[axis] = if spot[axis] > max[axis] { spot[axis] } else { max[axis] };
                    }
                    for (values, value) in eight.axes.iter_mut().zip(spot) {
                        values[lane] = *value;
                    }
                    // Fainter than this is unseen, and slow to add.
                    eight.masses[lane] = if spot[3] > 1e-12 { spot[3] } else { 0.0 };
                }
            }
            clusters.push(Cluster {
                centre: std::array::from_fn(|axis| (min[axis] + max[axis]) / 2.0),
                half_sides: std::array::from_fn(|axis| (max[axis] - min[axis]) / 2.0),
                eights: first..first + count,
            });
        }
        Self { eights, clusters, is_flat }
    }

    /// Whether the third coordinate can be left out.
    #[inline(always)]
    pub fn is_flat(&self) -> bool {
        self.is_flat
    }

    /// How many spots have mass.
    pub fn count(&self) -> usize {
        self.eights.iter().flat_map(|eight| eight.masses).filter(|mass| *mass > 0.0).count()
    }

    /// All its spots.
    pub fn eights(&self) -> &[EightSpots] {
        &self.eights
    }

    /// Its clusters.
    #[inline(always)]
    pub fn clusters(&self) -> &[Cluster] {
        &self.clusters
    }

    /// The spots of one of them.
    #[inline(always)]
    pub fn spots(&self, cluster: &Cluster) -> &[EightSpots] {
        &self.eights[cluster.eights.clone()]
    }
}

impl Cluster {
    /// Its left, top, right and bottom, in a copy with this `origin` and these `axes`.
    #[inline(always)]
    pub fn cover<S: Simd>(&self, simd: S, [x, y]: [f32; 2], axes: [[f32; 2]; 3]) -> f32x4<S> {
        let mut edges = f32x4::load_array(simd, [x, y, x, y]);
        for (axis, [x, y]) in axes.into_iter().enumerate() {
            let direction = f32x4::load_array(simd, [x, y, x, y]);
            let outward = direction.copysign(f32x4::load_array(simd, [-1.0, -1.0, 1.0, 1.0]));
            edges += direction * self.centre[axis] + outward * self.half_sides[axis];
        }
        edges
    }
}
