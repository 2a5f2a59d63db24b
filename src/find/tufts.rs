//! A guess as a few hundred tufts of eight points each: the quickest drawing that keeps its shape.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8};

use super::guess::{Guess, MAX_LENGTH, Spot, USUAL_DEPTH};

/// The level that the last tufts of dots stand on. Their points are three levels further down.
const LAST_LEVEL: u16 = USUAL_DEPTH as u16 - 3;
const LAST_LEVEL_OF_LIMIT: u16 = 40;
const MOST_SEGMENTS: usize = 1 << LAST_LEVEL;

/// A segment that is to be split, or to bear a tuft.
#[derive(Clone, Copy, Default)]
pub struct Stem {
    /// x and y of its start, then of its span.
    pub place: [f32; 4],
    /// Its share of all the ink.
    pub mass: f32,
    gene: u16,
    level: u16,
}

impl Stem {
    /// Which gene it takes.
    #[inline(always)]
    pub fn gene(&self) -> usize {
        usize::from(self.gene) % MAX_LENGTH
    }
}

/// The segments three levels below the unit segment: x and y of their middles, their lengths and
/// their masses.
pub type Tuft<S> = [f32x8<S>; 4];

/// How each gene splits the unit segment. Genes `2g` and `2g + 1` follow gene `g`.
pub struct Splits {
    /// For each child, what the x and the y of its parent's span add to its place.
    carriers: [[[f32; 4]; 2]; 2 * MAX_LENGTH],
    lengths: [f32; 2 * MAX_LENGTH],
    masses: [f32; 2 * MAX_LENGTH],
    genes: [usize; 2 * MAX_LENGTH],
    count: usize,
    last_level: u16,
}

impl Splits {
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

    /// The tuft of each gene.
    #[inline(always)]
    pub fn tufts<S: Simd>(&self, simd: S, guess: &Guess) -> [Tuft<S>; MAX_LENGTH] {
        let mut pairs = [[0.0; 4]; 2 * MAX_LENGTH];
        for (child, pair) in pairs.iter_mut().enumerate().take(2 * self.count) {
            let ([x, y, across, down], top) =
                (self.carriers[child][0], guess.angles[self.gene(child)].apex());
            let middle = Spot::new(x, y) + Spot::new(across, down) * (top * 0.5 + 0.25);
            *pair = [middle.re, middle.im, self.lengths[child], self.masses[child]];
        }
        let mut fours = [[f32x4::splat(simd, 0.0); 4]; MAX_LENGTH];
        for (gene, four) in fours.iter_mut().enumerate().take(self.count) {
            let (left, right) = (2 * self.gene(2 * gene), 2 * self.gene(2 * gene + 1));
            let below = |at: usize| {
                [pairs[left][at], pairs[left + 1][at], pairs[right][at], pairs[right + 1][at]]
            };
            let (first, second) = (self.row(2 * gene), self.row(2 * gene + 1));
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
        let mut tufts = [[f32x8::splat(simd, 0.0); 4]; MAX_LENGTH];
        for (gene, tuft) in tufts.iter_mut().enumerate().take(self.count) {
            let first = carried(self.row(2 * gene), fours[self.gene(2 * gene)]);
            let second = carried(self.row(2 * gene + 1), fours[self.gene(2 * gene + 1)]);
            for (at, lanes) in tuft.iter_mut().enumerate() {
                *lanes = first[at].combine(second[at]);
            }
        }
        tufts
    }

    /// A child's place, length and mass.
    #[inline(always)]
    fn row(&self, child: usize) -> [f32; 6] {
        let [x, y, across, down] = self.carriers[child][0];
        [x, y, across, down, self.lengths[child], self.masses[child]]
    }
}

#[inline(always)]
fn carried<S: Simd>(by: [f32; 6], [xs, ys, lengths, masses]: [f32x4<S>; 4]) -> [f32x4<S>; 4] {
    let [x, y, across, down, length, mass] = by;
    [xs * across - ys * down + x, ys * across + xs * down + y, lengths * length, masses * mass]
}

/// Room for the segments of one guess.
pub struct Stems {
    open: Vec<Stem>,
    done: Vec<Stem>,
}

impl Stems {
    /// Enough for any.
    pub fn new() -> Self {
        let room = || vec![Stem::default(); MOST_SEGMENTS];
        Self { open: room(), done: room() }
    }

    /// Splits the root at `place` until each segment's squared length is within its gene's limit.
    #[inline(always)]
    pub fn grow<S: Simd>(
        &mut self,
        simd: S,
        splits: &Splits,
        place: [f32; 4],
        limits: &[f32; MAX_LENGTH],
    ) -> &[Stem] {
        let (open, done) = (&mut self.open[..MOST_SEGMENTS], &mut self.done[..MOST_SEGMENTS]);
        open[0] = Stem { place, mass: 1.0, gene: 0, level: 0 };
        let (mut next, mut opened, mut finished) = (0, 1, 0);
        while next < opened {
            let parent = open[next % MOST_SEGMENTS];
            let ([x, y, across, down], level) = (parent.place, parent.level + 1);
            let may_split = level < splits.last_level && opened + 2 < MOST_SEGMENTS;
            let area = if may_split { across * across + down * down } else { 0.0 };
            for child in [2 * parent.gene(), 2 * parent.gene() + 1] {
                let ([by_across, by_down], gene) = (splits.carriers[child], splits.gene(child));
                let place = f32x4::load_array(simd, [x, y, 0.0, 0.0])
                    + f32x4::load_array(simd, by_across) * across
                    + f32x4::load_array(simd, by_down) * down;
                let mass = parent.mass * splits.masses[child];
                let stem = Stem { place: place.to_array(), mass, gene: gene as u16, level };
                // It is written to both lists and counted in one, as a branch cannot be foreseen.
                let is_long = area * splits.lengths[child].powi(2) > limits[gene];
                (open[opened % MOST_SEGMENTS], done[finished % MOST_SEGMENTS]) = (stem, stem);
                opened += usize::from(is_long);
                finished += usize::from(!is_long);
            }
            next += 1;
        }
        &done[..finished]
    }
}
