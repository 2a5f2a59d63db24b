//! A silhouette, and how like it a monster is.

use std::f64::consts::FRAC_PI_2;

use super::map::Map;
use crate::fault::{Fault, Result};
use crate::monster::{Monster, Point, Rule, Segment};

/// Silhouettes are compared on this many cells each way.
const SIDE: usize = 56;

/// A monster is split until no segment has more than this share of the root's squared length.
const GRAIN: f64 = 1.0 / 2000.0;
const MOST_GRAINS: usize = 8000;

/// How many cells one cell of squared length covers. The dragon is three times as dense as this.
const SPREAD: f64 = 1.5;

/// Where a figure is, how large, and which way it is longest.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Moments {
    centre: Point,
    radius: f64,
    axis: f64,
}

impl Moments {
    fn of(grains: impl Iterator<Item = (Point, f64)>) -> Self {
        let (mut total, mut sum, mut squares, mut norms) = (1e-12, Point::ZERO, Point::ZERO, 0.0);
        for (point, mass) in grains {
            (total, sum) = (total + mass, sum + point * mass);
            (squares, norms) = (squares + point * point * mass, norms + point.norm_sqr() * mass);
        }
        let centre = sum / total;
        let radius = (norms / total - centre.norm_sqr()).max(1e-9).sqrt();
        Self { centre, radius, axis: (squares / total - centre * centre).arg() / 2.0 }
    }

    fn of_map(ink: &Map) -> Self {
        Self::of(ink.points_above(0.1).map(|it| (it, ink.near(it.re as f32, it.im as f32).into())))
    }
}

/// A monster on the root from 0 to 1, as small segments' middles and squared lengths.
pub struct Body {
    grains: Vec<(Point, f64)>,
    moments: Moments,
}

impl Body {
    /// Splits `monster` evenly.
    pub fn of(monster: &Monster) -> Self {
        let rule = Rule::new(monster, 1.0);
        let (mut open, mut next) =
            (vec![(Segment { start: Point::ZERO, span: Point::ONE }, 0)], Vec::new());
        let mut grains = Vec::with_capacity(MOST_GRAINS / 2);
        for level in 0..=24 {
            let is_last = level == 24 || grains.len() + open.len() > MOST_GRAINS;
            for (segment, state) in open.drain(..) {
                let area = segment.span.norm_sqr();
                if is_last || area < GRAIN {
                    grains.push((segment.start + segment.span / 2.0, area));
                } else {
                    next.extend(
                        rule.children(state).iter().map(|it| (segment.carry(it.segment), it.state)),
                    );
                }
            }
            std::mem::swap(&mut open, &mut next);
        }
        Self { moments: Moments::of(grains.iter().copied()), grains }
    }
}

/// Where a body is laid, once it has the target's centre and size.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Turns and scales it.
    pub factor: Point,
    /// Moves it, in radii of the target.
    pub shift: Point,
}

impl Placement {
    /// Only turned.
    pub fn turned(radians: f64) -> Self {
        Self { factor: Point::cis(radians), shift: Point::ZERO }
    }

    fn root(self, body: &Body, on: Moments) -> Segment {
        let span = self.factor * on.radius / body.moments.radius;
        Segment { start: on.centre + self.shift * on.radius - span * body.moments.centre, span }
    }
}

/// A picture's silhouette.
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    cells: Map,
    moments: Moments,
    /// In the picture's own pixels.
    subject: Moments,
}

