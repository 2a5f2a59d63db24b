//! The rule as it is stated, by plain recursion: the oracle for tests and the baseline for
//! benchmarks. It shares no tables or bounds with the fast path.

use super::{Monster, Point};

/// Calls `visit` with the start and end of each segment of the last whole level, in order.
pub fn segments(monster: &Monster, a: Point, b: Point, visit: &mut impl FnMut(Point, Point)) {
    let mut cursors = vec![0; monster.depth as usize];
    split(monster, a, b, &mut cursors, visit);
}

/// `cursors` holds the next gene of this level and of each one below it.
fn split(
    monster: &Monster,
    a: Point,
    b: Point,
    cursors: &mut [usize],
    visit: &mut impl FnMut(Point, Point),
) {
    let Some((cursor, deeper)) = cursors.split_first_mut() else { return visit(a, b) };
    let genes = monster.genome.genes();
    let mut corners = [a, b, a, a];
    for apex in &mut corners[2..=monster.shape.branching()] {
        let (sin, cos) = genes[*cursor].angle.to_radians().sin_cos();
        *apex = a + (b - a) * Point::new(cos, sin) * (cos * monster.reach);
        *cursor = if *cursor + 1 == genes.len() { 0 } else { *cursor + 1 };
    }
    for &[start, end] in monster.shape.children(monster.mode) {
        split(monster, corners[start], corners[end], deeper, visit);
    }
}
