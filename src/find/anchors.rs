//! Finding where a monster's root may lie.
//!
//! The root's first child takes the same genes as the root, so it is a copy of the whole monster,
//! turned and shrunk by gene 0. Wherever such a copy lies on the picture's own ink, gene 0 and one
//! point of the root are known. That leaves only the root's length, and one of four directions.

use rayon::prelude::*;

use super::angle::Angle;
use super::evidence::Evidence;
use super::guess::{Spot, spot};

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
    shift: Spot,
}

impl Anchor {
    fn factor(self) -> Spot {
        self.angle.apex() * if self.is_reversed { -1.0 } else { 1.0 }
    }

    /// The root's start, if it has this `span`.
    pub fn start(self, span: Spot) -> Spot {
        let offset = if self.is_reversed { span * self.angle.apex() } else { Spot::ZERO };
        (self.shift - offset) / (1.0 - self.factor())
    }

    /// Where the copy has `points`, but for its shift.
    fn shrink(self, points: &[Spot]) -> Vec<Spot> {
        let factor = self.factor();
        points.iter().map(|point| factor * point).collect()
    }

    /// With its score, unless the `shrunk` points miss the ink by more than `tolerance` each.
    fn rated(self, evidence: &Evidence, shrunk: &[Spot], tolerance: f32) -> Option<Self> {
        let (mut missed, mut allowed) = (0.0, -3.0);
        for point in shrunk {
            missed += evidence.hit(point + self.shift);
            allowed -= tolerance;
            if missed < allowed {
                return None;
            }
        }
        let chance: f32 = shrunk.iter().map(|point| evidence.chance(point + self.shift)).sum();
        // A copy that is only a speck fits on any dot.
        let speck = 0.02 * (self.angle.degrees().abs() as f32 - 80.0).max(0.0);
        Some(Self { score: (2.0 * missed - chance) / shrunk.len() as f32 - speck, ..self })
    }

    /// Moved to the nearest peak of its score.
    fn refined(self, evidence: &Evidence) -> Self {
        let shrunk = self.shrink(&evidence.samples);
        [1.0, 1.0, 0.5, 0.25].into_iter().fold(self, |now, step| {
            let moves =
                (0..9).map(|way| Spot::new((way % 3) as f32 - 1.0, (way / 3) as f32 - 1.0) * step);
            let moved = moves.map(|by| Self { shift: now.shift + by, ..now });
            let rated = moved.filter_map(|it| it.rated(evidence, &shrunk, 9.0));
            rated.max_by(|first, second| first.score.total_cmp(&second.score)).unwrap_or(now)
        })
    }
}

/// The likeliest anchors with one of `angles` as gene 0, the best first.
pub fn find(evidence: &Evidence, angles: &[Angle]) -> Vec<Anchor> {
    let (bounds, samples) = (evidence.bounds, &evidence.samples[..evidence.samples.len().min(96)]);
    let (corner, size) = (spot(bounds.min), spot(bounds.size()));
    // The copy of the first sample must have ink too.
    let inked = |step: f32| -> Vec<Spot> {
        let row =
            |y: i32| (0..=(size.re / step) as i32).map(move |x| Spot::new(x as f32, y as f32));
        let lattice = (0..=(size.im / step) as i32).flat_map(row).map(|it| corner + it * step);
        lattice.filter(|place| evidence.hit(*place) > -0.7).collect()
    };
    let places = inked(STEP * (inked(STEP).len() as f32 / MOST_PLACES).sqrt().max(1.0));
    let best_for = |(angle, is_reversed): (Angle, bool)| {
        let blank = Anchor { angle, is_reversed, score: 0.0, shift: Spot::ZERO };
        let shrunk = blank.shrink(samples);
        let anchors = places.iter().map(|place| Anchor { shift: place - shrunk[0], ..blank });
        let mut rated: Vec<Anchor> =
            anchors.filter_map(|it| it.rated(evidence, &shrunk, 0.45)).collect();
        rated.sort_by(|first, second| second.score.total_cmp(&first.score));
        let mut kept: Vec<Anchor> = Vec::new();
        for anchor in rated.into_iter().take(400) {
            if kept.len() < 6
                && kept.iter().all(|other| (other.shift - anchor.shift).norm_sqr() > 8.0)
            {
                kept.push(anchor);
            }
        }
        kept.into_iter().map(|anchor| anchor.refined(evidence)).collect::<Vec<_>>()
    };
    let mut anchors: Vec<Anchor> = angles
        .par_iter()
        .flat_map(|&angle| [(angle, false), (angle, true)])
        .flat_map(best_for)
        .collect();
    anchors.sort_by(|first, second| second.score.total_cmp(&first.score));
    // Several starts often climb to one peak.
    let is_same = |a: &Anchor, b: &Anchor| {
        (a.angle, a.is_reversed) == (b.angle, b.is_reversed) && (a.shift - b.shift).norm_sqr() < 2.0
    };
    (0..anchors.len())
        .filter(|&at| !anchors[..at].iter().any(|it| is_same(it, &anchors[at])))
        .map(|at| anchors[at])
        .take(ANCHORS)
        .collect()
}
