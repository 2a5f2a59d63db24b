//! What can be measured of a monster. It is measured on a grid of its own, not on a picture, so
//! that no change of look or renderer changes what a seed breeds.

use std::f64::consts::PI;

use crate::monster::{Bounds, Monster, Point, wrap_angle};

const SIDE: usize = 96;
const LEAST_DOTS: usize = 16_384;

/// Cells a side in [`Features::layout`].
const LAYOUT_SIDE: usize = 4;

/// The names of [`Features::values`], in order.
pub const FEATURE_NAMES: [&str; 13] = [
    "coverage",
    "dimension",
    "evenness",
    "solidity",
    "dust",
    "unity",
    "holes",
    "roundness",
    "spread",
    "symmetry",
    "sharpness",
    "handedness",
    "variety",
];

/// A monster's measurements, each from 0 to 1 unless it says otherwise.
///
/// ```
/// use fractal_monsters::{Features, Monster};
///
/// let dragon = Features::of(&Monster::new("45, -45".parse()?));
/// let thread = Features::of(&Monster::new("2, -2".parse()?));
/// assert!(dragon.dimension > 1.7 && thread.dimension < 1.3);
/// # Ok::<(), fractal_monsters::Fault>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Features {
    /// The share of its bounding square that has ink.
    pub coverage: f64,
    /// Its box-counting dimension: 0 for specks, 1 for a thread, 2 for a patch.
    pub dimension: f64,
    /// 1 if the ink is spread equally over the cells that have any.
    pub evenness: f64,
    /// The share of its inked cells that are wholly surrounded by ink.
    pub solidity: f64,
    /// The share of its inked cells that hold a single dot.
    pub dust: f64,
    /// The share of its inked cells that are in its largest piece.
    pub unity: f64,
    /// Enclosed paper, as a share of that and the ink together.
    pub holes: f64,
    /// The shorter axis of its ink over the longer.
    pub roundness: f64,
    /// How far the ink lies from its centre, where the square's corner is 1.
    pub spread: f64,
    /// How well it matches its mirror image across the middle of its root.
    pub symmetry: f64,
    /// The mean size of its angles, over 90°.
    pub sharpness: f64,
    /// 1 if all its genes turn one way.
    pub handedness: f64,
    /// How much the sizes of its angles differ.
    pub variety: f64,
    /// The coverage of each part of its bounding square, in reading order.
    pub layout: [f64; LAYOUT_SIDE * LAYOUT_SIDE],
}

impl Features {
    /// Measures `monster`, whatever its depth.
    pub fn of(monster: &Monster) -> Self {
        let grid = DotGrid::of(monster);
        let inked = grid.inked().count() as f64;
        let share = |test: &dyn Fn(usize) -> bool| {
            grid.inked().filter(|&at| test(at)).count() as f64 / inked
        };
        let total = f64::from(grid.dots.iter().sum::<u32>());
        // Of square roots, as the eye sees a cell with four times the dots as far less than that.
        let roots: f64 = grid.inked().map(|at| f64::from(grid.dots[at]).sqrt()).sum();
        let largest_piece = grid.pieces(true).into_iter().max().unwrap_or(0) as f64;
        let enclosed = grid.pieces(false).into_iter().skip(1).sum::<usize>() as f64;
        let (roundness, spread) = grid.axes();
        let angles: Vec<f64> = monster.genome.angles().into_iter().map(wrap_angle).collect();
        let mean = |of: &dyn Fn(f64) -> f64| {
            angles.iter().map(|&angle| of(angle)).sum::<f64>() / angles.len() as f64
        };
        let sharpness = mean(&|angle| angle.abs() / 90.0);
        let inked_boxes = grid.boxes(SIDE / 8).iter().filter(|coverage| **coverage > 0.0).count();
        Self {
            coverage: inked / (SIDE * SIDE) as f64,
            dimension: (inked / inked_boxes as f64).log2() / 3.0,
            evenness: roots * roots / (inked * total),
            solidity: share(&|at| neighbours(at).iter().all(|&near| grid.dots[near] > 0)),
            dust: share(&|at| grid.dots[at] == 1),
            unity: largest_piece / inked,
            holes: enclosed / (enclosed + inked),
            roundness,
            spread,
            symmetry: share(&|at| grid.dots[(STRIDE - 1 - at / STRIDE) * STRIDE + at % STRIDE] > 0),
            sharpness,
            handedness: mean(&|angle| (angle * PI / 90.0).sin()).abs(),
            variety: 2.0 * mean(&|angle| (angle.abs() / 90.0 - sharpness).powi(2)).sqrt(),
            layout: grid.boxes(LAYOUT_SIDE).try_into().unwrap_or_default(),
        }
    }

