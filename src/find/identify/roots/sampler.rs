//! Sampling roots, the likely ones most often.

use super::anchors::{self, Anchor};
use super::likelihood::Likelihood;
use crate::breed::RandomStream;
use crate::find::identify::model::{Angle, Guess, Point32};

/// How fast the odds fall with an anchor's score.
const ANCHOR_WEIGHT: f32 = 35.0;

/// A root that may be drawn.
#[derive(Clone, Copy)]
struct WeightedRoot {
    /// The sum of its odds and those of the roots before it.
    cumulative_odds: f32,
    anchor: Anchor,
    span: Point32,
}

/// The roots that a picture's anchors allow.
pub struct RootSampler {
    roots: Vec<WeightedRoot>,
    dot: f32,
}

impl RootSampler {
    /// Upright and level roots with one of `angles` as gene 0. A root is likely if its ends
    /// and its apex have ink, but a spiral can fade long before its end.
    pub fn new(likelihood: &Likelihood, angles: &[Angle], dot: f32) -> Option<Self> {
        let anchors = anchors::find(likelihood, angles);
        let best = anchors.first()?.score;
        let size = likelihood.bounds.size();
        let side = size.re.max(size.im);
        let mut roots = Vec::new();
        let mut sum = 0.0;
        for anchor in &anchors {
            let merit = ANCHOR_WEIGHT * (anchor.score - best) - f32::from(anchor.angle.is_odd());
            for way in [Point32::I, -Point32::I, Point32::ONE, -Point32::ONE] {
                let extent = if way.re == 0.0 { size.im } else { size.re };
                for length in (0.3 * likelihood.side).max(1.0) as u16..(extent + 0.6 * side) as u16
                {
                    let span = way * f32::from(length);
                    let start = anchor.start(span);
                    let ends = 0.5 * likelihood.hit(start) + likelihood.hit(start + span);
                    let apex = likelihood.hit(start + span * anchor.angle.apex());
                    sum += (merit + 0.7 * (ends + apex)).exp();
                    roots.push(WeightedRoot { cumulative_odds: sum, anchor: *anchor, span });
                }
            }
        }
        if sum > 0.0 { Some(Self { roots, dot }) } else { None }
    }

    /// A random genome of `length` on one of them.
    pub fn draw(&self, length: usize, has_fill: bool, random: &mut RandomStream) -> Guess {
        let odds = random.fraction() as f32 * self.roots[self.roots.len() - 1].cumulative_odds;
        let index = self.roots.partition_point(|root| root.cumulative_odds < odds);
        let WeightedRoot { anchor, span, .. } = self.roots[index];
        Guess {
            start: anchor.start(span),
            span,
            mode: 2 * u8::from(anchor.is_reversed) + random.below(2) as u8,
            angles: std::array::from_fn(|gene| {
                if gene == 0 { anchor.angle } else { Angle::random_on_grid(random) }
            }),
            length,
            dot: self.dot,
            evenness: 0.0,
            pinned: 0,
            fill: if has_fill { 0.2 + 0.8 * random.fraction() as f32 } else { 0.0 },
        }
    }
}
