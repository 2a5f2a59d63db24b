//! What a picture says for or against a point being on its monster.

use super::guess::{Spot, spot};
use super::map::Map;
use crate::monster::{Bounds, Point};

/// How often a point of the curve shows no ink all the same.
const MISSES: f32 = 0.06;

/// Logarithms of how likely a picture's ink is, at each place.
pub struct Evidence {
    /// If the place is on the curve, at twice the resolution.
    hit: Map,
    /// If it is only near the curve, at half the resolution.
    chance: Map,
    /// Points spread evenly over the dark ink.
    pub samples: Vec<Spot>,
    /// Of all the ink.
    pub bounds: Bounds,
    /// The longer side of the ink without its last thousandth, which may be a stray speck.
    pub side: f64,
}

impl Evidence {
    /// From darkness, 0 to 1, with a blank border.
    pub fn new(ink: &Map) -> Option<Self> {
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
        let across =
            Map::from_fn(2 * ink.width, ink.height, |x, y| nearest(x, &|x| seen.at(x, y as isize)));
        let near = Map::from_fn(2 * ink.width, 2 * ink.height, |x, y| {
            nearest(y, &|y| across.at(x as isize, y))
        });
        let likely = near.map(|nearness| MISSES + (1.0 - MISSES) * nearness);
        let coarse = likely.shrunk(likely.bounds(), 4);
        let chance = coarse.blurred(1).map(|share| share.max(0.3).ln());

        let dark: Vec<Spot> = ink
            .blurred(1)
            .points_above(0.3)
            .filter(|it| ink.near(it.re as f32, it.im as f32) > 0.5)
            .map(spot)
            .collect();
        let dark = if dark.len() < 50 { ink.points_above(0.25).map(spot).collect() } else { dark };
        let samples: Vec<Spot> = (0..600.min(dark.len()))
            .map(|at| {
                dark[(at as f64 * 0.618_033_988_75 * dark.len() as f64) as usize % dark.len()]
            })
            .collect();
        let bounds = ink.bounds_above(0.15).filter(|_| !samples.is_empty())?;
        let extent = |part: fn(Point) -> f64| {
            let mut all: Vec<f64> = ink.points_above(0.15).map(part).collect();
            all.sort_by(f64::total_cmp);
            all[all.len() - 1 - all.len() / 2000] - all[all.len() / 2000]
        };
        let side = extent(|it| it.re).max(extent(|it| it.im));
        Some(Self { side, hit: likely.map(f32::ln), chance, samples, bounds })
    }

    /// How well `point` lies on ink: 0 if it does, and below that if not.
    #[inline]
    pub fn hit(&self, point: Spot) -> f32 {
        self.hit.near(2.0 * point.re, 2.0 * point.im)
    }

    /// The same for a random point within a few pixels of it.
    #[inline]
    pub fn chance(&self, point: Spot) -> f32 {
        self.chance.near(point.re / 2.0, point.im / 2.0)
    }
}
