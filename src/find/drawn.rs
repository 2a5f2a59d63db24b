//! A guess that has been drawn in full, and the ways to find a better one beside it.

use rayon::prelude::*;

use super::compare::Subject;
use super::guess::{Guess, Spot, USUAL_DEPTH};
use super::redraw::Medium;

/// The depths that people use.
const DEPTHS: std::ops::RangeInclusive<u32> = 14..=20;

/// The original's.
pub const USUAL_MEDIUM: Medium = Medium::Dots { depth: USUAL_DEPTH };

/// A guess, with how like the picture it is.
#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    /// The picture.
    pub subject: &'a Subject<'a>,
    /// The guess.
    pub guess: Guess,
    /// How it was drawn.
    pub medium: Medium,
    /// See [`Subject::likeness`].
    pub likeness: f64,
}

impl<'a> Drawn<'a> {
    /// `guess` as it stands.
    pub fn new(subject: &'a Subject<'a>, guess: Guess, medium: Medium) -> Self {
        Self { subject, guess, medium, likeness: subject.likeness(&guess, medium) }
    }

    /// Another guess, drawn in the same way.
    pub fn with(self, guess: Guess) -> Self {
        Self::new(self.subject, guess, self.medium)
    }

    /// The logarithm of what it leaves unexplained, and a little more for all that is unusual
    /// about it, as noise can be fitted with that.
    pub fn doubt(&self) -> f64 {
        let Guess { length, mode, span, dot, .. } = self.guess;
        let fractions = self.guess.genes().iter().filter(|it| it.whole() != **it).count();
        let oddities = [
            (0.06, length),
            (0.03, self.guess.odd_genes()),
            (0.15, fractions),
            (0.1, usize::from(self.medium != USUAL_MEDIUM)),
            (0.05, usize::from(dot.recip().fract() != 0.0)),
            (0.02, usize::from(mode > 0) + usize::from(span.im <= 0.0)),
        ];
        let oddity: f64 = oddities.into_iter().map(|(cost, count)| cost * count as f64).sum();
        (1.00002 - self.likeness).ln() + oddity
    }

    /// The one in less doubt.
    pub fn or_better(self, other: Self) -> Self {
        if other.doubt() < self.doubt() { other } else { self }
    }

    /// The best of this and `others`.
    pub fn best_of(self, others: impl IntoIterator<Item = (Guess, Medium)>) -> Self {
        let others: Vec<_> =
            others.into_iter().filter(|it| *it != (self.guess, self.medium)).collect();
        let draw = |(guess, medium)| Self::new(self.subject, guess, medium);
        let drawn: Vec<Self> = others.into_par_iter().map(draw).collect();
        drawn.into_iter().fold(self, Self::or_better)
    }

    /// The best along a line of changes, by a parabola through three of them.
    fn slid(self, by: impl Fn(&mut Guess, &mut Medium, f32) + Sync) -> Self {
        let at = |amount: f32| {
            let Self { subject, mut guess, mut medium, .. } = self;
            by(&mut guess, &mut medium, amount);
            Self::new(subject, guess, medium)
        };
        let (less, more) = rayon::join(|| at(-1.0), || at(1.0));
        let bend = 2.0 * self.likeness - less.likeness - more.likeness;
        let peak = ((more.likeness - less.likeness) / (2.0 * bend.max(1e-9))).clamp(-3.0, 3.0);
        let best = self.or_better(less).or_better(more);
        if peak.abs() < 0.05 { best } else { best.or_better(at(peak as f32)) }
    }

    /// With its root moved by parts of a pixel to where it compares best.
    fn shifted(self) -> Self {
        let step = if self.likeness < 0.99 { 0.3 } else { 0.1 };
        let along = self.guess.span / self.guess.span.norm() * step;
        let ways = [(along * Spot::I, Spot::ZERO), (along, Spot::ZERO), (-along, 2.0 * along)];
        ways.into_iter().fold(self, |best, (start, span)| {
            best.slid(|guess, _, by| {
                guess.start += start * by;
                guess.span += span * by;
            })
        })
    }

    /// The same, and with the best tone.
    pub fn placed(self) -> Self {
        let (moved, dot) = (self.shifted(), self.guess.dot);
        if let Medium::Limit { look, exposure } = self.medium {
            let filled =
                moved.slid(|guess, _, by| *guess = guess.with_fill(guess.fill + 0.08 * by));
            return filled.slid(|_, medium, by| {
                let exposure = (exposure * 1.3_f64.powf(by.into())).clamp(0.1, 10.0);
                *medium = Medium::Limit { look, exposure };
            });
        }
        // Most pictures are as they were drawn, or shrunk by a whole factor.
        let whole = moved.guess.with_dot(1.0 / (1.0 / dot).round().max(1.0));
        let sized = moved.slid(|guess, _, by| *guess = guess.with_dot(dot * 1.12_f32.powf(by)));
        sized.best_of([(whole, self.medium)])
    }

    /// `guess` in the limit.
    pub fn in_the_limit(subject: &'a Subject<'a>, guess: Guess) -> Self {
        let medium = Medium::Limit { look: subject.look, exposure: 1.0 };
        Self::new(subject, guess.with_dot(1.0), medium).placed()
    }

    /// At the best depth, and drawn at the best size.
    pub fn deepened(self) -> Self {
        let Self { subject, guess, medium, .. } = self;
        let Medium::Dots { depth: now } = medium else {
            return self.best_of([1.5, 1.0, 0.5].map(|dot| (guess.with_dot(dot), medium))).placed();
        };
        // More dots must be smaller to make the same tone.
        let dot_at = |depth: u32| guess.dot * 0.75_f32.powi(depth as i32 - now as i32);
        let deeper = DEPTHS.map(|depth| (guess.with_dot(dot_at(depth)), Medium::Dots { depth }));
        let usual = [1.0, 0.5]
            .map(|dot| Self::new(subject, guess.with_dot(dot), USUAL_MEDIUM).shifted().shifted());
        usual.into_iter().fold(self.best_of(deeper), Self::or_better).placed()
    }
}
