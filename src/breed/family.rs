//! A family tree, laid out.

use super::herd::Herd;
use super::lineage::Id;
use crate::monster::{Bounds, Point};

/// Rows of a family tree on one page.
const ROWS: usize = 4;

/// One monster in a tree.
pub struct Ancestor {
    /// Who it is.
    pub id: Id,
    /// Where its picture goes.
    pub bounds: Bounds,
    /// Its parents, as indexes into the tree.
    pub parents: Vec<usize>,
    /// Whether it has parents that are not in the tree.
    pub goes_further: bool,
    /// Counted up from the foot.
    row: usize,
}

/// The ancestors of `foot` within `area`, the oldest at the top, each with `caption` free under it.
pub fn family_tree(herd: &Herd, foot: Id, area: Bounds, caption: f64) -> Vec<Ancestor> {
    let height = area.size().im / ROWS as f64;
    let picture_height = (height - caption).max(1.0);
    let ancestor = |id: Id, row: usize, left: f64, width: f64| Ancestor {
        id,
        bounds: Bounds::new(left, area.max.im - (row + 1) as f64 * height, width, picture_height),
        parents: Vec::new(),
        goes_further: false,
        row,
    };
    // Breadth first: parents share the width of their child.
    let mut tree = vec![ancestor(foot, 0, area.min.re, area.size().re)];
    let mut child = 0;
    while let Some(&Ancestor { id, bounds, row, .. }) = tree.get(child) {
        let parents = herd.individuals()[id].origin.parents();
        if row + 1 == ROWS {
            tree[child].goes_further = !parents.is_empty();
        } else {
            let width = bounds.size().re / parents.len() as f64;
            for (order, &parent) in parents.iter().enumerate() {
                let index = tree.len();
                tree[child].parents.push(index);
                tree.push(ancestor(parent, row + 1, bounds.min.re + order as f64 * width, width));
            }
        }
        child += 1;
    }
    for Ancestor { bounds, .. } in &mut tree {
        let spare = Point::from((bounds.size().re - 1.2 * bounds.size().im).max(0.0) / 2.0);
        bounds.min += spare;
        bounds.max -= spare;
    }
    tree
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::breed::Rules;

    #[test]
    fn parents_stand_above_their_child_and_only_the_top_row_goes_further() {
        let mut herd = Herd::new(&Rules::default()).unwrap();
        for _ in 0..12 {
            herd.apply(herd.evolve(&[0.0; 60]).0).unwrap();
        }
        let youngest = herd.individuals().len() - 1;
        let tree = family_tree(&herd, youngest, Bounds::new(0.0, 0.0, 800.0, 400.0), 10.0);
        assert!(tree.iter().any(|ancestor| ancestor.goes_further));
        for child in &tree {
            assert!(!child.goes_further || child.bounds.min.im == 0.0);
            for parent in child.parents.iter().map(|&index| &tree[index]) {
                assert!(herd.individuals()[child.id].origin.parents().contains(&parent.id));
                assert_eq!(parent.bounds.max.im + 10.0, child.bounds.min.im);
            }
        }
    }
}
