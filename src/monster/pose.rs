//! A segment in space together with its plane: the similarity that carries the unit frame onto it.

use super::genome::{Gene, wrap_angle};
use super::segment::Segment;
use super::vector::{Vector, add_scaled, cross, distance, scaled};

/// A frame, unlike a guide point, stays defined when a segment shrinks to nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// The segment's start.
    pub origin: Vector,
    /// Along the segment, across it in its plane, and normal to that plane; each as long as it.
    pub axes: [Vector; 3],
}

impl Pose {
    /// The similarity that changes nothing.
    pub const UNIT: Self =
        Self { origin: [0.0; 3], axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] };

    /// A segment of the plane z = 0.
    pub fn flat(segment: Segment) -> Self {
        let Segment { start, span } = segment;
        let axes =
            [[span.re, span.im, 0.0], [-span.im, span.re, 0.0], [0.0, 0.0, segment.length()]];
        Self { origin: [start.re, start.im, 0.0], axes }
    }

    /// The two children that `gene` raises on the unit segment, with the apex risen `rise` of the way.
    ///
    /// Each child's guide is its parent's far end, so both take the triangle's own plane, and which
    /// way its normal points depends on the side of the apex. That is the original's quirk.
    pub fn children(gene: Gene, reach: f64, rise: f64) -> [Self; 2] {
        let (sin, cos) = (gene.angle % 180.0).to_radians().sin_cos();
        let (out, across) = (gene.twist.unwrap_or(0.0) % 360.0).to_radians().sin_cos();
        let apex = scaled(scaled([cos, sin * across * rise, sin * out * rise], cos), reach);
        let normal = scaled([0.0, out, -across], Self::side(gene));
        let child = |origin: Vector, end: Vector| {
            let along = add_scaled(end, origin, -1.0);
            Self {
                origin,
                axes: [along, cross(normal, along), scaled(normal, distance(end, origin))],
            }
        };
        [child([0.0; 3], apex), child(apex, [1.0, 0.0, 0.0])]
    }

    /// 1 or −1: the side of its segment on which a gene puts the apex.
    pub fn side(gene: Gene) -> f64 {
        if wrap_angle(gene.angle) < 0.0 { -1.0 } else { 1.0 }
    }

    /// Where a direction goes.
    #[inline]
    pub fn turn(&self, direction: Vector) -> Vector {
        let [along, across, normal] = &self.axes;
        std::array::from_fn(|axis| {
            along[axis] * direction[0] + across[axis] * direction[1] + normal[axis] * direction[2]
        })
    }

    /// Where a point goes.
    pub fn at(&self, point: Vector) -> Vector {
        add_scaled(self.origin, self.turn(point), 1.0)
    }

    /// The same with less arithmetic, for a pose and a point of the plane.
    #[inline(always)]
    pub fn at_in_plane(&self, [x, y, _]: Vector) -> Vector {
        let [along, across, _] = &self.axes;
        let moved = |axis: usize| self.origin[axis] + (along[axis] * x + across[axis] * y);
        [moved(0), moved(1), 0.0]
    }

    /// [`Self::carry`] with less arithmetic, for two poses of the plane.
    #[inline(always)]
    pub fn carry_in_plane(&self, inner: &Self) -> Self {
        let [along, across, normal] = &self.axes;
        let turned = |axis: usize| along[axis] * inner.axes[0][0] + across[axis] * inner.axes[0][1];
        let (x, y) = (turned(0), turned(1));
        Self {
            origin: self.at_in_plane(inner.origin),
            axes: [[x, y, 0.0], [-y, x, 0.0], [0.0, 0.0, normal[2] * inner.axes[2][2]]],
        }
    }

    /// The segment's end.
    pub fn end(&self) -> Vector {
        add_scaled(self.origin, self.axes[0], 1.0)
    }

    /// Where a pose given relative to the unit frame goes.
    #[inline]
    pub fn carry(&self, inner: &Self) -> Self {
        // Written out, as `map` is not inlined here and this is the innermost loop.
        let [along, across, normal] = inner.axes;
        Self {
            origin: self.at(inner.origin),
            axes: [self.turn(along), self.turn(across), self.turn(normal)],
        }
    }
}
