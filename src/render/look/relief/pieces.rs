//! The triangles of one copy of a monster. Their heights go by their sizes alone, and the smallest
//! rise out of their segments, so nothing pops as the genes turn.

use super::branches::{Branches, Node};
use crate::monster::{Bounds, Point, Subtree};
use crate::render::plan::{Plan, span_of};
use crate::render::raster::BoundsIndex;
use crate::scene::Size;

/// In a zoom, pieces fade away as they grow to this many sheets beneath the first.
pub const SUNKEN_SHEETS: f32 = 7.0;

/// A small monster has fewer sheets: it is cut no finer than one of this share of the picture.
const LEAST_SPAN: f64 = 0.5;

/// With 15 sheets, a curve that lies many times over itself is cut no finer than gives this many.
const MOST_PIECES: f64 = 200_000.0;

/// Where each level has more area than the last, no level lies more times over itself than this.
const MOST_OVERLAP: f64 = 8.0;

/// A search ends with this many, whatever the monster.
const MOST_FOUND: usize = 3_000_000;

/// The pieces that are larger than the picture are no more than this.
const MOST_GIANTS: usize = 96;

/// The smallest piece stands off by this share of what the first does.
const LEAST_LIFT: f32 = 0.13;

/// One triangle.
#[derive(Clone, Copy)]
pub struct Piece {
    /// In pixels.
    pub corners: [[f32; 2]; 3],
    /// Sheets above the first.
    pub height: f32,
    /// How far it stands off what is beneath, in pixels.
    pub lift: f32,
}

/// Finds the pieces of one plan.
pub struct Pieces {
    plan: Plan,
    branches: Branches,
    /// The pieces of the parts' ancestors, by all that they and their shadows can cover.
    large: BoundsIndex<Piece>,
    /// The length of a segment of the first sheet, in lengths of the root.
    first: f64,
    /// The height at which pieces have not yet begun to rise.
    top: f32,
    /// How far down from a part they go.
    most_levels: u16,
    /// The lift of the first sheet.
    lift: f32,
    /// How far a shadow reaches, in lifts.
    shadow_reach: f32,
}

impl Pieces {
    /// The pieces of `plan` in a picture of `size`, in up to this many `sheets`.
    pub fn new(plan: Plan, size: Size, sheets: f64, shadow_reach: f32) -> Self {
        let tree = &*plan.form.tree;
        let scale = plan.camera.root.length();
        let span = span_of(scale, size);
        // Uneven genes have more pieces of each size, and look as fine with larger ones.
        let crowding = (tree.subtrees_per_work() / 1.4).max(1.0).powf(0.8);
        let widest = span.max(LEAST_SPAN * span_of(f64::MAX, size));
        let last = widest / scale * (-sheets / 2.0).exp2() * crowding;
        let most = MOST_PIECES * (sheets - 15.0).max(0.0).exp2();
        let last = last.max((plan.work * tree.subtrees_per_work() / most).sqrt());
        let mut pieces = Self {
            branches: Branches::new(tree),
            large: BoundsIndex::with_capacity(0),
            first: span / scale,
            // Even the smallest monster shows a few.
            top: (2.0 * (span / scale / last).log2()).max(2.0) as f32,
            most_levels: most_levels(&plan, span / scale),
            lift: 0.011 * span as f32,
            shadow_reach,
            plan,
        };
        pieces.large = pieces.index_ancestors(size);
        pieces
    }

    /// The height of the last sheet that has fully risen.
    pub fn top(&self) -> f32 {
        self.top - 1.0
    }

    fn height_of(&self, subtree: &Subtree) -> f32 {
        2.0 * (self.first / subtree.length).log2() as f32
    }

    /// The lift of a piece of this `size`, where one of the first sheet has 1.
    #[inline(always)]
    fn lift_of(&self, size: f32) -> f32 {
        self.lift * (LEAST_LIFT + (1.0 - LEAST_LIFT) * size.min(1.0).sqrt())
    }

