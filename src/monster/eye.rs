//! The eye of a spiral: a point around which a monster repeats itself exactly.

use super::{Monster, Point, Rule, Segment};

/// Where a monster repeats, and how.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eye {
    /// On the unit segment.
    pub centre: Point,
    /// The turn and the shrinking that take one coil to the next.
    pub step: Point,
}

impl Eye {
    /// The eye that is reached by taking the children `path` over and over, if it closes in.
    pub fn of(monster: &Monster, path: &[usize]) -> Option<Self> {
        let rule = Rule::new(monster, 1.0);
        let follow = |(segment, state): (Segment, usize)| {
            path.iter().fold((segment, state), |(segment, state), turn| {
                let child = rule.children(state)[turn % rule.branching()];
                (segment.carry(child.segment), child.state)
            })
        };
        let (mut reached, mut is_seen) = ((Segment::UNIT, 0), vec![false; rule.states()]);
        let mut trail = Vec::new();
        while !std::mem::replace(&mut is_seen[reached.1], true) {
            trail.push(reached);
            reached = follow(reached);
        }
        let (entry, state) = *trail.iter().find(|(_, state)| *state == reached.1)?;
        let mut coil = follow((Segment::UNIT, state));
        while coil.1 != state {
            coil = follow(coil);
        }
        let coil = coil.0;
        (1e-6..0.9999)
            .contains(&coil.length())
            .then(|| Self { centre: entry.at(coil.start / (1.0 - coil.span)), step: coil.span })
    }
}
