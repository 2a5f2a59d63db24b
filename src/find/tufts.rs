//! A guess as a few hundred tufts of eight points each: the quickest drawing that keeps its shape.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8};

use super::guess::{Guess, MAX_LENGTH, Spot, USUAL_DEPTH};

/// The level that the last tufts stand on. Their points are three levels down, at the usual depth.
pub const LAST_LEVEL: usize = USUAL_DEPTH as usize - 3;
const MOST_SEGMENTS: usize = 1 << LAST_LEVEL;

/// A segment, with its gene and its level.
#[derive(Clone, Copy, Default)]
pub struct Stem {
    /// x and y of its start, then of its span.
    pub place: [f32; 4],
    state: u32,
}

impl Stem {
    /// Which gene it takes.
    #[inline(always)]
    pub fn gene(&self) -> usize {
        self.state as usize % MAX_LENGTH
    }

    /// How many splits below the root it is.
    #[inline(always)]
    pub fn level(&self) -> usize {
        self.state as usize / MAX_LENGTH
    }
}

/// The segments three levels below the unit segment: x and y of their middles, and their lengths.
pub type Tuft<S> = [f32x8<S>; 3];

/// How each gene splits the unit segment. Genes `2g` and `2g + 1` follow gene `g`.
pub struct Splits {
    /// For each child, what the x and the y of its parent's span add to its place.
    carriers: [[[f32; 4]; 2]; 2 * MAX_LENGTH],
    lengths: [f32; 2 * MAX_LENGTH],
    genes: [usize; 2 * MAX_LENGTH],
    count: usize,
}

impl Splits {
    /// Those of `guess`.
    #[inline(always)]
    pub fn new(guess: &Guess) -> Self {
        let count = guess.length.min(MAX_LENGTH);
        let mut splits = Self {
            carriers: [[[0.0; 4]; 2]; 2 * MAX_LENGTH],
            lengths: [0.0; 2 * MAX_LENGTH],
            genes: [0; 2 * MAX_LENGTH],
            count,
        };
        for gene in 0..count {
            for (child, (start, span)) in (2 * gene..).zip(guess.children(gene)) {
                splits.carriers[child] = [
                    [start.re, start.im, span.re, span.im],
                    [-start.im, start.re, -span.im, span.re],
                ];
                splits.lengths[child] = span.norm_sqr().sqrt();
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
        let mut pairs = [[0.0; 3]; 2 * MAX_LENGTH];
        for (child, pair) in pairs.iter_mut().enumerate().take(2 * self.count) {
            let ([x, y, across, down], top) =
                (self.carriers[child][0], guess.angles[self.gene(child)].apex());
            let middle = Spot::new(x, y) + Spot::new(across, down) * (top * 0.5 + 0.25);
            *pair = [middle.re, middle.im, self.lengths[child]];
        }
        let mut fours = [[f32x4::splat(simd, 0.0); 3]; MAX_LENGTH];
        for (gene, four) in fours.iter_mut().enumerate().take(self.count) {
            let (left, right) = (2 * self.gene(2 * gene), 2 * self.gene(2 * gene + 1));
            let below = |at: usize| {
                [pairs[left][at], pairs[left + 1][at], pairs[right][at], pairs[right + 1][at]]
            };
            let (first, second) = (self.row(2 * gene), self.row(2 * gene + 1));
            let each = |at: usize| [first[at], first[at], second[at], second[at]];
            let [x, y, across, down, length] = [0, 1, 2, 3, 4].map(each);
            let [xs, ys, lengths] = [0, 1, 2].map(below);
            *four = [
                std::array::from_fn(|at| x[at] + across[at] * xs[at] - down[at] * ys[at]),
                std::array::from_fn(|at| y[at] + across[at] * ys[at] + down[at] * xs[at]),
                std::array::from_fn(|at| length[at] * lengths[at]),
            ]
            .map(|lanes| f32x4::load_array(simd, lanes));
        }
        let mut tufts = [[f32x8::splat(simd, 0.0); 3]; MAX_LENGTH];
        for (gene, tuft) in tufts.iter_mut().enumerate().take(self.count) {
            let first = carried(self.row(2 * gene), fours[self.gene(2 * gene)]);
            let second = carried(self.row(2 * gene + 1), fours[self.gene(2 * gene + 1)]);
            for (at, lanes) in tuft.iter_mut().enumerate() {
                *lanes = first[at].combine(second[at]);
            }
        }
        tufts
    }

    /// A child's place and length.
    #[inline(always)]
    fn row(&self, child: usize) -> [f32; 5] {
        let [x, y, across, down] = self.carriers[child][0];
        [x, y, across, down, self.lengths[child]]
    }
}

#[inline(always)]
fn carried<S: Simd>(by: [f32; 5], [xs, ys, lengths]: [f32x4<S>; 3]) -> [f32x4<S>; 3] {
    let [x, y, across, down, length] = by;
    [xs * across - ys * down + x, ys * across + xs * down + y, lengths * length]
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
        open[0] = Stem { place, state: 0 };
        let (mut next, mut opened, mut finished) = (0, 1, 0);
        while next < opened {
            let parent = open[next % MOST_SEGMENTS];
            let ([x, y, across, down], level) = (parent.place, parent.level() + 1);
            let area = if level < LAST_LEVEL { across * across + down * down } else { 0.0 };
            for child in [2 * parent.gene(), 2 * parent.gene() + 1] {
                let ([by_across, by_down], gene) = (splits.carriers[child], splits.gene(child));
                let place = f32x4::load_array(simd, [x, y, 0.0, 0.0])
                    + f32x4::load_array(simd, by_across) * across
                    + f32x4::load_array(simd, by_down) * down;
                let stem =
                    Stem { place: place.to_array(), state: (level * MAX_LENGTH + gene) as u32 };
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