    fn index_ancestors(&self, size: Size) -> BoundsIndex<Piece> {
        let Plan { camera, form, cut, .. } = &self.plan;
        let mut pieces = Vec::new();
        for subtree in &cut.ancestors {
            let height = self.height_of(subtree);
            let lift = self.lift_of((subtree.length / self.first) as f32);
            for apex in form.tree.apexes(subtree, (self.top - height).min(1.0).into()) {
                let corners = [subtree.pose.origin, subtree.pose.end(), apex]
                    .map(|corner| camera.project(corner).pixel);
                let piece = Piece {
                    corners: corners.map(|pixel| [pixel.re as f32, pixel.im as f32]),
                    height,
                    lift,
                };
                if -SUNKEN_SHEETS < height
                    && height < self.top
                    && size.bounds().meets(self.cover(&piece))
                {
                    pieces.push(piece);
                }
            }
        }
        let (mut giants, rest): (Vec<Piece>, _) =
            pieces.into_iter().partition(|piece| piece.height < 0.0);
        giants.sort_by(|first, second| second.height.total_cmp(&first.height));
        giants.truncate(MOST_GIANTS);
        let mut index = BoundsIndex::with_capacity(giants.len() + rest.len());
        for piece in giants.into_iter().chain(rest) {
            index.add(piece, self.cover(&piece));
        }
        index
    }

    fn cover(&self, piece: &Piece) -> Bounds {
        let [a, b, c] = piece.corners.map(|[x, y]| Point::new(x.into(), y.into()));
        let margin = f64::from(self.shadow_reach * piece.lift) + 1.0;
        Bounds::around(a, 0.0).including(b).including(c).grown(margin)
    }

    /// Adds those that may mark `area` to `pieces`.
    pub fn find(&self, area: Bounds, pieces: &mut Vec<Piece>) {
        pieces.extend(self.large.touching(area).map(|(_, piece)| piece));
        let mut search = Search {
            of: self,
            middle: [area.centre().re as f32, area.centre().im as f32],
            half: [area.size().re as f32 / 2.0 + 1.0, area.size().im as f32 / 2.0 + 1.0],
            pieces,
        };
        // A part is far smaller than the first sheet, and so is its shadow.
        let near = area.grown(f64::from(0.55 * self.lift * self.shadow_reach) + 1.0);
        for part in self.plan.parts_touching(near) {
            let subtree = &part.subtree;
            let height = self.height_of(subtree);
            let has_levels = !subtree.is_leaf() && self.most_levels > 0;
            if has_levels && -SUNKEN_SHEETS < height && height < self.top {
                let size = (subtree.length / self.first) as f32;
                let node = Node::new(subtree, &self.plan.camera, height, size);
                search.visit(&node.within(self.most_levels));
            }
        }
    }
}

/// The levels below the parts of `plan` that keep within [`MOST_OVERLAP`] of a segment of length `first`.
fn most_levels(plan: &Plan, first: f64) -> u16 {
    let swelling = plan.form.tree.swelling();
    if swelling < 1.01 {
        return u16::MAX;
    }
    let overlap: f64 =
        plan.cut.parts.iter().map(|part| (part.subtree.length / first).powi(2)).sum();
    // A zoom has parts all round the picture too.
    let room = if first < 1.0 { 4.0 * MOST_OVERLAP } else { MOST_OVERLAP };
    (room / overlap).log(swelling).ceil() as u16
}

/// Goes down from the parts to the last sheet, within a rectangle.
struct Search<'a> {
    of: &'a Pieces,
    middle: [f32; 2],
    half: [f32; 2],
    pieces: &'a mut Vec<Piece>,
}

impl Search<'_> {
    fn visit(&mut self, node: &Node) {
        let Pieces { branches, top, shadow_reach, .. } = self.of;
        let lift = self.of.lift_of(node.size);
        let (centre, radius) = branches.disc(node);
        if !self.meets(centre, radius + shadow_reach * lift) || self.pieces.len() > MOST_FOUND {
            return;
        }
        for corners in branches.triangles(node, (top - node.height).min(1.0)) {
            self.pieces.push(Piece { corners, height: node.height, lift });
        }
        for branch in branches.below(node) {
            if branch.is_worth_taking(node, *top) {
                self.visit(&branch.taken_from(node));
            }
        }
    }

    #[inline(always)]
    fn meets(&self, centre: [f32; 2], reach: f32) -> bool {
        (centre[0] - self.middle[0]).abs() < self.half[0] + reach
            && (centre[1] - self.middle[1]).abs() < self.half[1] + reach
    }
}
