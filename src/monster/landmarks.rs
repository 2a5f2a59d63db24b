//! Points that outline what shows of a monster, for framing it.

use super::mass_tree::MassTree;
use super::subtree::Subtree;
use super::vector::{Vector, add_scaled};

/// The landmarks move continuously with the genes: each slides out from its parent's as its
/// subtree becomes large and dense enough to count.
pub fn landmarks(tree: &MassTree) -> Vec<Vector> {
    let root = tree.root();
    let mut found = Vec::new();
    collect(tree, &root, tree.spot(&root), 1.0, &mut found);
    found
}

fn collect(
    tree: &MassTree,
    subtree: &Subtree,
    parent_landmark: Vector,
    parent_weight: f64,
    found: &mut Vec<Vector>,
) {
    let density = subtree.mass / (subtree.length * subtree.length).max(1e-300);
    let weight = parent_weight.min(subtree.work * 600.0 - 0.3).min(density * 60.0 - 0.3);
    if weight > 0.0 {
        let way = add_scaled(tree.spot(subtree), parent_landmark, -1.0);
        let landmark = add_scaled(parent_landmark, way, weight);
        found.push(landmark);
        for child in tree.children(subtree) {
            collect(tree, &child, landmark, weight, found);
        }
    }
}

/// The centre of the box round `landmarks`, which is the point that a camera looks at.
pub fn middle(landmarks: &[Vector]) -> Vector {
    std::array::from_fn(|axis| {
        let coordinates = landmarks.iter().map(|landmark| landmark[axis]);
        let least = coordinates.clone().reduce(f64::min).unwrap_or(0.0);
        let most = coordinates.reduce(f64::max).unwrap_or(0.0);
        (least + most) / 2.0
    })
}
