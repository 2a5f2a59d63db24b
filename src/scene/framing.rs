//! From a view to the place of a monster's root, and of each copy's, in pixels.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::extras::Fit;
use super::size::Size;
use super::view::View;
use crate::monster::{
    Bounds, Extent, FlatTree, MassTree, Monster, Point, Segment, Shape, Vector, enclose_landmarks,
    middle, reach_from,
};

/// Deeper levels move the outline by less than the margin, and would cost time.
const FITTING_DEPTH: f64 = 20.0;

/// How far the ink reaches beyond a monster's landmarks, in lengths of its root.
const FRINGE: f64 = 0.03;

/// One of the copies that a view's symmetry makes.
#[derive(Clone, Copy, Debug)]
pub struct SymmetryCopy {
    /// Its root.
    pub root: Segment,
    /// Whether it is a mirror image.
    pub is_mirrored: bool,
}

impl View {
    /// The root in pixels of a picture of `size`, and how many times longer it is there than on
    /// the `canvas`. A placed monster keeps its place on the canvas, centred in the picture.
    pub fn root(&self, monster: &Monster, canvas: Size, size: Size) -> (Segment, f64) {
        self.root_within(|| self.outline(monster), Fit::Contain, canvas, size)
    }

    /// The same, given the monster's `outline` for when it is needed.
    pub(crate) fn root_within(
        &self,
        outline: impl FnOnce() -> Bounds,
        fit: Fit,
        canvas: Size,
        size: Size,
    ) -> (Segment, f64) {
        let stage = Bounds { min: size.locate(self.stage.min), max: size.locate(self.stage.max) };
        let middle = stage.locate(self.frame.centre());
        let (mut root, scale) = if let (Some(from), Some(to)) = (self.from, self.to) {
            let scale =
                (stage.size().re / canvas.width as f64).min(stage.size().im / canvas.height as f64);
            let centre = middle + canvas.locate((from + to) / 2.0 - Point::new(0.5, 0.5)) * scale;
            let span = canvas.locate(to - from) * self.turn() * scale;
            (Segment { start: centre - span / 2.0, span }, scale)
        } else {
            let focus = self.focus.unwrap_or_else(outline);
            let length = self.fitted_length(focus, fit, stage);
            let start = middle - focus.centre() * length;
            let span = Point::I * self.turn() * length;
            (Segment { start, span }, length / self.fitted_length(focus, fit, canvas.bounds()))
        };
        root.span *= self.zoom;
        root.start = match self.center {
            Some(center) => middle - root.span * (center / Point::I),
            None => middle + (root.start - middle) * self.zoom,
        };
        (self.through_lens(root, stage), scale)
    }

    /// The rectangle that `monster` and its copies fill on a root of length 1 from the origin.
    /// It is turned as the view is, unless there is a `center` to turn about.
    pub fn outline(&self, monster: &Monster) -> Bounds {
        self.outline_with(monster, || Arc::new(MassTree::new(monster, monster.levels())))
    }

    /// This view with only what has a say in an outline.
    pub(crate) fn outlining(&self) -> Self {
        let Self { center, rotate, symmetry, mirror, pivot, distance, .. } = *self;
        Self { center, rotate, symmetry, mirror, pivot, distance, ..Self::default() }
    }

    /// [`Self::outline`], given the monster's `tree` for when it is needed.
    pub(crate) fn outline_with(
        &self,
        monster: &Monster,
        tree: impl FnOnce() -> Arc<MassTree>,
    ) -> Bounds {
        let turn = if self.center.is_some() { Point::ONE } else { self.turn() };
        let root = Segment { start: Point::ZERO, span: Point::I * turn };
        let mut copies = CopiesExtent { copies: self.copies(root), bounds: None };
        let outline = match monster.levels() {
            _ if monster.shape == Shape::Space => {
                copies.include([0.5, 0.0, 0.0]);
                copies.bounds.map(|bounds| bounds.grown(self.apparent_radius(&tree())))
            }
            Some(depth) => self.outline_at_depth(monster, depth.min(FITTING_DEPTH), root),
            None => {
                enclose_landmarks(&tree(), &mut copies);
                copies.bounds.map(|bounds| bounds.grown(FRINGE))
            }
        };
        outline.unwrap_or(Bounds::around(root.span / 2.0, 0.5))
    }

