//! Where the monsters of each page go, in pixels.

use super::page::{Cell, Viewport};
use crate::breed::{Herd, Id, family_tree};
use crate::monster::{Bounds, Point};
use crate::preset::Settings;
use crate::scene::{Frame, FrameLayer, Size};

fn cell(herd: &Herd, id: Id, bounds: Bounds) -> Cell {
    let individual = &herd.individuals()[id];
    Cell {
        id,
        monster: individual.monster.clone(),
        bounds,
        is_large: false,
        points: herd.place(id).ok().map(|place| herd.points()[place]),
        marks: herd.marks(id),
        summary: individual.summary(),
        parents: Vec::new(),
        goes_further: false,
    }
}

/// `area` without `pixels` at its foot.
fn above(area: Bounds, pixels: f64) -> Bounds {
    Bounds { max: Point::new(area.max.re, (area.max.im - pixels).max(area.min.im + 1.0)), ..area }
}

fn large(herd: &Herd, id: Id, viewport: Viewport, area: Bounds) -> Cell {
    Cell { is_large: true, ..cell(herd, id, above(area, Viewport::CAPTION * viewport.scale)) }
}

/// Two monsters side by side.
pub fn duel(herd: &Herd, pair: [Id; 2], viewport: Viewport) -> Vec<Cell> {
    [(pair[0], 0.0), (pair[1], 0.5)]
        .map(|(id, left)| large(herd, id, viewport, viewport.column(left, 0.5)))
        .to_vec()
}

/// The members in a grid, and `selected` large beside them.
pub fn grid(herd: &Herd, selected: Id, viewport: Viewport) -> Vec<Cell> {
    let members = herd.members();
    let area = viewport.column(0.0, 0.64).grown(-8.0 * viewport.scale);
    let cells =
        members.iter().zip(area.grid(members.len())).map(|(&id, bounds)| cell(herd, id, bounds));
    cells.chain([large(herd, selected, viewport, viewport.column(0.64, 0.36))]).collect()
}

/// The ancestors of `foot`, and `selected` large beside them.
pub fn family(herd: &Herd, foot: Id, selected: Id, viewport: Viewport) -> Vec<Cell> {
    let tree = family_tree(
        herd,
        foot,
        viewport.column(0.0, 0.7).grown(-8.0 * viewport.scale),
        54.0 * viewport.scale,
    );
    let cells = tree.into_iter().map(|ancestor| Cell {
        parents: ancestor.parents,
        goes_further: ancestor.goes_further,
        ..cell(herd, ancestor.id, ancestor.bounds)
    });
    cells.chain([large(herd, selected, viewport, viewport.column(0.7, 0.3))]).collect()
}

/// The cells' monsters in the look of `settings`, each as dense as one that fills its canvas.
pub fn frame(cells: &[Cell], settings: &Settings, size: Size) -> Frame {
    let fractions =
        |point: Point| Point::new(point.re / size.width as f64, point.im / size.height as f64);
    let layer = |cell: &Cell| {
        let side = cell.bounds.size().re.min(cell.bounds.size().im);
        let mut layer: FrameLayer = settings.frame_layer().shrunk(&cell.monster, side / 600.0);
        layer.view.frame =
            Bounds { min: fractions(cell.bounds.min), max: fractions(cell.bounds.max) };
        layer
    };
    Frame { layers: cells.iter().map(layer).collect(), canvas: size, ..settings.blank_frame() }
}
