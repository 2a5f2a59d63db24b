//! A smooth way along a monster's curve.

use super::mass_tree::MassTree;
use super::subtree::Subtree;
use super::vector::{Vector, add_scaled, distance as gap, scaled};

/// The mean of the curve round the point that is `along` it, from 0 to 1 by area. The mean reaches
/// `reach` of the way to each side, and so leaves out the bends that are smaller.
pub fn midline(tree: &MassTree, along: f64, reach: f64) -> Vector {
    let mut mean = Mean {
        tree,
        along: along.clamp(0.0, 1.0),
        reach: reach.max(1e-9),
        sum: [0.0; 3],
        weight: 0.0,
    };
    mean.visit(&tree.root(), 0.0, 1.0, false);
    scaled(mean.sum, mean.weight.max(1e-300).recip())
}

struct Mean<'a> {
    tree: &'a MassTree,
    along: f64,
    reach: f64,
    sum: Vector,
    weight: f64,
}

impl Mean<'_> {
    /// `subtree` is the stretch of this `length` from `start`, and may run through it backward.
    fn visit(&mut self, subtree: &Subtree, start: f64, length: f64, is_reversed: bool) {
        let distance = (start + length / 2.0 - self.along).abs();
        if distance > self.reach + length / 2.0 {
            return;
        }
        if subtree.is_leaf() || subtree.work < self.reach / 24.0 {
            let weight = length * (1.0 - (distance / self.reach).powi(2)).max(1e-9).powi(2);
            self.sum = add_scaled(self.sum, self.tree.spot(subtree), weight);
            self.weight += weight;
            return;
        }
        let mut children: Vec<Subtree> = self.tree.children(subtree).collect();
        let work: f64 = children.iter().map(|child| child.work).sum();
        let mut reached = subtree.pose.origin;
        if is_reversed {
            children.reverse();
            reached = subtree.pose.end();
        }
        let mut start = start;
        for child in &children {
            // In some modes a child runs against its parent.
            let ends = [child.pose.origin, child.pose.end()];
            let is_reversed = gap(reached, ends[1]) < gap(reached, ends[0]);
            reached = ends[usize::from(!is_reversed)];
            self.visit(child, start, length * child.work / work, is_reversed);
            start += length * child.work / work;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monster::Monster;

    #[test]
    fn it_runs_from_the_start_through_the_apex_to_the_end_in_every_mode() {
        for mode in 0..4 {
            let tree = MassTree::new(&Monster { mode, ..Monster::default() }, None);
            for (along, wanted) in [(0.0, [0.0; 3]), (0.5, [0.5, 0.5, 0.0]), (1.0, [1.0, 0.0, 0.0])]
            {
                assert!(gap(midline(&tree, along, 1e-6), wanted) < 0.005, "{mode} at {along}");
            }
        }
    }
}
