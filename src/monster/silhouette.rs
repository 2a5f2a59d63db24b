//! A few dots of a monster, by which to judge its form.

use std::convert::Infallible;

use super::form::Monster;
use super::mass_tree::MassTree;
use super::rule::Rule;
use super::segment::{Point, Segment};
use super::shape::Shape;

impl Monster {
    /// The dots of the first level that has `count` or more, on the root from 0 to i.
    /// A monster in space is seen from the front.
    pub(crate) fn silhouette(&self, count: usize) -> Vec<Point> {
        if self.shape == Shape::Space {
            let mut points = Vec::new();
            let tree = MassTree::new(self, Some(count.ilog2().into()));
            let Ok(()) = tree.each_end::<Infallible>(&tree.root(), &mut |[along, across, _]| {
                points.push(Point::new(-across, along));
                Ok(())
            });
            return points;
        }
        let rule = Rule::new(self, 1.0);
        let mut level = vec![Segment { start: Point::ZERO, span: Point::I }];
        while level.len() < count {
            let mut next = Vec::with_capacity(level.len() * rule.branching());
            for (segment, state) in level.iter().zip((0..rule.states()).cycle()) {
                next.extend(rule.children(state).iter().map(|child| segment.carry(child.segment)));
            }
            level = next;
        }
        level.into_iter().map(Segment::end).collect()
    }
}
