//! A frame's strokes, sorted by the pen that draws them.

use super::chaining::chain;
use super::overlaps::once_each;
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

/// The monsters of `frame` as lines `width` pixels wide within `window`, in a picture of `size`.
/// A palette is drawn with `pens` colours.
pub fn trace(frame: &Frame, size: Size, window: Bounds, width: f64, pens: usize) -> Vec<PenPaths> {
    let pixels = size.area() as f64;
    let resolution = Resolution { factor: 1.0, pixels, detail: 1.0 / 8.0, tone_match: None };
    let mut colored: Vec<(Color, Segment)> = Vec::new();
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
                let ink = nearest_ink(&inks, part.color);
                strokes.visit(&part.subtree, window, &mut |stroke, _| {
                    let within = window.clip(stroke).filter(|part| part.length() > 1e-6);
                    colored.extend(within.map(|stroke| (ink, stroke)));
                });
            }
        }
    }
    let mut by_pen: Vec<(Color, Vec<Segment>)> = Vec::new();
    for (ink, stroke) in once_each(&colored) {
        match by_pen.iter_mut().rev().find(|(color, _)| *color == ink) {
            Some((_, strokes)) => strokes.push(stroke),
            None => by_pen.push((ink, vec![stroke])),
        }
    }
    by_pen.into_iter().map(|(color, strokes)| PenPaths { color, paths: chain(&strokes) }).collect()
}

fn nearest_ink(inks: &[LinearRgb], color: LinearRgb) -> Color {
    // The square root of light is close to what the eye sees.
    let gap = |ink: &LinearRgb| -> f32 {
        ink.iter().zip(color).map(|(ours, theirs)| (ours.sqrt() - theirs.sqrt()).powi(2)).sum()
    };
    let nearest = inks.iter().min_by(|a, b| gap(a).total_cmp(&gap(b)));
    Color::from_linear(*nearest.unwrap_or(&color))
}
