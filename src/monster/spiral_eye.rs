//! The eye of a spiral: a point around which a monster repeats itself exactly.

use super::form::Monster;
use super::rule::Rule;
use super::segment::{Point, Segment};

/// Where a monster repeats, and how.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpiralEye {
    /// On the unit segment.
    pub centre: Point,
    /// The turn and the shrinking that take one coil to the next.
    pub step: Point,
}

impl SpiralEye {
    /// The eye that is reached by taking the children `path` over and over, if it closes in.
    pub fn of(monster: &Monster, path: &[usize]) -> Option<Self> {
        let rule = Rule::new(monster, 1.0);
        let follow = |mut segment: Segment, mut state: usize| {
            for turn in path {
                let child = rule.children(state)[turn % rule.branching()];
                segment = segment.carry(child.segment);
                state = child.state;
            }
            (segment, state)
        };

        // The spiral starts at the first state that the path comes back to.
        let mut first_visits = vec![None; rule.states()];
        let mut segment = Segment::UNIT;
        let mut state = 0;
        let entry = loop {
            if let Some(entry) = first_visits[state] {
                break entry;
            }
            first_visits[state] = Some(segment);
            (segment, state) = follow(segment, state);
        };

        let (mut coil, mut reached) = follow(Segment::UNIT, state);
        while reached != state {
            (coil, reached) = follow(coil, reached);
        }
        if !(1e-6..0.9999).contains(&coil.length()) {
            return None;
        }
        let fixed_point = coil.start / (1.0 - coil.span);
        Some(Self { centre: entry.at(fixed_point), step: coil.span })
    }
}
