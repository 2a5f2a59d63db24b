//! Taking out what a plotter would draw twice.

use std::f64::consts::PI;

use crate::monster::{Point, Segment};

/// What is left of a stroke must be longer than this, in pixels.
const SHORTEST: f64 = 1e-3;

/// A stroke as a stretch of an endless line.
struct Stretch {
    /// The line's direction and its distance from the origin, in cells of a fine grid.
    line: [i64; 2],
    /// Along that line.
    start: f64,
    end: f64,
    /// Whether the stroke runs from the end to the start.
    is_reversed: bool,
    /// The stroke's number.
    stroke: usize,
}

impl Stretch {
    fn new(segment: Segment, stroke: usize) -> Self {
        // The grid is offset by odd amounts, as a lattice's lines would sit right on its edges.
        let angle = (segment.span.arg() + 0.123).rem_euclid(PI);
        let turn = Point::from_polar(1.0, 0.123 - angle);
        let [from, to] = [segment.start, segment.end()].map(|point| point * turn);
        Self {
            line: [angle * 9973.1, from.im * 99.73].map(|cells| (cells + 0.123).floor() as i64),
            start: from.re.min(to.re),
            end: from.re.max(to.re),
            is_reversed: to.re < from.re,
            stroke,
        }
    }
}

/// `strokes` in their order, each with its pen, and without what another covers.
pub fn once_each<Pen: Copy>(strokes: &[(Pen, Segment)]) -> Vec<(Pen, Segment)> {
    let numbered = strokes.iter().enumerate();
    let mut stretches: Vec<Stretch> =
        numbered.map(|(at, (_, stroke))| Stretch::new(*stroke, at)).collect();
    // Of those that start together, the earliest stroke is kept, so that paths stay whole.
    stretches
        .sort_by_key(|stretch| (stretch.line, (stretch.start / SHORTEST + 0.123).floor() as i64));
    let mut kept = vec![None; strokes.len()];
    for line in stretches.chunk_by(|first, second| first.line == second.line) {
        let mut reached = f64::NEG_INFINITY;
        for stretch in line {
            if stretch.end < reached + SHORTEST {
                continue;
            }
            let (pen, whole) = strokes[stretch.stroke];
            let covered = ((reached - stretch.start) / (stretch.end - stretch.start)).max(0.0);
            let start =
                if stretch.is_reversed { whole.start } else { whole.start + whole.span * covered };
            kept[stretch.stroke] =
                Some((pen, Segment { start, span: whole.span * (1.0 - covered) }));
            reached = stretch.end;
        }
    }
    kept.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stroke_loses_what_another_covers_whichever_way_they_run() {
        for way in [Point::ONE, Point::I, Point::new(0.6, -0.8)] {
            let stroke = |from: f64, to: f64| Segment::between(way * from, way * to);
            let beside = Segment { start: way * Point::I, span: way };
            let strokes =
                [stroke(0.0, 2.0), stroke(2.0, 0.0), stroke(3.0, 1.0), stroke(0.5, 1.0), beside];
            let kept = once_each(&strokes.map(|stroke| ((), stroke)));
            let length: f64 = kept.iter().map(|(_, stroke)| stroke.length()).sum();
            assert!(kept.len() == 3 && (length - 4.0).abs() < 1e-9, "{kept:?}");
        }
    }
}
