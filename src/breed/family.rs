//! A family tree, laid out.

use super::{Herd, Id};
use crate::monster::{Bounds, Point};

/// Rows of a family tree on one page.
const ROWS: usize = 4;

/// One monster in a tree.
pub struct Branch {
    /// Who it is.
    pub id: Id,
    /// Where its picture goes.
    pub bounds: Bounds,
    /// Its parents, as indexes into the tree's branches.
    pub parents: Vec<usize>,
    /// Whether it has parents that are not in the tree.
    pub goes_further: bool,
}

/// The ancestors of `foot` within `area`, the oldest at the top, each with `caption` free under it.
pub fn family_tree(herd: &Herd, foot: Id, area: Bounds, caption: f64) -> Vec<Branch> {
    let height = area.size().im / ROWS as f64;
    let branch = |id: Id, row: usize, left: f64, width: f64| {
        let (top, tall) = (area.max.im - (row + 1) as f64 * height, (height - caption).max(1.0));
        (
            row,
            Branch {
                id,
                bounds: Bounds::new(left, top, width, tall),
                parents: Vec::new(),
                goes_further: false,
            },
        )
    };
    let mut tree = vec![branch(foot, 0, area.min.re, area.size().re)];
    for at in 0.. {
        let Some(&(row, Branch { id, bounds, .. })) = tree.get(at) else { break };
        let parents = herd.individuals()[id].origin.parents();
        tree[at].1.goes_further = row + 1 == ROWS && !parents.is_empty();
        let width = bounds.size().re / parents.len() as f64;
        for (order, &parent) in parents.iter().enumerate().filter(|_| row + 1 < ROWS) {
            let index = tree.len();
            tree[at].1.parents.push(index);
            tree.push(branch(parent, row + 1, bounds.min.re + order as f64 * width, width));
        }
    }
    let narrowed = |(_, branch): (usize, Branch)| {
        let spare =
            Point::from((branch.bounds.size().re - 1.2 * branch.bounds.size().im).max(0.0) / 2.0);
        Branch {
            bounds: Bounds { min: branch.bounds.min + spare, max: branch.bounds.max - spare },
            ..branch
        }
    };
    tree.into_iter().map(narrowed).collect()
}
