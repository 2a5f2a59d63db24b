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

    fn rate(self, evidence: &Evidence, points: &[Spot], give_up: f32) -> f32 {
        let (factor, mut missed, mut chance) = (self.factor(), 0.0, 0.0);
        for (point, count) in points.iter().zip(1_u16..) {
            let copy = factor * point + self.shift;
            missed += evidence.hit(copy);
            if missed < -5.0 - give_up * f32::from(count) {
                return f32::MIN;
            }
            chance += evidence.chance(copy);
        }
        (2.0 * missed - chance) / points.len() as f32
    }

    fn refined(mut self, evidence: &Evidence) -> Self {
        self.score = self.rate(evidence, &evidence.samples, 9.0);
        for step in [1.0, 1.0, 0.5, 0.25] {
            let moves =
                (0..9).map(|way| Spot::new((way % 3) as f32 - 1.0, (way / 3) as f32 - 1.0) * step);
            let moved = moves.map(|by| Self { shift: self.shift + by, ..self });
            let rated: Vec<Self> = moved
                .map(|it| Self { score: it.rate(evidence, &evidence.samples, 9.0), ..it })
                .collect();
            self = rated
                .into_iter()
                .fold(self, |best, it| if it.score > best.score { it } else { best });
        }
        self
    }
}

/// The likeliest anchors with one of `angles` as gene 0, the best first.
pub fn find(evidence: &Evidence, angles: &[Angle]) -> Vec<Anchor> {
    let (bounds, samples) = (evidence.bounds, &evidence.samples[..evidence.samples.len().min(96)]);
    let centre = samples.iter().sum::<Spot>() / samples.len() as f32;
    let (corner, size) = (spot(bounds.min), spot(bounds.size()));
    let best_for = |(angle, is_reversed): (Angle, bool)| {
        let blank = Anchor { angle, is_reversed, score: 0.0, shift: Spot::ZERO };
        let (origin, step) = (corner - blank.factor() * centre, 1.5);
        let places = (0..(size.im / step) as i32)
            .flat_map(|y| (0..(size.re / step) as i32).map(move |x| Spot::new(x as f32, y as f32)));
        let anchors = places.map(|place| Anchor { shift: origin + place * step, ..blank });
        let mut rated: Vec<Anchor> = anchors
            .map(|it| Anchor { score: it.rate(evidence, samples, 0.6), ..it })
            .filter(|it| it.score > f32::MIN)
            .collect();
        rated.sort_by(|first, second| second.score.total_cmp(&first.score));
        let mut kept: Vec<Anchor> = Vec::new();
        for anchor in rated.into_iter().take(400) {
            if kept.len() < 10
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
    let is_twin = |a: &Anchor, b: &Anchor| {
        (a.angle, a.is_reversed) == (b.angle, b.is_reversed) && (a.shift - b.shift).norm_sqr() < 2.0
    };
    (0..anchors.len())
        .filter(|&at| !anchors[..at].iter().any(|it| is_twin(it, &anchors[at])))
        .map(|at| anchors[at])
        .take(ANCHORS)
        .collect()
}
