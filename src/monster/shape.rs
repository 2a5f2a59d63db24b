//! What replaces a segment.

/// The figure that is raised on each segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// One apex and two children.
    Triangle,
    /// Two apexes and three children.
    Quad,
    /// A triangle whose apex can be turned out of the plane.
    Space,
}

// Corners: the segment's start and end, then its apexes.
const A: usize = 0;
const B: usize = 1;
const C: usize = 2;
const D: usize = 3;

const TRIANGLES: [&[[usize; 2]]; 4] =
    [&[[A, C], [C, B]], &[[A, C], [B, C]], &[[C, A], [C, B]], &[[C, A], [B, C]]];

const QUADS: [&[[usize; 2]]; 7] = [
    &[[A, C], [C, D], [D, B]],
    &[[B, D], [D, C], [C, A]],
    &[[A, D], [D, C], [C, B]],
    &[[B, C], [C, D], [D, A]],
    &[[C, A], [A, B], [B, D]],
    &[[D, B], [B, A], [A, C]],
    &[[A, C], [A, D], [A, B]],
];

impl Shape {
    fn table(self) -> &'static [&'static [[usize; 2]]] {
        match self {
            Self::Triangle => &TRIANGLES,
            Self::Quad => &QUADS,
            Self::Space => &TRIANGLES[..1],
        }
    }

    /// How many modes there are.
    pub fn modes(self) -> usize {
        self.table().len()
    }

    /// The depth at which the original draws it.
    pub fn original_depth(self) -> f64 {
        if self == Self::Quad { 10.0 } else { 17.0 }
    }

    /// How many children a segment has.
    pub fn branching(self) -> usize {
        self.table()[0].len()
    }

    /// Each child's start and end, as indexes into `[start, end, apex, second apex]`.
    /// Modes past the last count round again.
    pub(super) fn children(self, mode: usize) -> &'static [[usize; 2]] {
        self.table()[mode % self.modes()]
    }
}
