//! Lines and large dots, as strokes with round ends. Where strokes cross, the fuller one counts.

use super::Draw;
use super::tile::{Patch, Plane, TILE, Tile, cells};
use crate::monster::{Bounds, Node, Point, Segment, Tree};

/// A subtree with a smaller radius than this, in pixels, is drawn as one stroke.
const FINEST_RADIUS: f64 = 0.35;

/// The last level of a tree, drawn with a round pen.
pub struct Strokes {
    /// The monster.
    pub tree: Tree,
    /// Its root, in pixels.
    pub root: Segment,
    /// Whether the pen follows each segment or touches its end.
    pub draw: Draw,
    /// The pen's width in pixels.
    pub width: f64,
}

impl Strokes {
    /// Writes how much of each pixel the strokes cover, and returns the patch that was written.
    pub fn cover(&self, tile: Tile, coverage: &mut Plane) -> Option<Patch> {
        let pen = Pen::new(self.width, self.draw);
        let root = self.tree.root(Segment { start: self.root.start - tile.origin, ..self.root });
        let seen = Bounds::new(0.0, 0.0, TILE as f64, TILE as f64).grown(pen.reach);
        let mut is_marked = false;
        self.visit(root, seen, &mut |stroke| {
            if !std::mem::replace(&mut is_marked, true) {
                coverage.as_flattened_mut().fill(0.0);
            }
            pen.stroke(stroke, coverage);
        });
        is_marked.then_some(Patch { columns: 0..TILE, rows: 0..TILE })
    }

    fn visit(&self, node: Node, seen: Bounds, mark: &mut impl FnMut(Segment)) {
        let cover = self.tree.cover(node);
        if !seen.meets(cover) {
            return;
        }
        if node.levels > 0 && cover.size().re > 2.0 * FINEST_RADIUS.max(self.width / 16.0) {
            return self.tree.children(node).for_each(|child| self.visit(child, seen, mark));
        }
        mark(match self.draw {
            Draw::Lines => node.segment,
            Draw::Dots => Segment { start: node.segment.end(), span: Point::ZERO },
        });
    }
}

/// A round nib. One finer than a pixel is a pixel wide, and fainter.
pub struct Pen {
    /// The distance from a stroke at which a pixel's centre is no longer touched.
    reach: f64,
    strength: f32,
}

impl Pen {
    /// A nib of `width` pixels.
    pub fn new(width: f64, draw: Draw) -> Self {
        let fineness = width.min(1.0) as f32;
        let strength = if draw == Draw::Dots { fineness * fineness } else { fineness };
        Self { reach: width.max(1.0) / 2.0 + 0.5, strength }
    }

    /// How much `stroke` covers of the pixel whose centre is `centre`.
    #[inline]
    pub fn cover(&self, stroke: Segment, centre: Point) -> f32 {
        let offset = centre - stroke.start;
        let along = (offset * stroke.span.conj()).re / stroke.span.norm_sqr().max(1e-30);
        let distance = (offset - stroke.span * along.clamp(0.0, 1.0)).norm_sqr().sqrt();
        ((self.reach - distance) as f32).clamp(0.0, 1.0) * self.strength
    }

    fn stroke(&self, stroke: Segment, coverage: &mut Plane) {
        // Grown by less than the reach, as it is pixels' centres that count.
        let around = |part: Segment| {
            Bounds::around(part.start, 0.0).including(part.end()).grown(self.reach - 0.5)
        };
        let whole = around(stroke);
        for row in cells(whole.min.im, whole.max.im, TILE) {
            let y = row as f64 + 0.5;
            let near = if stroke.span.im.abs() < 4.0 {
                whole
            } else {
                let crossing = |y: f64| ((y - stroke.start.im) / stroke.span.im).clamp(0.0, 1.0);
                let [first, last] = [y - self.reach, y + self.reach].map(crossing);
                around(Segment::between(stroke.at(first.into()), stroke.at(last.into())))
            };
            for column in cells(near.min.re, near.max.re, TILE) {
                let cover = &mut coverage[row][column];
                if *cover < self.strength {
                    *cover = cover.max(self.cover(stroke, Point::new(column as f64 + 0.5, y)));
                }
            }
        }
    }
}
