//! A guess as a few hundred blocks of eight points each: the quickest drawing that keeps its shape.
//!
//! What lies below a segment depends only on its gene, so each gene's next three levels are
//! tabulated as one block of vectors. The root is split until its segments are small, and each of
//! those then stands for a turned and scaled copy of its gene's block.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8};

use crate::find::identify::model::{Guess, MAX_LENGTH, Point32, USUAL_DEPTH};

/// The level that the last blocks of dots stand on. Their points are three levels further down.
const LAST_LEVEL: u16 = USUAL_DEPTH as u16 - 3;
const LAST_LEVEL_OF_LIMIT: u16 = 40;
const MOST_SEGMENTS: usize = 1 << LAST_LEVEL;

/// A segment that is to be split, or to carry a block.
#[derive(Clone, Copy, Default)]
pub struct CoarseSegment {
    /// x and y of its start, then of its span.
    pub place: [f32; 4],
    /// Its share of all the ink.
    pub mass: f32,
    gene: u16,
    level: u16,
}

impl CoarseSegment {
    /// Which gene it takes.
    #[inline(always)]
    pub fn gene(&self) -> usize {
        usize::from(self.gene) % MAX_LENGTH
    }
}

/// The eight segments three levels below the unit segment.
#[derive(Clone, Copy)]
pub struct LeafBlock<S: Simd> {
    /// The x of their middles.
    pub xs: f32x8<S>,
    /// The y of their middles.
    pub ys: f32x8<S>,
    /// Their lengths.
    pub lengths: f32x8<S>,
    /// Their shares of the ink.
    pub masses: f32x8<S>,
}

/// How each gene splits the unit segment. Genes `2g` and `2g + 1` follow gene `g`.
pub struct SplitTable {
    /// For each child, what the x and the y of its parent's span add to its place.
    carriers: [[[f32; 4]; 2]; 2 * MAX_LENGTH],
    lengths: [f32; 2 * MAX_LENGTH],
    masses: [f32; 2 * MAX_LENGTH],
    genes: [usize; 2 * MAX_LENGTH],
    count: usize,
    last_level: u16,
}

impl SplitTable {
    /// Those of `guess`.
    #[inline(always)]
    pub fn new(guess: &Guess) -> Self {
        let count = guess.length.min(MAX_LENGTH);
        let mut splits = Self {
            carriers: [[[0.0; 4]; 2]; 2 * MAX_LENGTH],
            lengths: [0.0; 2 * MAX_LENGTH],
            masses: [0.0; 2 * MAX_LENGTH],
            genes: [0; 2 * MAX_LENGTH],
            count,
            last_level: if guess.fill > 0.0 { LAST_LEVEL_OF_LIMIT } else { LAST_LEVEL },
        };
        for gene in 0..count {
            for (child, (start, span)) in (2 * gene..).zip(guess.children(gene)) {
                splits.carriers[child] = [
                    [start.re, start.im, span.re, span.im],
                    [-start.im, start.re, -span.im, span.re],
                ];
                splits.lengths[child] = span.norm_sqr().sqrt();
                // Near enough to the true share, which takes a power.
                splits.masses[child] = 0.5 + guess.fill * (span.norm_sqr() - 0.5);
                splits.genes[child] = if child < count { child } else { child - count };
            }
        }
        splits
    }

    #[inline(always)]
    fn gene(&self, child: usize) -> usize {
        self.genes[child] % MAX_LENGTH
    }

