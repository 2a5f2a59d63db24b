//! Finding where a monster's root may lie.
//!
//! The root's first child takes the same genes as the root, so it is a copy of the whole monster,
//! turned and shrunk by gene 0. Wherever such a copy lies on the picture's own ink, gene 0 and one
//! point of the root are known. That leaves only the root's length, and one of four directions.

use rayon::prelude::*;

use super::likelihood::Likelihood;
use crate::find::identify::model::{Angle, Point32, to_point32};

/// How many are kept. The true one is nearly always first.
const ANCHORS: usize = 12;

/// Pixels between the places that are tried, unless there would be more than so many.
const STEP: f32 = 1.5;
const MOST_PLACES: f32 = 30_000.0;

/// A way in which the picture holds a copy of itself: z goes to `factor × z + shift`.
#[derive(Clone, Copy, Debug)]
pub struct Anchor {
    /// Gene 0.
    pub angle: Angle,
    /// Whether the first child runs backward, as in modes 2 and 3.
    pub is_reversed: bool,
    /// How strongly the picture speaks for it.
    pub score: f32,
    shift: Point32,
}

impl Anchor {
    fn factor(self) -> Point32 {
        self.angle.apex() * if self.is_reversed { -1.0 } else { 1.0 }
    }

    /// The root's start, if it has this `span`.
    pub fn start(self, span: Point32) -> Point32 {
        let offset = if self.is_reversed { span * self.angle.apex() } else { Point32::ZERO };
        (self.shift - offset) / (1.0 - self.factor())
    }

    /// Where the copy has `points`, but for its shift.
    fn shrink(self, points: &[Point32]) -> Vec<Point32> {
        let factor = self.factor();
        points.iter().map(|point| factor * point).collect()
    }

    /// With its score, unless the `shrunk` points miss the ink by more than `tolerance` each.
    fn scored(self, likelihood: &Likelihood, shrunk: &[Point32], tolerance: f32) -> Option<Self> {
        let mut missed = 0.0;
        let mut allowed = -3.0;
        for point in shrunk {
            missed += likelihood.hit(point + self.shift);
            allowed -= tolerance;
            if missed < allowed {
                return None;
            }
        }
        let baseline: f32 =
            shrunk.iter().map(|point| likelihood.baseline(point + self.shift)).sum();
        // A copy that is only a speck fits on any dot.
        let speck = 0.02 * (self.angle.degrees().abs() as f32 - 80.0).max(0.0);
        Some(Self { score: (2.0 * missed - baseline) / shrunk.len() as f32 - speck, ..self })
    }

    /// Moved to the nearest peak of its score.
    fn refined(self, likelihood: &Likelihood) -> Self {
        let shrunk = self.shrink(&likelihood.samples);
        let mut best = self;
        for step in [1.0, 1.0, 0.5, 0.25] {
            let offset =
                |way: i32| Point32::new((way % 3) as f32 - 1.0, (way / 3) as f32 - 1.0) * step;
            best = (0..9)
                .map(|way| Self { shift: best.shift + offset(way), ..best })
                .filter_map(|moved| moved.scored(likelihood, &shrunk, 9.0))
                .max_by(|first, second| first.score.total_cmp(&second.score))
                .unwrap_or(best);
        }
        best
    }

    /// Whether both climbed to one peak.
    fn is_same_peak(&self, other: &Self) -> bool {
        self.angle == other.angle
            && self.is_reversed == other.is_reversed
            && (self.shift - other.shift).norm_sqr() < 2.0
    }
}

/// The likeliest anchors with one of `angles` as gene 0, the best first.
pub fn find(likelihood: &Likelihood, angles: &[Angle]) -> Vec<Anchor> {
    // The copy of the first sample must have ink too.
    let crowding = inked_places(likelihood, STEP).len() as f32 / MOST_PLACES;
    let places = inked_places(likelihood, STEP * crowding.sqrt().max(1.0));
    let mut anchors: Vec<Anchor> = angles
        .par_iter()
        .flat_map(|&angle| [(angle, false), (angle, true)])
        .flat_map(|(angle, is_reversed)| best_for(likelihood, &places, angle, is_reversed))
        .collect();
    anchors.sort_by(|first, second| second.score.total_cmp(&first.score));
    let is_new = |index: &usize| {
        !anchors[..*index].iter().any(|better| better.is_same_peak(&anchors[*index]))
    };
    (0..anchors.len()).filter(is_new).map(|index| anchors[index]).take(ANCHORS).collect()
}

/// The points of a lattice, `step` pixels apart, that lie on ink.
fn inked_places(likelihood: &Likelihood, step: f32) -> Vec<Point32> {
    let corner = to_point32(likelihood.bounds.min);
    let size = to_point32(likelihood.bounds.size());
    let mut places = Vec::new();
    for y in 0..=(size.im / step) as i32 {
        for x in 0..=(size.re / step) as i32 {
            let place = corner + Point32::new(x as f32, y as f32) * step;
            if likelihood.hit(place) > -0.7 {
                places.push(place);
            }
        }
    }
    places
}

/// The best few anchors of one angle and direction that put the first sample on one of `places`.
fn best_for(
    likelihood: &Likelihood,
    places: &[Point32],
    angle: Angle,
    is_reversed: bool,
) -> Vec<Anchor> {
    let blank = Anchor { angle, is_reversed, score: 0.0, shift: Point32::ZERO };
    let shrunk = blank.shrink(&likelihood.samples[..likelihood.samples.len().min(96)]);
    let mut scored: Vec<Anchor> = places
        .iter()
        .map(|place| Anchor { shift: place - shrunk[0], ..blank })
        .filter_map(|anchor| anchor.scored(likelihood, &shrunk, 0.45))
        .collect();
    scored.sort_by(|first, second| second.score.total_cmp(&first.score));
    let mut kept: Vec<Anchor> = Vec::new();
    for anchor in scored.into_iter().take(400) {
        let is_apart = |other: &Anchor| (other.shift - anchor.shift).norm_sqr() > 8.0;
        if kept.len() < 6 && kept.iter().all(is_apart) {
            kept.push(anchor);
        }
    }
    kept.into_iter().map(|anchor| anchor.refined(likelihood)).collect()
}