    /// Every copy, given the first's root.
    pub(crate) fn copies(&self, root: Segment) -> Vec<SymmetryCopy> {
        let pivot = self.pivot / Point::I;
        let count = self.symmetry.max(1);
        let mut copies = Vec::new();
        for number in 0..count {
            let span = Point::from_polar(1.0, TAU * number as f64 / count as f64);
            let turned = Segment { start: pivot - span * pivot, span };
            copies.push(SymmetryCopy { root: root.carry(turned), is_mirrored: false });
            if self.mirror {
                let mirrored = Segment { start: pivot - span * pivot.conj(), span };
                copies.push(SymmetryCopy { root: root.carry(mirrored), is_mirrored: true });
            }
        }
        copies
    }

    fn turn(&self) -> Point {
        Point::from_polar(1.0, (self.rotate % 360.0).to_radians())
    }

    /// Applies `pan` and then `lens`, which are in shorter sides of the stage, about its centre.
    fn through_lens(&self, root: Segment, stage: Bounds) -> Segment {
        let centre = stage.centre();
        let unit = stage.size().re.min(stage.size().im);
        let panned = root.start - centre + self.pan * unit;
        Segment {
            start: centre + self.lens.start * unit + self.lens.span * panned,
            span: root.span * self.lens.span,
        }
    }

    /// The root's length at which `focus` just fits inside the frame's margins, or covers the frame.
    fn fitted_length(&self, focus: Bounds, fit: Fit, stage: Bounds) -> f64 {
        let room = stage.locate(self.frame.size()) - stage.min;
        let needed = focus.grown(1e-9).size();
        if fit == Fit::Cover {
            // A monster that is nearly a line would otherwise be magnified without end.
            let (across, down) = (room.re / needed.re, room.im / needed.im);
            return across.max(down).min(8.0 * across.min(down)).max(1e-30);
        }
        let margins = 2.0 * self.margin * room.re.min(room.im);
        ((room.re - margins) / needed.re).min((room.im - margins) / needed.im).max(1e-30)
    }

    fn outline_at_depth(&self, monster: &Monster, depth: f64, root: Segment) -> Option<Bounds> {
        let tree = FlatTree::new(monster, depth);
        let mirrored =
            if self.mirror { Some(FlatTree::new(&monster.mirrored(), depth)) } else { None };
        let outlines = self.copies(root).into_iter().map(|copy| match &mirrored {
            Some(mirrored) if copy.is_mirrored => mirrored.bounds(copy.root),
            _ => tree.bounds(copy.root),
        });
        outlines.reduce(Bounds::union)
    }

    /// A monster in space is framed as a ball, so that its size holds while the eye goes round.
    fn apparent_radius(&self, tree: &MassTree) -> f64 {
        let radius = reach_from(tree, middle(tree)).max(0.05);
        radius / (1.0 - (radius / self.distance).powi(2)).max(0.3).sqrt()
    }
}

/// The rectangle round some points of a flat monster, in each of its copies on a root of length 1.
struct CopiesExtent {
    copies: Vec<SymmetryCopy>,
    bounds: Option<Bounds>,
}

impl SymmetryCopy {
    fn at(&self, [x, y, _]: Vector) -> Point {
        self.root.at(Point::new(x, if self.is_mirrored { -y } else { y }))
    }
}

impl Extent for CopiesExtent {
    fn include(&mut self, landmark: Vector) {
        for copy in &self.copies {
            let point = copy.at(landmark);
            self.bounds = Some(self.bounds.unwrap_or(Bounds::around(point, 0.0)).including(point));
        }
    }

