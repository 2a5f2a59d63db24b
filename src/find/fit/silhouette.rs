//! A silhouette, and how like it a monster is.

use std::f64::consts::FRAC_PI_2;

use super::moments::ImageMoments;
use super::point_masses::{Placement, PointMasses};
use crate::fault::{Fault, Result};
use crate::find::picture::ScalarImage;
use crate::monster::{Monster, Point, Segment};

/// Silhouettes are compared on this many cells each way.
const SIDE: usize = 56;

/// How many cells one cell of squared length covers. The dragon is three times as dense as this.
const SPREAD: f64 = 1.5;

/// A picture's silhouette.
#[derive(Clone, Debug, PartialEq)]
pub struct Silhouette {
    cells: ScalarImage,
    moments: ImageMoments,
    /// In the picture's own pixels.
    picture_moments: ImageMoments,
}

impl Silhouette {
    /// The silhouette of `ink`.
    pub fn new(ink: &ScalarImage) -> Result<Self> {
        let bounds = ink.bounds_above(0.3).ok_or_else(|| Fault::new("this picture is blank"))?;
        let cell = bounds.size().re.max(bounds.size().im) / (0.75 * SIDE as f64);
        let corner = bounds.centre() - Point::new(1.0, 1.0) * cell * SIDE as f64 / 2.0;
        let mean = |at: usize| {
            let sample = |within: usize| {
                let x = at % SIDE * 8 + within % 8;
                let y = at / SIDE * 8 + within / 8;
                let point = corner + Point::new(x as f64 + 0.5, y as f64 + 0.5) * cell / 8.0;
                // Any clear colour is inside.
                (ink.at(point.re.floor() as isize, point.im.floor() as isize) * 3.0 - 0.4)
                    .clamp(0.0, 1.0)
            };
            ((0..64).map(sample).sum::<f32>() * 255.0 / 64.0) as u8
        };
        let silhouette = Self::from_bytes(&(0..SIDE * SIDE).map(mean).collect::<Vec<u8>>())?;
        let ImageMoments { centre, radius, axis } = silhouette.moments;
        Ok(Self {
            picture_moments: ImageMoments {
                centre: corner + centre * cell,
                radius: radius * cell,
                axis,
            },
            ..silhouette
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
        let cells = ScalarImage::from_fn(SIDE, SIDE, |x, y| f32::from(bytes[y * SIDE + x]) / 255.0);
        let moments = ImageMoments::of_image(&cells);
        Ok(Self { cells, moments, picture_moments: moments })
    }

    /// The placement that lays the long way of `masses` along ours, and then turns it by quarters.
    pub fn along(&self, masses: &PointMasses, quarters: usize) -> Placement {
        Placement::turned(self.moments.axis - masses.moments.axis + FRAC_PI_2 * quarters as f64)
    }

    /// Intersection over union, from 0 to 1.
    pub fn overlap(&self, masses: &PointMasses, placement: Placement) -> f64 {
        let root = placement.root(masses, self.moments);
        let mut cells = [0.0_f32; SIDE * SIDE];
        let mut outside = 0.0;
        let spread = SPREAD * root.span.norm_sqr();
        for &(middle, area) in &masses.points {
            let Point { re: x, im: y } = root.at(middle);
            let cover = (area * spread) as f32;
            if x >= 0.0 && y >= 0.0 && x < SIDE as f64 && y < SIDE as f64 {
                cells[y as usize * SIDE + x as usize] += cover;
            } else {
                outside += cover;
            }
        }
        // Column by column, so that the sums run side by side.
        let mut both = [0.0_f32; SIDE];
        let mut either = [0.0_f32; SIDE];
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
        self.overlap(&PointMasses::of(monster), Placement::turned((90.0 + degrees).to_radians()))
    }

    /// The best overlap of `monster` in the four placements [`Self::along`] us.
    pub fn overlap_any_way(&self, monster: &Monster) -> f64 {
        let masses = PointMasses::of(monster);
        (0..4)
            .map(|quarters| self.overlap(&masses, self.along(&masses, quarters)))
            .fold(0.0, f64::max)
    }

    /// The root of a placed monster, in the picture's pixels.
    pub fn root(&self, masses: &PointMasses, placement: Placement) -> Segment {
        placement.root(masses, self.picture_moments)
    }
}
