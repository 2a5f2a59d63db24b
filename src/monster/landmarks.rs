//! Points that outline what shows of a monster, for framing it.

use super::mass_tree::MassTree;
use super::subtree::Subtree;
use super::vector::{Vector, add_scaled, distance};

/// A convex region that grows to hold the landmarks.
pub trait Extent {
    /// Grows to hold `landmark`.
    fn include(&mut self, landmark: Vector);

    /// Whether a ball lies wholly inside.
    fn holds(&self, centre: Vector, radius: f64) -> bool;
}

/// Grows `extent` round the landmarks of `tree`. They move continuously with the genes: each slides
/// out from its parent's as its subtree becomes large and dense enough to count.
pub fn enclose_landmarks(tree: &MassTree, extent: &mut impl Extent) {
    let root = tree.root();
    // The large subtrees go first, so that most small ones are found to lie inside, and passed over.
    for least_work in [0.02, 0.0] {
        Search { tree, extent, least_work }.visit(&root, tree.spot(&root), 1.0);
    }
}

struct Search<'a, Region> {
    tree: &'a MassTree,
    extent: &'a mut Region,
    least_work: f64,
}

impl<Region: Extent> Search<'_, Region> {
    fn visit(&mut self, subtree: &Subtree, parent_landmark: Vector, parent_weight: f64) {
        let density = subtree.mass / (subtree.length * subtree.length).max(1e-300);
        let weight = parent_weight.min(subtree.work * 600.0 - 0.3).min(density * 60.0 - 0.3);
        if weight <= 0.0 {
            return;
        }
        let way = add_scaled(self.tree.spot(subtree), parent_landmark, -1.0);
        let landmark = add_scaled(parent_landmark, way, weight);
        self.extent.include(landmark);
        for child in self.tree.children(subtree) {
            let (centre, radius) = self.tree.ball(&child);
            if child.work > self.least_work && !self.extent.holds(centre, radius) {
                self.visit(&child, landmark, weight);
            }
        }
    }
}

/// The centre of the box round the landmarks, which is the point that a camera looks at.
pub fn middle(tree: &MassTree) -> Vector {
    let mut cuboid = Cuboid { min: [f64::MAX; 3], max: [f64::MIN; 3] };
    enclose_landmarks(tree, &mut cuboid);
    std::array::from_fn(|axis| (cuboid.min[axis] + cuboid.max[axis]) / 2.0)
}

/// How far the landmarks reach from `centre`.
pub fn reach_from(tree: &MassTree, centre: Vector) -> f64 {
    let mut ball = Ball { centre, radius: 0.0 };
    enclose_landmarks(tree, &mut ball);
    ball.radius
}

struct Cuboid {
    min: Vector,
    max: Vector,
}

impl Extent for Cuboid {
    fn include(&mut self, landmark: Vector) {
        for (axis, value) in landmark.into_iter().enumerate() {
            self.min[axis] = self.min[axis].min(value);
            self.max[axis] = self.max[axis].max(value);
        }
    }

    fn holds(&self, centre: Vector, radius: f64) -> bool {
        (0..3).all(|axis| {
            self.min[axis] <= centre[axis] - radius && centre[axis] + radius <= self.max[axis]
        })
    }
}

struct Ball {
    centre: Vector,
    radius: f64,
}

impl Extent for Ball {
    fn include(&mut self, landmark: Vector) {
        self.radius = self.radius.max(distance(landmark, self.centre));
    }

    fn holds(&self, centre: Vector, radius: f64) -> bool {
        distance(centre, self.centre) + radius <= self.radius
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::monster::testing::{flat_monsters, seeded};

    /// Passes nothing over.
    struct Thorough(Ball);

    impl Extent for Thorough {
        fn include(&mut self, landmark: Vector) {
            self.0.include(landmark);
        }

        fn holds(&self, _: Vector, _: f64) -> bool {
            false
        }
    }

    proptest! {
        #![proptest_config(seeded(32))]

        #[test]
        fn passing_over_what_lies_inside_misses_no_landmark(monster in flat_monsters(0..=0)) {
            let tree = MassTree::new(&monster, None);
            let mut all = Thorough(Ball { centre: [0.3, 0.1, 0.0], radius: 0.0 });
            enclose_landmarks(&tree, &mut all);
            prop_assert!((reach_from(&tree, all.0.centre) / all.0.radius - 1.0).abs() < 1e-3);
        }
    }
}