    fn holds(&self, centre: Vector, radius: f64) -> bool {
        self.bounds.is_some_and(|bounds| {
            self.copies.iter().all(|copy| bounds.holds(Bounds::around(copy.at(centre), radius)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CANVAS: Size = Size::new(200, 100);

    /// One right triangle: on the root from (0, 0) down to (0, 1), its apex is at (−½, ½).
    fn triangle() -> Monster {
        Monster { depth: Some(1.0), ..Monster::default() }
    }

    /// Fits the triangle with 10 pixels to spare above and below: its root is 80 long.
    fn fitted() -> View {
        View { margin: 0.1, ..View::default() }
    }

    /// From (50, 50) to (150, 50) on the canvas.
    fn placed() -> View {
        View { from: Some(Point::new(0.25, 0.5)), to: Some(Point::new(0.75, 0.5)), ..fitted() }
    }

    #[track_caller]
    fn assert_joins(segment: Segment, start: [f64; 2], end: [f64; 2]) {
        let gap = |point: Point, [x, y]: [f64; 2]| (point - Point::new(x, y)).norm();
        assert!(gap(segment.start, start) + gap(segment.end(), end) < 1e-4, "{segment:?}");
    }

    #[track_caller]
    fn assert_root(view: View, start: [f64; 2], end: [f64; 2]) {
        assert_joins(view.root(&triangle(), CANVAS, CANVAS).0, start, end);
    }

    #[test]
    fn a_fitted_monster_is_centred_within_its_margins() {
        assert_root(fitted(), [120.0, 10.0], [120.0, 90.0]);
        let top_right = Bounds::new(0.5, 0.0, 0.5, 0.5);
        assert_root(View { frame: top_right, ..fitted() }, [160.0, 5.0], [160.0, 45.0]);
        assert_root(View { stage: top_right, ..fitted() }, [160.0, 5.0], [160.0, 45.0]);
    }

    #[test]
    fn rotation_is_clockwise_and_a_fitted_monster_is_fitted_again() {
        assert_root(View { rotate: 90.0, ..fitted() }, [180.0, 90.0], [20.0, 90.0]);
        assert_root(View { rotate: 90.0, ..placed() }, [100.0, 0.0], [100.0, 100.0]);
    }

    #[test]
    fn zoom_is_about_the_middle_where_the_chosen_center_goes() {
        assert_root(View { zoom: 2.0, ..fitted() }, [140.0, -30.0], [140.0, 130.0]);
        let apex = Some(Point::new(-0.5, 0.5));
        assert_root(View { zoom: 2.0, center: apex, ..fitted() }, [180.0, -30.0], [180.0, 130.0]);
    }

    #[test]
    fn pan_and_then_the_lens_move_by_shorter_sides() {
        let panned = View { pan: Point::new(0.1, -0.2), ..placed() };
        assert_root(panned.clone(), [60.0, 30.0], [160.0, 30.0]);
        let lens = Segment { start: Point::new(0.0, 0.3), span: Point::new(2.0, 0.0) };
        assert_root(View { lens, ..panned }, [20.0, 40.0], [220.0, 40.0]);
    }

    #[test]
    fn a_placed_monster_keeps_its_canvas_and_a_fitted_one_fills_the_picture() {
        let square = Size::new(400, 400);
        let (root, scale) = placed().root(&triangle(), CANVAS, square);
        assert_joins(root, [100.0, 200.0], [300.0, 200.0]);
        assert_eq!(scale, 2.0);
        let (root, scale) = fitted().root(&triangle(), CANVAS, square);
        assert_joins(root, [280.0, 40.0], [280.0, 360.0]);
        assert!((scale - 4.0).abs() < 1e-9);
    }

    #[test]
    fn copies_share_the_pivot_and_are_fitted_together() {
        let view = View { symmetry: 4, pivot: Point::I, ..fitted() };
        assert_joins(view.copies(Segment::UNIT)[1].root, [1.0, -1.0], [1.0, 0.0]);
        assert_root(View { mirror: true, ..fitted() }, [100.0, 10.0], [100.0, 90.0]);
    }
}
