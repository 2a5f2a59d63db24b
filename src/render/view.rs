//! Where a monster is put, and how it is looked at.

use serde::{Deserialize, Serialize};

use super::Size;
use crate::monster::{Bounds, Growth, Monster, Point, Segment, Shape, Tree, distance};

/// Deeper levels move the outline by less than the margin, and would cost time.
const FITTING_DEPTH: f64 = 20.0;

/// How far the ink reaches beyond a monster's landmarks, in lengths of its root.
const FRINGE: f64 = 0.03;

/// A monster's place: on the segment `from`–`to` if both are given, otherwise fitted to `frame`.
/// Points of the monster itself are given as `points` writes them, with its root from 0 to i.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    /// The root's start, as fractions of the canvas's width and height.
    pub from: Option<Point>,
    /// The root's end, likewise.
    pub to: Option<Point>,
    /// The part of the picture that a fitted monster fills, as fractions of it.
    pub frame: Bounds,
    /// Room left around a fitted monster, as a fraction of the frame's shorter side.
    pub margin: f64,
    /// Degrees clockwise. At 0 a fitted monster's root points down.
    pub rotate: f64,
    /// Magnification, about the middle of the frame.
    pub zoom: f64,
    /// The point of the monster that is put in the middle of the frame.
    pub center: Option<Point>,
    /// A shift, in shorter sides of the picture.
    pub pan: Point,
    /// How many copies stand round `pivot`.
    pub symmetry: usize,
    /// Whether each has a mirror image too.
    pub mirror: bool,
    /// The point of the monster that the copies share.
    pub pivot: Point,
    /// In space, degrees round the root.
    pub yaw: f64,
    /// In space, degrees from above.
    pub pitch: f64,
    /// In space, how far off the eye is, in lengths of the root.
    pub distance: f64,
    /// In space, how quickly light fades with distance.
    pub fog: f64,
    /// Whether the framing anticipates the monster's movement, rather than follow each frame.
    pub steady: bool,
    /// The rectangle to fit instead of the monster's own, in the units of [`Self::outline`].
    pub focus: Option<Bounds>,
    /// What the mouse did to the whole picture, about its centre and in its shorter sides.
    pub lens: Segment,
    /// The part of a page that stands for the whole picture, as fractions of the page.
    pub stage: Bounds,
}

impl View {
    /// Whether the monster is fitted rather than placed.
    pub fn is_fitted(&self) -> bool {
        self.from.is_none() || self.to.is_none()
    }

    fn turn(&self) -> Point {
        Point::from_polar(1.0, (self.rotate % 360.0).to_radians())
    }

    /// Each copy's root, given the first's, and whether it is a mirror image.
    pub(crate) fn copies(&self, root: Segment) -> impl Iterator<Item = (Segment, bool)> + use<> {
        let (pivot, count) = (self.pivot / Point::I, self.symmetry.max(1));
        let sides = if self.mirror { &[false, true][..] } else { &[false] };
        (0..count).flat_map(move |copy| {
            let span = Point::from_polar(1.0, std::f64::consts::TAU * copy as f64 / count as f64);
            sides.iter().map(move |&is_mirrored| {
                let start = pivot - span * if is_mirrored { pivot.conj() } else { pivot };
                (root.carry(Segment { start, span }), is_mirrored)
            })
        })
    }

