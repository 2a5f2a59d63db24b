//! A relief as sheets for a cutter. Each holds its own pieces and all the smaller ones, so that it
//! carries the sheets above it, and the stack looks as the picture does.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::medium::paper_color;
use super::pieces::Pieces;
use crate::monster::{Bounds, Point};
use crate::render::plan::{PlacedLayer, Purpose};
use crate::scene::{Color, Frame, FrameLayer, Size};

type Outline = Vec<[f64; 2]>;

/// One layer of paper.
pub struct Sheet {
    /// Its colour.
    pub color: Color,
    /// Closed paths that never cross, in pixels. Those of holes run the other way round.
    pub outlines: Vec<Vec<Point>>,
}

/// The sheets of each relief in `frame`, from the bottom up, within `window` in a picture of `size`.
pub fn cut_sheets(frame: &Frame, size: Size, window: Bounds) -> Vec<Sheet> {
    let is_relief = |layer: &&FrameLayer| layer.is_cut_out() && layer.style.opacity > 0.0;
    let sheets_of = |layer| sheets_of(layer, frame, size, window);
    frame.layers.iter().filter(is_relief).flat_map(sheets_of).collect()
}

fn sheets_of(layer: &FrameLayer, frame: &Frame, size: Size, window: Bounds) -> Vec<Sheet> {
    let layer = FrameLayer { ghosts: Vec::new(), ..layer.clone() };
    let gradient = layer.palette_on(frame.background).gradient();
    let mut pieces = Vec::new();
    let mut top = 1.0_f32;
    for plan in PlacedLayer::new(&layer, frame.canvas, size).plans(&gradient, Purpose::Construction)
    {
        let copy = Pieces::new(plan, size, layer.extras.sheets, 0.0);
        copy.find(window, &mut pieces);
        top = top.max(copy.top());
    }
    let mut triangles: Vec<Vec<Outline>> = vec![Vec::new(); top.round() as usize + 1];
    for piece in pieces {
        let [a, b, c] = piece.corners.map(|[x, y]| Point::new(x.into(), y.into()));
        let corners = if ((b - a).conj() * (c - a)).im > 0.0 { [a, b, c] } else { [a, c, b] };
        let sheet = (piece.height.round() as usize).min(triangles.len() - 1);
        triangles[sheet].push(grown(corners));
    }
    let Bounds { min, max } = window;
    let window = vec![[min.re, min.im], [max.re, min.im], [max.re, max.im], [min.re, max.im]];
    let mut sheets = Vec::new();
    let mut above: Vec<Outline> = Vec::new();
    for (number, mut outlines) in triangles.into_iter().enumerate().rev() {
        if outlines.is_empty() {
            continue;
        }
        outlines.append(&mut above);
        above = outlines.overlay(&window, OverlayRule::Intersect, FillRule::NonZero).concat();
        let points = |outline: &Outline| outline.iter().map(|&[x, y]| Point::new(x, y)).collect();
        sheets.push(Sheet {
            color: paper_color(&layer.style, &gradient, (number as f64 / f64::from(top)).min(1.0)),
            outlines: above.iter().map(points).collect(),
        });
    }
    sheets.reverse();
    sheets
}

/// Grown by a hair, so that rounding leaves no slit between two pieces that share an edge.
fn grown(corners: [Point; 3]) -> Outline {
    let mut outline = Vec::with_capacity(6);
    for (edge, start) in corners.into_iter().enumerate() {
        let end = corners[(edge + 1) % 3];
        let outward = (end - start) * -Point::I / (end - start).norm().max(1e-9) * 0.02;
        outline.extend([start + outward, end + outward].map(|point| [point.re, point.im]));
    }
    outline
}
