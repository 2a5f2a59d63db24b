//! Drawing roots by lot, the likely ones most often.

use super::anchors::{self, Anchor};
use super::angle::Angle;
use super::anneal::grid_angle;
use super::evidence::Evidence;
use super::guess::{Guess, Spot};
use crate::breed::Chance;

/// How fast the odds fall with an anchor's score.
const ANCHOR_WEIGHT: f32 = 35.0;

/// The roots that a picture's anchors allow.
pub struct Roots {
    /// Each with the sum of the odds so far.
    lots: Vec<(f32, Anchor, Spot)>,
    dot: f32,
}

impl Roots {
    /// Upright and level roots with one of `angles` as gene 0. A root is likely if its ends
    /// and its apex have ink, but a spiral can fade long before its end.
    pub fn new(evidence: &Evidence, angles: &[Angle], dot: f32) -> Option<Self> {
        let (anchors, size) = (anchors::find(evidence, angles), evidence.bounds.size());
        let (best, side) = (anchors.first()?.score, size.re.max(size.im));
        let (mut lots, mut sum) = (Vec::new(), 0.0);
        for anchor in &anchors {
            let merit = ANCHOR_WEIGHT * (anchor.score - best) - f32::from(anchor.angle.is_odd());
            for way in [Spot::I, -Spot::I, Spot::ONE, -Spot::ONE] {
                let extent = if way.re == 0.0 { size.im } else { size.re };
                for length in (0.3 * evidence.side).max(1.0) as u16..(extent + 0.6 * side) as u16 {
                    let span = way * f32::from(length);
                    let start = anchor.start(span);
                    let ends = 0.5 * evidence.hit(start) + evidence.hit(start + span);
                    sum += (merit
                        + 0.7 * (ends + evidence.hit(start + span * anchor.angle.apex())))
                    .exp();
                    lots.push((sum, *anchor, span));
                }
            }
        }
        (sum > 0.0).then_some(Self { lots, dot })
    }

    /// A random genome of `length` on one of them.
    pub fn draw(&self, length: usize, has_fill: bool, chance: &mut Chance) -> Guess {
        let lot = chance.fraction() as f32 * self.lots[self.lots.len() - 1].0;
        let (_, anchor, span) = self.lots[self.lots.partition_point(|it| it.0 < lot)];
        Guess {
            start: anchor.start(span),
            span,
            mode: 2 * u8::from(anchor.is_reversed) + chance.below(2) as u8,
            angles: std::array::from_fn(
                |at| if at == 0 { anchor.angle } else { grid_angle(chance) },
            ),
            length,
            dot: self.dot,
            evenness: 0.0,
            pinned: 0,
            fill: if has_fill { 0.2 + 0.8 * chance.fraction() as f32 } else { 0.0 },
        }
    }
}
