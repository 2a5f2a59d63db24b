//! The rule as it is stated, by plain recursion: the oracle for tests and the baseline for
//! benchmarks. It shares no tables or bounds with the fast path.

use super::form::Monster;
use super::genome::Gene;
use super::segment::Point;

/// Calls `visit` with the start and end of each segment of the last whole level, in order.
pub fn segments(monster: &Monster, a: Point, b: Point, visit: &mut impl FnMut(Point, Point)) {
    let mut cursors = vec![0; monster.depth.unwrap_or(17.0) as usize];
    let apex = |gene: &Gene| {
        let (sin, cos) = gene.angle.to_radians().sin_cos();
        Point::new(cos, sin) * (cos * monster.reach)
    };
    let apexes: Vec<Point> = monster.genome.genes().iter().map(apex).collect();
    let rule = PlainRule { apexes, children: monster.shape.children(monster.mode) };
    split(&rule, a, b, &mut cursors, visit);
}

struct PlainRule {
    /// Each gene's apex on the unit segment.
    apexes: Vec<Point>,
    /// Which corners each child joins.
    children: &'static [[usize; 2]],
}

/// `cursors` holds the next gene of this level and of each one below it.
fn split(
    rule: &PlainRule,
    a: Point,
    b: Point,
    cursors: &mut [usize],
    visit: &mut impl FnMut(Point, Point),
) {
    let Some((cursor, deeper)) = cursors.split_first_mut() else { return visit(a, b) };
    let mut corners = [a, b, a, a];
    for apex in &mut corners[2..=rule.children.len()] {
        *apex = a + (b - a) * rule.apexes[*cursor];
        *cursor = if *cursor + 1 == rule.apexes.len() { 0 } else { *cursor + 1 };
    }
    for &[start, end] in rule.children {
        split(rule, corners[start], corners[end], deeper, visit);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_level_has_its_own_cursor() {
        let dragon = Monster { depth: Some(2.0), ..Monster::default() };
        let mut dots = Vec::new();
        segments(&dragon, Point::ZERO, Point::ONE, &mut |_, end| dots.push(end));
        let wanted = [(0.0, 0.5), (0.5, 0.5), (0.5, 0.0), (1.0, 0.0)];
        assert_eq!(dots.len(), wanted.len());
        for (dot, (x, y)) in dots.into_iter().zip(wanted) {
            assert!((dot - Point::new(x, y)).norm() < 1e-12, "{dot} is not {x}, {y}");
        }
    }
}
