//! How deep a monster can be drawn.

use super::form::Monster;
use super::shape::Shape;
use super::subtree::{Subtree, first_children};

impl Monster {
    /// The depth to draw. A monster whose segments do not shrink has no limit, and is drawn no
    /// deeper than the original draws.
    pub(crate) fn levels(&self) -> Option<f64> {
        let original = self.shape.original_depth();
        let is_shallow = self.depth.is_some_and(|depth| depth <= original);
        if is_shallow || self.has_limit() { self.depth } else { Some(original) }
    }

    fn has_limit(&self) -> bool {
        let keeps_its_area = self.shape != Shape::Quad && self.reach <= 1.0;
        if keeps_its_area {
            return true;
        }
        let keeps_a_whole_child = self.shape == Shape::Quad && self.mode >= 4;
        if keeps_a_whole_child {
            return false;
        }
        let children = first_children(self, 1.0);
        let mean = |measure: fn(&Subtree) -> f64| {
            children.iter().map(measure).sum::<f64>() / self.genome.genes().len() as f64
        };
        let swells = mean(|child| child.length * child.length) > 1.05;
        let shrinks = mean(|child| child.mass * child.length.max(1e-3).ln()) < -0.12;
        shrinks || !swells
    }
}