    /// The rectangle that `monster` and its copies fill on a root of length 1 from the origin.
    /// It is turned as the view is, unless there is a `center` to turn about.
    pub fn outline(&self, monster: &Monster) -> Bounds {
        let span = Point::I * if self.center.is_some() { Point::ONE } else { self.turn() };
        let copies = self.copies(Segment { start: Point::ZERO, span });
        let outline = match monster.levels() {
            Some(depth) if monster.shape != Shape::Space => {
                let tree = |monster: &Monster| Tree::new(monster, depth.min(FITTING_DEPTH));
                let trees = [Some(tree(monster)), self.mirror.then(|| tree(&monster.mirrored()))];
                let outlines = copies.filter_map(|(root, side)| {
                    Some(trees[usize::from(side)].as_ref()?.bounds(root))
                });
                outlines.reduce(Bounds::union)
            }
            depth => {
                let landmarks = Growth::new(monster, depth).landmarks();
                let (points, fringe) = if monster.shape == Shape::Space {
                    // A ball, so that the size holds while the eye goes round.
                    let centre = super::camera::middle(&landmarks);
                    let radius =
                        landmarks.iter().map(|&it| distance(it, centre)).fold(0.05, f64::max);
                    (
                        vec![Point::new(0.5, 0.0)],
                        radius / (1.0 - (radius / self.distance).powi(2)).max(0.3).sqrt(),
                    )
                } else {
                    (landmarks.iter().map(|&[x, y, _]| Point::new(x, y)).collect(), FRINGE)
                };
                let placed = copies.flat_map(|(root, is_mirrored)| {
                    points
                        .iter()
                        .map(move |point| root.at(if is_mirrored { point.conj() } else { *point }))
                });
                placed.map(|point| Bounds::around(point, fringe)).reduce(Bounds::union)
            }
        };
        outline.unwrap_or(Bounds::around(span / 2.0, 0.5))
    }

    /// The root in pixels of a picture of `size`, and how many times longer it is there than on
    /// the `canvas`. A placed monster keeps its place on the canvas, centred in the picture.
    pub fn root(&self, monster: &Monster, canvas: Size, size: Size) -> (Segment, f64) {
        let stage = Bounds { min: size.locate(self.stage.min), max: size.locate(self.stage.max) };
        let middle = stage.locate(self.frame.centre());
        let (mut root, scale) = if let (Some(from), Some(to)) = (self.from, self.to) {
            let scale =
                (stage.size().re / canvas.width as f64).min(stage.size().im / canvas.height as f64);
            let centre = middle + canvas.locate((from + to) / 2.0 - Point::new(0.5, 0.5)) * scale;
            let span = canvas.locate(to - from) * self.turn() * scale;
            (Segment { start: centre - span / 2.0, span }, scale)
        } else {
            let focus = self.focus.unwrap_or_else(|| self.outline(monster));
            let length = self.fitted_length(focus, stage);
            let root = Segment {
                start: middle - focus.centre() * length,
                span: Point::I * self.turn() * length,
            };
            (root, length / self.fitted_length(focus, canvas.bounds()))
        };
        root.span *= self.zoom;
        root.start = match self.center {
            Some(center) => middle - root.span * (center / Point::I),
            None => middle + (root.start - middle) * self.zoom,
        };
        let (centre, unit) = (stage.centre(), stage.size().re.min(stage.size().im));
        let start = centre
            + self.lens.start * unit
            + self.lens.span * (root.start - centre + self.pan * unit);
        (Segment { start, span: root.span * self.lens.span }, scale)
    }

    fn fitted_length(&self, focus: Bounds, stage: Bounds) -> f64 {
        let (room, needed) =
            (stage.locate(self.frame.size()) - stage.min, focus.grown(1e-9).size());
        let margins = 2.0 * self.margin * room.re.min(room.im);
        ((room.re - margins) / needed.re).min((room.im - margins) / needed.im).max(1e-30)
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            from: None,
            to: None,
            frame: Bounds::new(0.0, 0.0, 1.0, 1.0),
            margin: 0.06,
            rotate: 0.0,
            zoom: 1.0,
            center: None,
            pan: Point::ZERO,
            symmetry: 1,
            mirror: false,
            pivot: Point::ZERO,
            yaw: 0.0,
            pitch: 0.0,
            distance: 3.2,
            fog: 1.0,
            steady: true,
            focus: None,
            lens: Segment::UNIT,
            stage: Bounds::new(0.0, 0.0, 1.0, 1.0),
        }
    }
}