    /// The named measurements.
    #[rustfmt::skip]
    pub(crate) fn values(&self) -> [f64; FEATURE_NAMES.len()] {
        [
            self.coverage, self.dimension, self.evenness, self.solidity, self.dust, self.unity, self.holes,
            self.roundness, self.spread, self.symmetry, self.sharpness, self.handedness, self.variety,
        ]
    }
}

/// A border of two cells: one of paper that joins all of the outside, and one that is never visited.
const STRIDE: usize = SIDE + 4;

/// Dots in each cell of the monster's bounding square.
struct DotGrid {
    dots: Vec<u32>,
}

fn neighbours(at: usize) -> [usize; 8] {
    let above = at - STRIDE;
    let below = at + STRIDE;
    [at - 1, at + 1, above, below, above - 1, above + 1, below - 1, below + 1]
}

impl DotGrid {
    fn of(monster: &Monster) -> Self {
        let points = monster.silhouette(LEAST_DOTS);
        let bounds = points.iter().copied().fold(Bounds::around(points[0], 0.0), Bounds::including);
        let scale = (SIDE as f64 - 1e-6) / bounds.size().re.max(bounds.size().im).max(1e-9);
        let cell = |offset: f64| ((offset * scale + SIDE as f64 / 2.0) as usize).min(SIDE - 1) + 2;
        let mut dots = vec![0; STRIDE * STRIDE];
        for offset in points.iter().map(|point| point - bounds.centre()) {
            dots[cell(offset.im) * STRIDE + cell(offset.re)] += 1;
        }
        Self { dots }
    }

    fn inked(&self) -> impl Iterator<Item = usize> {
        (0..self.dots.len()).filter(|&at| self.dots[at] > 0)
    }

    /// The coverage of each box of a coarser grid.
    fn boxes(&self, across: usize) -> Vec<f64> {
        let mut boxes = vec![0.0; across * across];
        let side = SIDE / across;
        for at in self.inked() {
            boxes[(at / STRIDE - 2) / side * across + (at % STRIDE - 2) / side] +=
                1.0 / (side * side) as f64;
        }
        boxes
    }

    /// The sizes of the connected pieces of ink, or of paper with the outside first.
    fn pieces(&self, of_ink: bool) -> Vec<usize> {
        let is_inside = |at: usize| {
            [at / STRIDE, at % STRIDE].iter().all(|line| (1..STRIDE - 1).contains(line))
        };
        let mut is_open: Vec<bool> =
            (0..self.dots.len()).map(|at| (self.dots[at] > 0) == of_ink && is_inside(at)).collect();
        let mut sizes = Vec::new();
        let mut stack = Vec::new();
        for start in 0..is_open.len() {
            if !std::mem::take(&mut is_open[start]) {
                continue;
            }
            let mut size = 0;
            stack.push(start);
            while let Some(at) = stack.pop() {
                size += 1;
                // Ink joins at corners, so paper does not.
                let near = &neighbours(at)[..if of_ink { 8 } else { 4 }];
                stack.extend(near.iter().filter(|&&near| std::mem::take(&mut is_open[near])));
            }
            sizes.push(size);
        }
        sizes
    }

    /// Roundness and spread, from the inked cells' second moments.
    fn axes(&self) -> (f64, f64) {
        let cells: Vec<Point> =
            self.inked().map(|at| Point::new((at % STRIDE) as f64, (at / STRIDE) as f64)).collect();
        let count = cells.len() as f64;
        let centre = cells.iter().sum::<Point>() / count;
        let both = cells.iter().map(|cell| (cell - centre).norm_sqr()).sum::<f64>() / count;
        let gap = (cells.iter().map(|cell| (cell - centre).powu(2)).sum::<Point>() / count).norm();
        let roundness = ((both - gap).max(0.0) / (both + gap).max(1e-9)).sqrt();
        let spread = (2.0 * both).sqrt() / SIDE as f64;
        (roundness, spread)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Ink on the cells whose column and row, from 0, pass the test.
    fn grid(has_ink: impl Fn(usize, usize) -> bool) -> DotGrid {
        let mut dots = vec![0; STRIDE * STRIDE];
        for y in 0..SIDE {
            for x in 0..SIDE {
                dots[(y + 2) * STRIDE + x + 2] = u32::from(has_ink(x, y));
            }
        }
        DotGrid { dots }
    }

    #[test]
    fn ink_joins_at_corners_and_so_encloses_paper() {
        let diamond = grid(|x, y| x.abs_diff(10) + y.abs_diff(10) == 2);
        assert_eq!(diamond.pieces(true), [8]);
        assert_eq!(diamond.pieces(false)[1..], [5]);
    }

    #[test]
    fn roundness_is_the_ratio_of_a_rectangles_sides() {
        let (roundness, _) = grid(|_, y| y < SIDE / 2).axes();
        assert!((roundness - 0.5).abs() < 0.001, "{roundness}");
    }
}
