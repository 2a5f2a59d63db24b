//! Joining segments end to end.

use std::collections::HashMap;

use crate::monster::{Point, Segment};

/// Runs of points that draw each segment once, turned round where that saves lifting the pen.
pub fn chain(segments: &[Segment]) -> Vec<Vec<Point>> {
    let mut touching: HashMap<[i64; 2], Vec<usize>> = HashMap::new();
    for (index, segment) in segments.iter().enumerate().rev() {
        for end in [segment.start, segment.end()] {
            touching.entry(junction(end)).or_default().push(index);
        }
    }
    let mut is_drawn = vec![false; segments.len()];
    let mut paths = Vec::new();
    for (first, segment) in segments.iter().enumerate() {
        if is_drawn[first] {
            continue;
        }
        is_drawn[first] = true;
        let mut path = vec![segment.start, segment.end()];
        // From one end, and then from the other.
        for _ in 0..2 {
            while let Some(here) = path.last().copied().map(junction)
                && let Some(index) = touching.get_mut(&here).and_then(Vec::pop)
            {
                if !is_drawn[index] {
                    is_drawn[index] = true;
                    let next = segments[index];
                    path.push(if junction(next.start) == here { next.end() } else { next.start });
                }
            }
            path.reverse();
        }
        paths.push(path);
    }
    paths
}

/// The cell of a fine grid in which ends count as one. It is offset by an odd amount, as lattice
/// points would sit right on the edges of the cells.
fn junction(point: Point) -> [i64; 2] {
    [point.re, point.im].map(|pixels| (pixels * 997.3 + 0.123).floor() as i64)
}