    /// The block of each gene, built from the bottom: two segments, then four, then eight.
    #[inline(always)]
    pub fn blocks<S: Simd>(&self, simd: S, guess: &Guess) -> [LeafBlock<S>; MAX_LENGTH] {
        let mut pairs = [[0.0; 4]; 2 * MAX_LENGTH];
        for (child, pair) in pairs.iter_mut().enumerate().take(2 * self.count) {
            let [x, y, across, down] = self.carriers[child][0];
            let top = guess.angles[self.gene(child)].apex();
            let middle = Point32::new(x, y) + Point32::new(across, down) * (top * 0.5 + 0.25);
            *pair = [middle.re, middle.im, self.lengths[child], self.masses[child]];
        }
        let mut fours = [[f32x4::splat(simd, 0.0); 4]; MAX_LENGTH];
        for (gene, four) in fours.iter_mut().enumerate().take(self.count) {
            let left = 2 * self.gene(2 * gene);
            let right = 2 * self.gene(2 * gene + 1);
            let below = |at: usize| {
                [pairs[left][at], pairs[left + 1][at], pairs[right][at], pairs[right + 1][at]]
            };
            let first = self.row(2 * gene);
            let second = self.row(2 * gene + 1);
            let each = |at: usize| [first[at], first[at], second[at], second[at]];
            let [x, y, across, down, length, mass] = [0, 1, 2, 3, 4, 5].map(each);
            let [xs, ys, lengths, masses] = [0, 1, 2, 3].map(below);
            *four = [
                std::array::from_fn(|at| x[at] + across[at] * xs[at] - down[at] * ys[at]),
                std::array::from_fn(|at| y[at] + across[at] * ys[at] + down[at] * xs[at]),
                std::array::from_fn(|at| length[at] * lengths[at]),
                std::array::from_fn(|at| mass[at] * masses[at]),
            ]
            .map(|lanes| f32x4::load_array(simd, lanes));
        }
        let zero = f32x8::splat(simd, 0.0);
        let mut blocks =
            [LeafBlock { xs: zero, ys: zero, lengths: zero, masses: zero }; MAX_LENGTH];
        for (gene, block) in blocks.iter_mut().enumerate().take(self.count) {
            let first = carried(self.row(2 * gene), fours[self.gene(2 * gene)]);
            let second = carried(self.row(2 * gene + 1), fours[self.gene(2 * gene + 1)]);
            *block = LeafBlock {
                xs: first[0].combine(second[0]),
                ys: first[1].combine(second[1]),
                lengths: first[2].combine(second[2]),
                masses: first[3].combine(second[3]),
            };
        }
        blocks
    }

    /// A child's place, length and mass.
    #[inline(always)]
    fn row(&self, child: usize) -> [f32; 6] {
        let [x, y, across, down] = self.carriers[child][0];
        [x, y, across, down, self.lengths[child], self.masses[child]]
    }
}

/// Four segments below the unit segment, moved onto the child whose [row](Splits::row) is `by`.
#[inline(always)]
fn carried<S: Simd>(by: [f32; 6], [xs, ys, lengths, masses]: [f32x4<S>; 4]) -> [f32x4<S>; 4] {
    let [x, y, across, down, length, mass] = by;
    [xs * across - ys * down + x, ys * across + xs * down + y, lengths * length, masses * mass]
}

/// Room for the segments of one guess.
pub struct Subdivider {
    open: Vec<CoarseSegment>,
    done: Vec<CoarseSegment>,
}

impl Subdivider {
    /// Enough for any.
    pub fn new() -> Self {
        let room = || vec![CoarseSegment::default(); MOST_SEGMENTS];
        Self { open: room(), done: room() }
    }

    /// Splits the root at `place` until each segment's squared length is within its gene's limit.
    #[inline(always)]
    pub fn subdivide<S: Simd>(
        &mut self,
        simd: S,
        splits: &SplitTable,
        place: [f32; 4],
        limits: &[f32; MAX_LENGTH],
    ) -> &[CoarseSegment] {
        let open = &mut self.open[..MOST_SEGMENTS];
        let done = &mut self.done[..MOST_SEGMENTS];
        open[0] = CoarseSegment { place, mass: 1.0, gene: 0, level: 0 };
        let mut next = 0;
        let mut opened = 1;
        let mut finished = 0;
        while next < opened {
            let parent = open[next % MOST_SEGMENTS];
            let [x, y, across, down] = parent.place;
            let level = parent.level + 1;
            let may_split = level < splits.last_level && opened + 2 < MOST_SEGMENTS;
            let area = if may_split { across * across + down * down } else { 0.0 };
            for child in [2 * parent.gene(), 2 * parent.gene() + 1] {
                let [by_across, by_down] = splits.carriers[child];
                let gene = splits.gene(child);
                let place = f32x4::load_array(simd, [x, y, 0.0, 0.0])
                    + f32x4::load_array(simd, by_across) * across
                    + f32x4::load_array(simd, by_down) * down;
                let mass = parent.mass * splits.masses[child];
                let segment =
                    CoarseSegment { place: place.to_array(), mass, gene: gene as u16, level };
                // It is written to both lists and counted in one, as a branch cannot be foreseen.
                let is_long = area * splits.lengths[child].powi(2) > limits[gene];
                open[opened % MOST_SEGMENTS] = segment;
                done[finished % MOST_SEGMENTS] = segment;
                opened += usize::from(is_long);
                finished += usize::from(!is_long);
            }
            next += 1;
        }
        &done[..finished]
    }
}
