//! What a picture says for or against a point being on its monster.

use crate::find::identify::model::{Point32, to_point32};
use crate::find::picture::ScalarImage;
use crate::monster::{Bounds, Point};

/// How often a point of the curve shows no ink all the same.
const MISSES: f32 = 0.06;

/// Logarithms of how likely a picture's ink is, at each place.
pub struct Likelihood {
    /// If the place is on the curve, at twice the resolution.
    hit: ScalarImage,
    /// If it is only near the curve, at half the resolution.
    baseline: ScalarImage,
    /// Points spread evenly over the dark ink.
    pub samples: Vec<Point32>,
    /// Of all the ink.
    pub bounds: Bounds,
    /// The longer side of the ink without its last thousandth, which may be a stray speck.
    pub side: f64,
}

impl Likelihood {
    /// From darkness, 0 to 1, with a blank border.
    pub fn new(ink: &ScalarImage) -> Option<Self> {
        let likely = nearness_to_ink(ink).map(|nearness| MISSES + (1.0 - MISSES) * nearness);
        let coarse = likely.shrunk(likely.bounds(), 4);
        let baseline = coarse.blurred(1).map(|share| share.max(0.3).ln());
        let samples = sample_dark_ink(ink);
        if samples.is_empty() {
            return None;
        }
        let bounds = ink.bounds_above(0.15)?;
        let extent = |coordinate: fn(Point) -> f64| {
            let mut all: Vec<f64> = ink.points_above(0.15).map(coordinate).collect();
            all.sort_by(f64::total_cmp);
            all[all.len() - 1 - all.len() / 2000] - all[all.len() / 2000]
        };
        let side = extent(|point| point.re).max(extent(|point| point.im));
        Some(Self { side, hit: likely.map(f32::ln), baseline, samples, bounds })
    }

    /// How well `point` lies on ink: 0 if it does, and below that if not.
    #[inline]
    pub fn hit(&self, point: Point32) -> f32 {
        self.hit.near(2.0 * point.re, 2.0 * point.im)
    }

    /// The same for a random point within a few pixels of it.
    #[inline]
    pub fn baseline(&self, point: Point32) -> f32 {
        self.baseline.near(point.re / 2.0, point.im / 2.0)
    }
}

/// At twice the resolution: 1 on ink, and falling to 0 within two pixels of it.
fn nearness_to_ink(ink: &ScalarImage) -> ScalarImage {
    let seen = ink.map(|darkness| ((darkness - 0.03) / 0.13).clamp(0.0, 1.0));
    let falloff = |offset: f32| (-(offset.abs() - 0.3).max(0.0).powi(2) / 1.1).exp();
    let weights = [-0.25_f32, 0.25]
        .map(|shift| [-2.0, -1.0, 0.0, 1.0, 2.0].map(|step| falloff(step - shift)));
    let nearest = |at: usize, value: &dyn Fn(isize) -> f32| {
        (-2..=2)
            .zip(weights[at % 2])
            .map(|(step, weight)| value(at as isize / 2 + step) * weight)
            .fold(0.0, f32::max)
    };
    let across = ScalarImage::from_fn(2 * ink.width, ink.height, |x, y| {
        nearest(x, &|x| seen.at(x, y as isize))
    });
    ScalarImage::from_fn(2 * ink.width, 2 * ink.height, |x, y| {
        nearest(y, &|y| across.at(x as isize, y))
    })
}

/// Up to 600 points, in steps of the golden ratio, so that any first few are spread evenly too.
fn sample_dark_ink(ink: &ScalarImage) -> Vec<Point32> {
    let mut dark: Vec<Point32> = ink
        .blurred(1)
        .points_above(0.3)
        .filter(|point| ink.near(point.re as f32, point.im as f32) > 0.5)
        .map(to_point32)
        .collect();
    if dark.len() < 50 {
        dark = ink.points_above(0.25).map(to_point32).collect();
    }
    let sample = |index: usize| {
        dark[(index as f64 * 0.618_033_988_75 * dark.len() as f64) as usize % dark.len()]
    };
    (0..dark.len().min(600)).map(sample).collect()
}
