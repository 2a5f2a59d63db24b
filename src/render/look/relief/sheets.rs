//! A relief as sheets for a cutter. Each holds its own pieces and all the smaller ones, so that it
//! carries the sheets above it, and the stack looks as the picture does.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::medium::paper_color;
use super::pieces::Pieces;
use crate::fault::{Fault, Result};
use crate::monster::{Bounds, Point};
use crate::render::plan::{PlacedLayer, Purpose};
use crate::scene::{Color, Frame, FrameLayer, Size};

type Outline = Vec<[f64; 2]>;
type Triangle = [Point; 3];

/// The most triangles that are joined for one picture.
const MOST_TRIANGLES: usize = 2_000_000;

/// In pixels: each triangle is grown by this, and a thinner one is left out.
const HAIR: f64 = 0.02;

/// One layer of paper.
pub struct Sheet {
    /// Its colour.
    pub color: Color,
    /// Closed paths that never cross, in pixels. Those of holes run the other way round.
    pub outlines: Vec<Vec<Point>>,
}

/// The sheets of each relief in `frame`, from the bottom up, within `window` in a picture of `size`.
pub fn cut_sheets(frame: &Frame, size: Size, window: Bounds) -> Result<Vec<Sheet>> {
    let mut stacks = Vec::new();
    let mut room = MOST_TRIANGLES;
    for layer in &frame.layers {
        if layer.is_cut_out() && layer.style.opacity > 0.0 {
            stacks.push(Stack::new(layer, frame, size, window, &mut room)?);
        }
    }
    Ok(stacks.iter().flat_map(|stack| stack.sheets(window)).collect())
}

/// The triangles of one relief, by their sheets, each with that sheet's colour.
struct Stack(Vec<(Color, Vec<Triangle>)>);

impl Stack {
    fn new(
        layer: &FrameLayer,
        frame: &Frame,
        size: Size,
        window: Bounds,
        room: &mut usize,
    ) -> Result<Self> {
        let layer = FrameLayer { ghosts: Vec::new(), ..layer.clone() };
        let gradient = layer.palette_on(frame.background).gradient();
        let placed = PlacedLayer::new(&layer, frame.canvas, size);
        let mut pieces = Vec::new();
        let mut top = 1.0_f32;
        for plan in placed.plans(&gradient, Purpose::Construction) {
            let copy = Pieces::new(plan, size, layer.extras.sheets, 0.0);
            copy.find(window, &mut pieces);
            top = top.max(copy.top());
            if pieces.len() > *room {
                let message = format!("this relief has over {MOST_TRIANGLES} triangles to cut");
                return Err(Fault::new(message).fix("lower style.sheets, or view.symmetry"));
            }
        }
        *room -= pieces.len();
        let last = top.round() as usize;
        let color = |number: usize| {
            paper_color(&layer.style, &gradient, (number as f64 / f64::from(top)).min(1.0))
        };
        let mut sheets: Vec<_> = (0..=last).map(|number| (color(number), Vec::new())).collect();
        for piece in pieces {
            let [a, b, c] = piece.corners.map(|[x, y]| Point::new(x.into(), y.into()));
            let twice_area = ((b - a).conj() * (c - a)).im;
            let longest = (b - a).norm().max((c - b).norm()).max((a - c).norm());
            if twice_area.abs() > HAIR * longest {
                let (_, triangles) = &mut sheets[(piece.height.round() as usize).min(last)];
                triangles.push(if twice_area > 0.0 { [a, b, c] } else { [a, c, b] });
            }
        }
        Ok(Self(sheets))
    }

    fn sheets(&self, window: Bounds) -> Vec<Sheet> {
        let Bounds { min, max } = window;
        let window = vec![[min.re, min.im], [max.re, min.im], [max.re, max.im], [min.re, max.im]];
        let mut sheets = Vec::new();
        let mut above: Vec<Outline> = Vec::new();
        for (color, triangles) in self.0.iter().rev().filter(|(_, triangles)| !triangles.is_empty())
        {
            above.append(&mut joined(triangles));
            above = above.overlay(&window, OverlayRule::Intersect, FillRule::NonZero).concat();
            let points =
                |outline: &Outline| outline.iter().map(|&[x, y]| Point::new(x, y)).collect();
            sheets.push(Sheet { color: *color, outlines: above.iter().map(points).collect() });
        }
        sheets.reverse();
        sheets
    }
}

/// The outline of all `triangles`. It is made by halves, so that edges which are already covered
/// are never crossed with each other.
fn joined(triangles: &[Triangle]) -> Vec<Outline> {
    let (first, second) = triangles.split_at(triangles.len() / 2);
    let (first, second): (Vec<Outline>, Vec<Outline>) = if triangles.len() <= 32 {
        (first.iter().map(grown).collect(), second.iter().map(grown).collect())
    } else {
        rayon::join(|| joined(first), || joined(second))
    };
    first.overlay(&second, OverlayRule::Union, FillRule::NonZero).concat()
}

/// Grown by a hair, so that rounding leaves no slit between two pieces that share an edge.
fn grown(corners: &Triangle) -> Outline {
    let mut outline = Vec::with_capacity(6);
    for (edge, start) in corners.iter().enumerate() {
        let end = corners[(edge + 1) % 3];
        let outward = (end - start) * -Point::I / (end - start).norm().max(1e-9) * HAIR;
        outline.extend([start + outward, end + outward].map(|point| [point.re, point.im]));
    }
    outline
}
