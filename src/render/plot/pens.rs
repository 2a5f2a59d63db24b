//! A frame's strokes, sorted by the pen that draws them.

use super::chaining::chain;
use crate::monster::{Bounds, Point, Segment};
use crate::render::marks::{PlanStrokes, Resolution};
use crate::render::plan::{PlacedLayer, Purpose};
use crate::scene::{Color, Draw, Frame, FrameLayer, LinearRgb, Size};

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

/// The monsters of `frame` as lines `width` pixels wide within `window`, in a picture of `size`.
/// A palette is drawn with `pens` colours.
pub fn trace(frame: &Frame, size: Size, window: Bounds, width: f64, pens: usize) -> Vec<PenPaths> {
    let pixels = size.area() as f64;
    let resolution = Resolution { factor: 1.0, pixels, detail: 1.0 / 8.0, tone_match: None };
    let mut by_color = Vec::new();
    for layer in
        frame.layers.iter().filter(|layer| layer.style.opacity > 0.0 && !layer.is_cut_out())
    {
        let mut layer = FrameLayer { ghosts: Vec::new(), ..layer.clone() };
        layer.style.draw = Draw::Lines;
        let gradient = layer.palette_on(frame.background).gradient();
        let inks: Vec<LinearRgb> =
            (0..pens).map(|pen| gradient.at((pen as f64 + 0.5) / pens as f64)).collect();
        for plan in PlacedLayer::new(&layer, frame.canvas, size).plans(&gradient, Purpose::Marks) {
            let strokes = PlanStrokes::new(&plan, Draw::Lines, width / 2.0, resolution);
            for part in &plan.cut.parts {
                let pen = pen_of(&mut by_color, nearest_ink(&inks, part.color));
                strokes.visit(&part.subtree, window, &mut |stroke, _| {
                    pen.strokes.extend(window.clip(stroke).filter(|part| part.length() > 1e-6));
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
