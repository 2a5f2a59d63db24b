//! The rule as it is stated, by plain recursion: the oracle for tests and the baseline for
//! benchmarks. It shares no tables or bounds with the fast path.

use super::pose::{Vector, add_scaled, cross, distance};
use super::{Gene, Monster, Point};

/// Calls `visit` with the start and end of each segment of the last whole level, in order.
pub fn segments(monster: &Monster, a: Point, b: Point, visit: &mut impl FnMut(Point, Point)) {
    let mut cursors = vec![0; monster.depth.unwrap_or(17.0) as usize];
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

/// The dots of a monster in space, by guide points as the original has them, on its root from
/// (0, 10, 0) to (0, −10, 0). Like the original, it fails at 0° and 90°.
pub fn space(monster: &Monster) -> Vec<Vector> {
    let apex = |[a, b, guide]: [Vector; 3], gene: Gene| {
        let unit = |vector: Vector| vector.map(|it| it / distance(vector, [0.0; 3]));
        let along = unit(add_scaled(b, a, -1.0));
        let normal = unit(cross(along, add_scaled(guide, a, -1.0)));
        let (sin, cos) = gene.angle.to_radians().sin_cos();
        let (out, across) = gene.twist.unwrap_or(0.0).to_radians().sin_cos();
        let sideways = add_scaled(cross(normal, along).map(|it| it * across), normal, out);
        add_scaled(
            a,
            add_scaled(along.map(|it| it * cos), sideways, sin),
            distance(a, b) * cos * monster.reach,
        )
    };
    let (a, b) = ([0.0, 10.0, 0.0], [0.0, -10.0, 0.0]);
    let mut level =
        vec![[a, b, apex([a, b, [0.0, 0.0, -10.0]], Gene::flat(monster.genome.gene(0).angle))]];
    for _ in 0..monster.depth.unwrap_or(17.0) as usize {
        let children = level.iter().enumerate().flat_map(|(at, &[a, b, guide])| {
            let c = apex([a, b, guide], monster.genome.gene(at));
            [[a, c, b], [c, b, a]]
        });
        level = children.collect();
    }
    level.into_iter().map(|[_, end, _]| end).collect()
}
