//! A scene's strokes, sorted by the pen that draws them.

use super::chaining::chain;
use crate::monster::{Bounds, Point, Segment};
use crate::render::marks::{Resolution, StrokeBins};
use crate::render::plan::PlacedLayer;
use crate::render::raster::{TILE, TileBand};
use crate::scene::{Color, Draw, Layer, LinearRgb, Scene, Size};

/// All that one pen draws.
pub struct PenPaths {
    /// Its ink.
    pub color: Color,
    /// Runs of points, in pixels, between which it stays down.
    pub paths: Vec<Vec<Point>>,
}

/// One pen's strokes, not yet joined.
struct PenStrokes {
    color: Color,
    strokes: Vec<Segment>,
}

/// The monsters of `scene` as lines `width` pixels wide within `window`, in a picture of `size`.
/// A palette is drawn with `pens` colours.
pub fn trace(scene: &Scene, size: Size, window: Bounds, width: f64, pens: usize) -> Vec<PenPaths> {
    let band = TileBand {
        top: 0,
        columns: size.width.div_ceil(TILE),
        rows: size.height.div_ceil(TILE),
        overlap: 0,
    };
    let resolution = Resolution { factor: 1.0, pixels: size.area() as f64, detail: 1.0 / 8.0 };
    let mut by_color = Vec::new();
    for layer in scene.layers.iter().filter(|layer| layer.style.opacity > 0.0) {
        let mut layer = Layer { ghosts: Vec::new(), ..layer.clone() };
        layer.style.draw = Draw::Lines;
        let gradient = layer.style.palette_on(scene.background).gradient();
        let inks: Vec<LinearRgb> =
            (0..pens).map(|pen| gradient.at((pen as f64 + 0.5) / pens as f64)).collect();
        for plan in PlacedLayer::new(&layer, scene.canvas, size).plans(&gradient) {
            let strokes = StrokeBins::new(&plan, Draw::Lines, width / 2.0, resolution, band);
            for part in &plan.parts {
                let pen = pen_of(&mut by_color, nearest_ink(&inks, part.color));
                strokes.visit(&part.subtree, window, &mut |stroke, _| {
                    pen.strokes.extend(clipped(stroke, window));
                });
            }
        }
    }
    let used = by_color.into_iter().filter(|pen| !pen.strokes.is_empty());
    used.map(|pen| PenPaths { color: pen.color, paths: chain(&pen.strokes) }).collect()
}

/// The pen of `color`, which is added if it is new.
fn pen_of(pens: &mut Vec<PenStrokes>, color: Color) -> &mut PenStrokes {
    let index = pens.iter().position(|pen| pen.color == color).unwrap_or(pens.len());
    if index == pens.len() {
        pens.push(PenStrokes { color, strokes: Vec::new() });
    }
    &mut pens[index]
}

fn nearest_ink(inks: &[LinearRgb], color: LinearRgb) -> Color {
    // The square root of light is close to what the eye sees.
    let gap = |ink: &LinearRgb| -> f32 {
        ink.iter().zip(color).map(|(ours, theirs)| (ours.sqrt() - theirs.sqrt()).powi(2)).sum()
    };
    let nearest = inks.iter().min_by(|a, b| gap(a).total_cmp(&gap(b)));
    Color::from_linear(*nearest.unwrap_or(&color))
}

/// The part of `segment` that lies within `window`, if it has any length.
fn clipped(segment: Segment, window: Bounds) -> Option<Segment> {
    let low = window.min - segment.start;
    let high = window.max - segment.start;
    let span = segment.span;
    let mut first = 0.0_f64;
    let mut last = 1.0_f64;
    for (low, high, span) in [(low.re, high.re, span.re), (low.im, high.im, span.im)] {
        first = first.max((low / span).min(high / span));
        last = last.min((low / span).max(high / span));
    }
    if first < last && segment.length() > 1e-6 {
        Some(Segment::between(segment.at(first.into()), segment.at(last.into())))
    } else {
        None
    }
}
