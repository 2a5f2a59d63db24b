//! A scene as the lines that a pen would draw.

use std::collections::HashMap;

use super::marks::Marks;
use super::strokes::Strokes;
use super::tile::{Band, TILE};
use super::{Color, Draw, Layer, Scene, Size};
use crate::monster::{Bounds, Point, Segment};

/// All that one pen draws: its colour, and runs of points between which it stays down.
pub struct Pen {
    /// Its ink.
    pub color: Color,
    /// In pixels.
    pub paths: Vec<Vec<Point>>,
}

/// The monsters of `scene` as lines `width` pixels wide within `window`, in a picture of `size`.
/// A palette is drawn with `pens` colours.
pub fn trace(scene: &Scene, size: Size, window: Bounds, width: f64, pens: usize) -> Vec<Pen> {
    let mut by_color: Vec<(Color, Vec<Segment>)> = Vec::new();
    let band = Band {
        top: 0,
        columns: size.width.div_ceil(TILE),
        rows: size.height.div_ceil(TILE),
        overlap: 0,
    };
    for layer in scene.layers.iter().filter(|layer| layer.style.opacity > 0.0) {
        let mut layer = Layer { ghosts: Vec::new(), ..layer.clone() };
        layer.style.draw = Draw::Lines;
        let gradient = layer.style.palette_on(scene.background).gradient();
        let inks: Vec<[f32; 3]> =
            (0..pens).map(|pen| gradient.at((pen as f64 + 0.5) / pens as f64)).collect();
        let Marks::Strokes(surveys, ..) = Marks::new(&layer, scene.background, scene.canvas, size)
        else {
            continue;
        };
        for survey in &surveys {
            let strokes =
                Strokes::new(survey, Draw::Lines, width / 2.0, 1.0, size.area() as f64 / 8.0, band);
            for sprig in &survey.sprigs {
                let gap = |ink: &&[f32; 3]| {
                    (0..3).map(|at| (ink[at].sqrt() - sprig.color[at].sqrt()).powi(2)).sum::<f32>()
                };
                let color = Color::from_linear(
                    *inks.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(&sprig.color),
                );
                let pen =
                    by_color.iter().position(|(known, _)| *known == color).unwrap_or_else(|| {
                        by_color.push((color, Vec::new()));
                        by_color.len() - 1
                    });
                strokes.visit(&sprig.twig, window, &mut |stroke, _| {
                    by_color[pen].1.extend(clipped(stroke, window))
                });
            }
        }
    }
    let pens =
        by_color.into_iter().map(|(color, segments)| Pen { color, paths: joined(&segments) });
    pens.filter(|pen| !pen.paths.is_empty()).collect()
}

fn clipped(segment: Segment, window: Bounds) -> Option<Segment> {
    let (mut first, mut last) = (0.0_f64, 1.0_f64);
    let (low, high, span) = (window.min - segment.start, window.max - segment.start, segment.span);
    for (low, high, span) in [(low.re, high.re, span.re), (low.im, high.im, span.im)] {
        (first, last) =
            (first.max((low / span).min(high / span)), last.min((low / span).max(high / span)));
    }
    let is_drawn = first < last && segment.length() > 1e-6;
    is_drawn.then(|| Segment::between(segment.at(first.into()), segment.at(last.into())))
}

/// Chains segments end to end, turning them round where that saves lifting the pen.
fn joined(segments: &[Segment]) -> Vec<Vec<Point>> {
    // Offset by an odd amount, as lattice points would sit right on the edges of the cells.
    let key = |point: Point| [point.re, point.im].map(|it| (it * 997.3 + 0.123).floor() as i64);
    let mut touching: HashMap<[i64; 2], Vec<usize>> = HashMap::new();
    for (at, segment) in segments.iter().enumerate().rev() {
        [segment.start, segment.end()]
            .into_iter()
            .for_each(|end| touching.entry(key(end)).or_default().push(at));
    }
    let (mut is_drawn, mut paths) = (vec![false; segments.len()], Vec::new());
    for (first, segment) in segments.iter().enumerate() {
        if std::mem::replace(&mut is_drawn[first], true) {
            continue;
        }
        let mut path = vec![segment.start, segment.end()];
        // From one end, and then from the other.
        for _ in 0..2 {
            while let Some(here) = path.last().map(|end| key(*end))
                && let Some(next) = touching.get_mut(&here).and_then(Vec::pop)
            {
                if !std::mem::replace(&mut is_drawn[next], true) {
                    path.push(if key(segments[next].start) == here {
                        segments[next].end()
                    } else {
                        segments[next].start
                    });
                }
            }
            path.reverse();
        }
        paths.push(path);
    }
    paths
}
