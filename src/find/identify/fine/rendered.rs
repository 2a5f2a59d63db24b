//! A guess that has been drawn in full, and the ways to find a better one beside it.

use rayon::prelude::*;

use super::redraw::RenderMode;
use super::reference::Reference;
use crate::find::identify::model::{Guess, Point32, USUAL_DEPTH};

/// The depths that people use.
const DEPTHS: std::ops::RangeInclusive<u32> = 14..=20;

/// The original's.
pub const USUAL_RENDER_MODE: RenderMode = RenderMode::Dots { depth: USUAL_DEPTH };

/// A guess, with how like the picture it is.
#[derive(Clone, Copy)]
pub struct RenderedGuess<'a> {
    /// The picture.
    pub reference: &'a Reference<'a>,
    /// The guess.
    pub guess: Guess,
    /// How it was drawn.
    pub render_mode: RenderMode,
    /// See [`Reference::correlation`].
    pub correlation: f64,
}

impl<'a> RenderedGuess<'a> {
    /// `guess` as it stands.
    pub fn new(reference: &'a Reference<'a>, guess: Guess, render_mode: RenderMode) -> Self {
        Self {
            reference,
            guess,
            render_mode,
            correlation: reference.correlation(&guess, render_mode),
        }
    }

    /// Another guess, drawn in the same way.
    pub fn with(self, guess: Guess) -> Self {
        Self::new(self.reference, guess, self.render_mode)
    }

    /// The logarithm of what it leaves unexplained, and a little more for all that is unusual
    /// about it, as noise can be fitted with that.
    pub fn cost(&self) -> f64 {
        let Guess { length, mode, span, dot, .. } = self.guess;
        let fractions = self.guess.genes().iter().filter(|angle| angle.whole() != **angle).count();
        let oddities = [
            (0.06, length),
            (0.03, self.guess.odd_genes()),
            (0.15, fractions),
            (0.1, usize::from(self.render_mode != USUAL_RENDER_MODE)),
            (0.05, usize::from(dot.recip().fract() != 0.0)),
            (0.02, usize::from(mode > 0) + usize::from(span.im <= 0.0)),
        ];
        let oddity: f64 = oddities.into_iter().map(|(cost, count)| cost * count as f64).sum();
        (1.00002 - self.correlation).ln() + oddity
    }

    /// The one that costs less.
    pub fn or_better(self, other: Self) -> Self {
        if other.cost() < self.cost() { other } else { self }
    }

    /// The best of this and `others`.
    pub fn best_of(self, others: impl IntoIterator<Item = (Guess, RenderMode)>) -> Self {
        let others: Vec<_> =
            others.into_iter().filter(|other| *other != (self.guess, self.render_mode)).collect();
        let draw = |(guess, render_mode)| Self::new(self.reference, guess, render_mode);
        let drawn: Vec<Self> = others.into_par_iter().map(draw).collect();
        drawn.into_iter().fold(self, Self::or_better)
    }

    /// The best along a line of changes, by a parabola through three of them.
    fn line_search(self, by: impl Fn(&mut Guess, &mut RenderMode, f32) + Sync) -> Self {
        let at = |amount: f32| {
            let Self { reference, mut guess, mut render_mode, .. } = self;
            by(&mut guess, &mut render_mode, amount);
            Self::new(reference, guess, render_mode)
        };
        let (less, more) = rayon::join(|| at(-1.0), || at(1.0));
        let bend = 2.0 * self.correlation - less.correlation - more.correlation;
        let peak =
            ((more.correlation - less.correlation) / (2.0 * bend.max(1e-9))).clamp(-3.0, 3.0);
        let best = self.or_better(less).or_better(more);
        if peak.abs() < 0.05 { best } else { best.or_better(at(peak as f32)) }
    }

    /// With its root moved by parts of a pixel to where it compares best.
    fn shifted(self) -> Self {
        let step = if self.correlation < 0.99 { 0.3 } else { 0.1 };
        let along = self.guess.span / self.guess.span.norm() * step;
        let ways =
            [(along * Point32::I, Point32::ZERO), (along, Point32::ZERO), (-along, 2.0 * along)];
        let mut best = self;
        for (start, span) in ways {
            best = best.line_search(|guess, _, by| {
                guess.start += start * by;
                guess.span += span * by;
            });
        }
        best
    }

    /// The same, and with the best tone.
    pub fn placed(self) -> Self {
        let moved = self.shifted();
        let dot = self.guess.dot;
        if let RenderMode::Limit { look, exposure } = self.render_mode {
            let filled =
                moved.line_search(|guess, _, by| *guess = guess.with_fill(guess.fill + 0.08 * by));
            return filled.line_search(|_, render_mode, by| {
                let exposure = (exposure * 1.3_f64.powf(by.into())).clamp(0.1, 10.0);
                *render_mode = RenderMode::Limit { look, exposure };
            });
        }
        // Most pictures are as they were drawn, or shrunk by a whole factor.
        let whole = moved.guess.with_dot(1.0 / (1.0 / dot).round().max(1.0));
        let sized =
            moved.line_search(|guess, _, by| *guess = guess.with_dot(dot * 1.12_f32.powf(by)));
        sized.best_of([(whole, self.render_mode)])
    }

    /// `guess` in the limit.
    pub fn in_the_limit(reference: &'a Reference<'a>, guess: Guess) -> Self {
        let render_mode = RenderMode::Limit { look: reference.look, exposure: 1.0 };
        Self::new(reference, guess.with_dot(1.0), render_mode).placed()
    }

    /// At the best depth, and drawn at the best size.
    pub fn deepened(self) -> Self {
        let Self { reference, guess, render_mode, .. } = self;
        let RenderMode::Dots { depth: now } = render_mode else {
            return self
                .best_of([1.5, 1.0, 0.5].map(|dot| (guess.with_dot(dot), render_mode)))
                .placed();
        };
        // More dots must be smaller to make the same tone.
        let dot_at = |depth: u32| guess.dot * 0.75_f32.powi(depth as i32 - now as i32);
        let deeper =
            DEPTHS.map(|depth| (guess.with_dot(dot_at(depth)), RenderMode::Dots { depth }));
        let usual = [1.0, 0.5].map(|dot| {
            Self::new(reference, guess.with_dot(dot), USUAL_RENDER_MODE).shifted().shifted()
        });
        usual.into_iter().fold(self.best_of(deeper), Self::or_better).placed()
    }
}