impl Target {
    /// The silhouette of `ink`.
    pub fn new(ink: &Map) -> Result<Self> {
        let bounds = ink.bounds_above(0.3).ok_or_else(|| Fault::new("this picture is blank"))?;
        let cell = bounds.size().re.max(bounds.size().im) / (0.75 * SIDE as f64);
        let corner = bounds.centre() - Point::new(1.0, 1.0) * cell * SIDE as f64 / 2.0;
        let mean = |at: usize| {
            let sample = |within: usize| {
                let (x, y) = (at % SIDE * 8 + within % 8, at / SIDE * 8 + within / 8);
                let point = corner + Point::new(x as f64 + 0.5, y as f64 + 0.5) * cell / 8.0;
                // Any clear colour is inside.
                (ink.at(point.re.floor() as isize, point.im.floor() as isize) * 3.0 - 0.4)
                    .clamp(0.0, 1.0)
            };
            ((0..64).map(sample).sum::<f32>() * 255.0 / 64.0) as u8
        };
        let target = Self::from_bytes(&(0..SIDE * SIDE).map(mean).collect::<Vec<u8>>())?;
        let Moments { centre, radius, axis } = target.moments;
        Ok(Self {
            subject: Moments { centre: corner + centre * cell, radius: radius * cell, axis },
            ..target
        })
    }

    /// One byte for each cell.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.cells.values.iter().map(|share| (share * 255.0).round() as u8).collect()
    }

    /// The reverse of [`Self::to_bytes`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        if bytes.len() != SIDE * SIDE || bytes.iter().all(|byte| *byte < 64) {
            return Err(Fault::new("this picture has no silhouette")
                .fix("use one with a solid figure, not thin lines or specks"));
        }
        let cells = Map::from_fn(SIDE, SIDE, |x, y| f32::from(bytes[y * SIDE + x]) / 255.0);
        let moments = Moments::of_map(&cells);
        Ok(Self { cells, moments, subject: moments })
    }

    /// The placement that lays the long way of `body` along ours, and then turns it by quarters.
    pub fn along(&self, body: &Body, quarters: usize) -> Placement {
        Placement::turned(self.moments.axis - body.moments.axis + FRAC_PI_2 * quarters as f64)
    }

    /// Intersection over union, from 0 to 1.
    pub fn overlap(&self, body: &Body, placement: Placement) -> f64 {
        let root = placement.root(body, self.moments);
        let (mut cells, mut outside) = ([0.0_f32; SIDE * SIDE], 0.0);
        let spread = SPREAD * root.span.norm_sqr();
        for &(middle, area) in &body.grains {
            let (Point { re: x, im: y }, cover) = (root.at(middle), (area * spread) as f32);
            if x >= 0.0 && y >= 0.0 && x < SIDE as f64 && y < SIDE as f64 {
                cells[y as usize * SIDE + x as usize] += cover;
            } else {
                outside += cover;
            }
        }
        // Column by column, so that the sums run side by side.
        let (mut both, mut either) = ([0.0_f32; SIDE], [0.0_f32; SIDE]);
        for (drawn, wanted) in cells.chunks_exact(SIDE).zip(self.cells.values.chunks_exact(SIDE)) {
            for x in 0..SIDE {
                both[x] += drawn[x].min(wanted[x]);
                either[x] += drawn[x].min(1.0).max(wanted[x]);
            }
        }
        let overlap = both.iter().sum::<f32>() / (either.iter().sum::<f32>() + outside);
        if overlap.is_finite() { overlap.into() } else { 0.0 }
    }

    /// The overlap of `monster` as it is shown: with its root turned `degrees` from pointing down.
    pub fn overlap_as_shown(&self, monster: &Monster, degrees: f64) -> f64 {
        self.overlap(&Body::of(monster), Placement::turned((90.0 + degrees).to_radians()))
    }

    /// The best overlap of `monster` in the four placements [`Self::along`] us.
    pub fn overlap_any_way(&self, monster: &Monster) -> f64 {
        let body = Body::of(monster);
        (0..4).map(|quarters| self.overlap(&body, self.along(&body, quarters))).fold(0.0, f64::max)
    }

    /// The root of a placed body, in the picture's pixels.
    pub fn root(&self, body: &Body, placement: Placement) -> Segment {
        placement.root(body, self.subject)
    }
}
