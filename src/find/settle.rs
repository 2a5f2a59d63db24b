//! Settling the last degree of a guess, its depth and its dots, by full drawings.

use rayon::prelude::*;

use super::angle::Angle;
use super::compare::Original;
use super::guess::{Guess, Spot, USUAL_DEPTH};
use super::solve::solve;
use super::twins::twins;

/// The depths that people use.
const DEPTHS: std::ops::RangeInclusive<u32> = 14..=20;

/// Above this likeness there is nothing left to settle.
const FLAWLESS: f64 = 0.9998;

/// A guess that has been drawn in full.
#[derive(Clone, Copy, Debug)]
pub struct Drawn {
    /// The guess.
    pub guess: Guess,
    /// The level of its dots.
    pub depth: u32,
    /// See [`Original::likeness`].
    pub likeness: f64,
}

impl Drawn {
    /// `guess` as it stands.
    pub fn new(original: &Original<'_>, guess: Guess, depth: u32) -> Self {
        Self { guess, depth, likeness: original.likeness(&guess, depth) }
    }

    /// What it leaves unexplained, and a little more for all that is unusual about it.
    pub fn doubt(&self) -> f64 {
        let Guess { length, mode, span, dot, .. } = self.guess;
        let fractions = self.guess.genes().iter().filter(|it| it.whole() != **it).count();
        let oddities = [
            (0.06, length),
            (0.03, self.guess.odd_genes()),
            (0.15, fractions),
            (0.1, usize::from(self.depth != USUAL_DEPTH)),
            (0.05, usize::from(dot.recip().fract() != 0.0)),
            (0.02, usize::from(mode > 0) + usize::from(span.im <= 0.0)),
        ];
        let oddity: f64 = oddities.into_iter().map(|(cost, count)| cost * count as f64).sum();
        (1.0001 - self.likeness).ln() + oddity
    }

    /// The one in less doubt.
    pub fn or_better(self, other: Self) -> Self {
        if other.doubt() < self.doubt() { other } else { self }
    }

    fn best_of(self, original: &Original<'_>, others: impl IntoIterator<Item = Guess>) -> Self {
        let others: Vec<Guess> = others.into_iter().filter(|it| *it != self.guess).collect();
        let drawn: Vec<Self> =
            others.into_par_iter().map(|guess| Self::new(original, guess, self.depth)).collect();
        drawn.into_iter().fold(self, Self::or_better)
    }

    /// The best along a line of changes, by a parabola through three of them.
    fn slid(self, original: &Original<'_>, by: impl Fn(Guess, f32) -> Guess + Sync) -> Self {
        let at = |amount: f32| Self::new(original, by(self.guess, amount), self.depth);
        let (less, more) = rayon::join(|| at(-1.0), || at(1.0));
        let bend = 2.0 * self.likeness - less.likeness - more.likeness;
        let peak = ((more.likeness - less.likeness) / (2.0 * bend.max(1e-9))).clamp(-3.0, 3.0);
        let best = self.or_better(less).or_better(more);
        if peak.abs() < 0.05 { best } else { best.or_better(at(peak as f32)) }
    }

    /// With its root moved by parts of a pixel to where it compares best.
    fn shifted(self, original: &Original<'_>) -> Self {
        let along = self.guess.span / self.guess.span.norm() * 0.3;
        let ways = [(along * Spot::I, Spot::ZERO), (along, Spot::ZERO), (-along, 2.0 * along)];
        ways.into_iter().fold(self, |best, (start, span)| {
            best.slid(original, |it, by| Guess {
                start: it.start + start * by,
                span: it.span + span * by,
                ..it
            })
        })
    }

    /// The same, and with the best size of dot.
    fn placed(self, original: &Original<'_>) -> Self {
        let (moved, dot) = (self.shifted(original), self.guess.dot);
        // Most pictures are as they were drawn, or shrunk by a whole factor.
        let whole = 1.0 / (1.0 / dot).round().max(1.0);
        moved
            .slid(original, |it, by| it.with_dot(dot * 1.12_f32.powf(by)))
            .best_of(original, [moved.guess.with_dot(whole)])
    }

    /// At the best depth. More dots must be smaller to make the same tone.
    fn deepened(self, original: &Original<'_>) -> Self {
        let at = |depth: u32| {
            let dot = self.guess.dot * 0.75_f32.powi(depth as i32 - self.depth as i32);
            Self::new(original, self.guess.with_dot(dot), depth)
        };
        let others: Vec<Self> = DEPTHS.into_par_iter().map(at).collect();
        let usual = [1.0, 0.5].map(|dot| {
            Self::new(original, self.guess.with_dot(dot), USUAL_DEPTH).shifted(original)
        });
        others.into_iter().chain(usual).fold(self, Self::or_better).placed(original)
    }

    /// The best of its twins, whose dots are at other ends of the same segments, at its best depth.
    fn or_twin(self, original: &Original<'_>) -> Self {
        let fitted = |guess: Guess| {
            let drawn = Self::new(original, guess, self.depth).placed(original);
            if drawn.likeness < 0.998 { drawn.deepened(original) } else { drawn }
        };
        twins(&self.guess).into_iter().map(fitted).fold(self, Self::or_better)
    }

    /// With each gene in turn at the best of the angles that `tries` offers for it.
    fn retuned(self, original: &Original<'_>, tries: impl Fn(Angle) -> Vec<Angle>) -> Self {
        (0..self.guess.length).fold(self, |best, gene| {
            let angles = tries(best.guess.angles[gene]).into_iter();
            best.best_of(original, angles.map(|angle| best.guess.with_gene(gene, angle)))
        })
    }

    /// With all genes moved at once, and then rounded, unless that does harm.
    fn solved(self, original: &Original<'_>) -> Self {
        let sides: &[usize] = if self.likeness < 0.9 { &[3, 1] } else { &[1] };
        let exact =
            sides.iter().fold(self.guess, |it, side| solve(original, it, self.depth, *side));
        let mut whole = exact;
        whole.angles = exact.angles.map(Angle::whole);
        let [exact, whole] =
            [exact, whole].map(|it| Self::new(original, it, self.depth).placed(original));
        self.or_better(whole).or_better(exact)
    }
}

/// The best monster at or next to `guess`. It stops early if that is far from the picture.
pub fn settle(original: &Original<'_>, guess: Guess) -> Drawn {
    let mut best = Drawn::new(original, guess, USUAL_DEPTH).placed(original);
    if best.likeness < 0.5 {
        return best;
    }
    best = best.or_twin(original);
    for least in [0.55, 0.7, 0.8, 0.85, 0.9, 0.9] {
        let before = best;
        if !(least..FLAWLESS).contains(&best.likeness) {
            break;
        }
        let has_stalled = |now: &Drawn| now.doubt() > before.doubt() - 0.15;
        best = best.solved(original);
        if (0.8..FLAWLESS).contains(&best.likeness) {
            best = best.retuned(original, nearby);
            if has_stalled(&best) {
                // A gene that shapes only faint slivers is lost in a shading, and may be far off.
                best =
                    best.retuned(original, |_| (0..Angle::ON_GRID).map(Angle::of_grid).collect());
            }
        }
        if best.guess.genes() != before.guess.genes() {
            best = best.or_twin(original);
        }
        if has_stalled(&best) {
            break;
        }
    }
    best
}

fn nearby(angle: Angle) -> Vec<Angle> {
    let near = [-1, 0, 1].map(|by| angle.whole().turned(by));
    near.into_iter().chain([angle.on_grid()]).collect()
}
