//! A flat monster of a fixed depth, with what is known of each subtree without visiting it.

use super::bounds::Bounds;
use super::form::Monster;
use super::rule::{Child, Rule};
use super::segment::{Point, Segment};

/// A segment somewhere in a tree.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// Where it lies.
    pub segment: Segment,
    /// Its length.
    pub length: f64,
    /// Which subtree hangs from it.
    pub state: usize,
    /// How many levels lie below it.
    pub levels: usize,
}

/// A subtree on the unit segment, summed up.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    /// The centre of a disc that holds all of its last level.
    pub centre: Point,
    /// That disc's radius.
    pub radius: f64,
    /// The mean of its dots.
    pub centroid: Point,
    /// The total length of its last level.
    pub path_length: f64,
    /// The sum of its last level's squared lengths: 1 for a triangle whose reach is 1.
    pub area: f64,
}

/// A rule applied a fixed number of times.
#[derive(Clone, Debug)]
pub struct FlatTree {
    rule: Rule,
    last_rule: Rule,
    states: usize,
    levels: usize,
    summaries: Vec<Summary>,
}

impl FlatTree {
    /// The tree of `monster` at `depth`; a fraction is a last level that is still rising.
    pub fn new(monster: &Monster, depth: f64) -> Self {
        let levels = depth.ceil() as usize;
        let rule = Rule::new(monster, 1.0);
        let last_rule = Rule::new(monster, 1.0 - (depth.ceil() - depth));
        let states = rule.states();
        let centre = Point::new(0.5, 0.0);
        let leaf =
            Summary { centre, radius: 0.5, centroid: Point::ONE, path_length: 1.0, area: 1.0 };
        let mut tree = Self { rule, last_rule, states, levels, summaries: vec![leaf; states] };
        for level in 1..=levels {
            for state in 0..states {
                tree.summaries.push(tree.summarise(level, state));
            }
        }
        tree
    }

    fn summarise(&self, levels: usize, state: usize) -> Summary {
        let parts = self.branches(levels, state).iter().map(|child| {
            let below = self.summary(levels - 1, child.state);
            Summary {
                centre: child.segment.at(below.centre),
                radius: child.scale * below.radius,
                centroid: child.segment.at(below.centroid),
                path_length: child.scale * below.path_length,
                area: child.scale * child.scale * below.area,
            }
        });
        let discs = parts.clone().map(|part| Disc { centre: part.centre, radius: part.radius });
        let Disc { centre, radius } = discs.reduce(Disc::union).unwrap_or_default();
        Summary {
            centre,
            radius,
            centroid: parts.clone().map(|part| part.centroid).sum::<Point>()
                / self.branching() as f64,
            path_length: parts.clone().map(|part| part.path_length).sum(),
            area: parts.map(|part| part.area).sum(),
        }
    }

    /// How many states there are.
    pub fn states(&self) -> usize {
        self.states
    }

    /// How many children each segment has.
    pub fn branching(&self) -> usize {
        self.rule.branching()
    }

    /// The top of the tree, laid on `segment`.
    pub fn root(&self, segment: Segment) -> Node {
        Node { segment, length: segment.length(), state: 0, levels: self.levels }
    }

    /// The children of the unit segment in `state`, with `levels` (at least 1) below it.
    pub fn branches(&self, levels: usize, state: usize) -> &[Child] {
        let rule = if levels == 1 { &self.last_rule } else { &self.rule };
        rule.children(state)
    }

    /// The children of a node that has levels below it.
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> {
        self.branches(node.levels, node.state).iter().map(move |child| Node {
            segment: node.segment.carry(child.segment),
            length: node.length * child.scale,
            state: child.state,
            levels: node.levels - 1,
        })
    }

    /// What is known of the subtree of `state` with `levels` below it.
    pub fn summary(&self, levels: usize, state: usize) -> &Summary {
        &self.summaries[levels * self.states + state]
    }

    /// A square that holds all that is drawn under `node`.
    pub fn cover(&self, node: Node) -> Bounds {
        let summary = self.summary(node.levels, node.state);
        Bounds::around(node.segment.at(summary.centre), node.length * summary.radius)
    }

    /// The rectangle that the monster fills when laid on `segment`, to a thousandth of its size.
    pub fn bounds(&self, segment: Segment) -> Bounds {
        let mut found = Bounds::around(segment.start, 0.0);
        // Breadth first, so that the rectangle is nearly whole early and prunes the rest.
        let mut open = vec![self.root(segment)];
        while !open.is_empty() {
            for node in &open {
                found = found.including(node.segment.start).including(node.segment.end());
            }
            let slack = found.grown(found.size().l1_norm() / 2000.0);
            open.retain(|&node| node.levels > 0 && !slack.holds(self.cover(node)));
            // Shapes that never shrink would otherwise keep every branch open.
            if open.len() > 2000 {
                return open.iter().fold(found, |all, &node| all.union(self.cover(node)));
            }
            open = open.iter().flat_map(|&node| self.children(node)).collect();
        }
        found
    }
}

#[derive(Clone, Copy, Default)]
struct Disc {
    centre: Point,
    radius: f64,
}

impl Disc {
    /// The smallest disc that holds both.
    fn union(self, other: Self) -> Self {
        let way = other.centre - self.centre;
        let gap = way.norm_sqr().sqrt();
        if gap + other.radius <= self.radius {
            self
        } else if gap + self.radius <= other.radius {
            other
        } else {
            let radius = (gap + self.radius + other.radius) / 2.0;
            Self { centre: self.centre + way * ((radius - self.radius) / gap), radius }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::monster::testing::{flat_monsters, plain_segments, seeded};

    proptest! {
        #![proptest_config(seeded(96))]

        #[test]
        fn bounds_hold_every_dot(monster in flat_monsters(0..=13)) {
            let tree = FlatTree::new(&monster, monster.depth.unwrap());
            let outline = tree.bounds(Segment::UNIT);
            let outline = outline.grown(outline.size().l1_norm() / 1000.0);
            let cover = tree.cover(tree.root(Segment::UNIT)).grown(1e-9);
            for segment in plain_segments(&monster, Point::ONE) {
                let dot = Bounds::around(segment.end(), 0.0);
                prop_assert!(outline.holds(dot) && cover.holds(dot));
            }
        }
    }

    #[test]
    fn the_dragon_fills_its_known_rectangle() {
        let bounds = FlatTree::new(&Monster::default(), 24.0).bounds(Segment::UNIT);
        assert!((bounds.min - Point::new(-1.0 / 3.0, -1.0 / 3.0)).norm() < 0.005, "{bounds:?}");
        assert!((bounds.max - Point::new(7.0 / 6.0, 2.0 / 3.0)).norm() < 0.005, "{bounds:?}");
    }
}
