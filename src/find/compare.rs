//! Drawing a guess in full, and comparing it with the picture.

use super::map::Map;
use crate::monster::{Monster, Point, Segment};

/// A picture, ready to be compared.
pub struct Original<'a> {
    ink: &'a Map,
    detail: Map,
    total: f64,
}

/// How a drawing compares.
#[derive(Clone, Copy, Debug)]
pub struct Likeness {
    /// The correlation of their fine detail. A wrong gene leaves the outline, but not this.
    pub detail: f64,
    /// Intersection over union of the pixels that are more than half dark.
    pub overlap: f64,
}

fn fine_detail(ink: &Map) -> Map {
    let (mut near, far) = (ink.blurred(1), ink.blurred(5));
    near.values.iter_mut().zip(far.values).for_each(|(near, far)| *near -= far);
    near
}

/// How dark a pixel is under this many dots: near 1 − e⁻ˣ, and far quicker.
fn darkness(dots: f32) -> f32 {
    1.0 - 1.0 / (1.0 + dots * (1.0 + 0.7 * dots))
}

impl<'a> Original<'a> {
    /// From darkness, 0 to 1.
    pub fn new(ink: &'a Map) -> Self {
        Self { ink, detail: fine_detail(ink), total: ink.total() }
    }

    /// The dots of `monster` at a depth, on the root from 0 to 1.
    pub fn dots(monster: &Monster, depth: u32) -> Vec<Point> {
        monster.silhouette(1 << depth).into_iter().map(|dot| dot / Point::I).collect()
    }

    /// Compares the picture with `dots` laid on `root`.
    pub fn compare(&self, dots: &[Point], root: Segment) -> Likeness {
        let mut density = self.ink.map(|_| 0.0);
        dots.iter().for_each(|&dot| density.add(root.at(dot), 1.0));
        let inked: Vec<f32> =
            density.values.iter().copied().filter(|dots| *dots > 0.0).step_by(3).collect();
        let (mut low, mut high) = (-8.0, 8.0);
        for _ in 0..9 {
            let middle: f32 = (low + high) / 2.0;
            let (strength, total) = (middle.exp2(), self.total as f32 / 3.0);
            *if inked.iter().map(|dots| darkness(dots * strength)).sum::<f32>() < total {
                &mut low
            } else {
                &mut high
            } = middle;
        }
        let strength = low.exp2();
        let drawn = density.map(|dots| darkness(dots * strength));
        let product = |first: &Map, second: &Map| -> f64 {
            let rows = first.values.chunks(first.width).zip(second.values.chunks(first.width));
            rows.map(|(first, second)| {
                f64::from(first.iter().zip(second).map(|(a, b)| a * b).sum::<f32>())
            })
            .sum()
        };
        let detail = fine_detail(&drawn);
        let count = |test: fn(bool, bool) -> bool| {
            drawn
                .values
                .iter()
                .zip(&self.ink.values)
                .filter(|(a, b)| test(**a > 0.5, **b > 0.5))
                .count() as f64
        };
        Likeness {
            detail: product(&detail, &self.detail)
                / (product(&detail, &detail) * product(&self.detail, &self.detail))
                    .sqrt()
                    .max(1e-9),
            overlap: count(|a, b| a & b) / count(|a, b| a | b).max(1.0),
        }
    }

    /// Moves `root` by parts of a pixel to where `dots` compare best.
    pub fn settle(&self, dots: &[Point], mut root: Segment) -> (Segment, Likeness) {
        let mut best = self.compare(dots, root);
        for step in [0.5, 0.25, 0.12] {
            let along = root.span / root.length() * step;
            for (start, span) in
                [(along * Point::I, Point::ZERO), (along, -along), (Point::ZERO, along)]
            {
                for sign in [1.0, -1.0] {
                    let before = best.detail;
                    for _ in 0..4 {
                        let moved = Segment {
                            start: root.start + start * sign,
                            span: root.span + span * sign,
                        };
                        let Some(better) =
                            Some(self.compare(dots, moved)).filter(|it| it.detail > best.detail)
                        else {
                            break;
                        };
                        (root, best) = (moved, better);
                    }
                    if best.detail > before {
                        break;
                    }
                }
            }
        }
        (root, best)
    }
}
