//! What a picture says for or against a point being on its monster.

use num_complex::Complex32;

use super::map::Map;
use crate::monster::Bounds;

/// How often a point of the curve shows no ink all the same.
const MISSES: f32 = 0.06;

/// The radii over which chance hits are counted: 2, 4, 8 and so on.
const SCALES: usize = 6;

/// A point, in pixels.
pub type Spot = Complex32;

/// Logarithms of how likely a picture's ink is, at each place.
pub struct Evidence {
    /// If the place is on the curve, at twice the resolution.
    hit: Map,
    /// If it is not, by how widely the guess could have fallen.
    chance: Vec<Map>,
    /// Points spread evenly over the dark ink.
    pub samples: Vec<Spot>,
    /// Points of it that are as far from each other as can be.
    pub landmarks: Vec<Spot>,
    /// Of all the ink.
    pub bounds: Bounds,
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
        let coarse =
            likely.shrunk(Bounds::new(0.0, 0.0, likely.width as f64, likely.height as f64), 4);
        let chance = (0..SCALES)
            .map(|scale| coarse.blurred(1 << scale).map(|share| share.max(0.3).ln()))
            .collect();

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
        let all: Vec<Spot> = ink.points_above(0.25).map(spot).collect();
        let all: Vec<Spot> = all.iter().copied().step_by(all.len() / 4000 + 1).collect();
        let (mut landmarks, mut gaps) = (vec![*samples.first()?], vec![f32::MAX; all.len()]);
        for _ in 0..32 {
            let last = landmarks[landmarks.len() - 1];
            gaps.iter_mut()
                .zip(&all)
                .for_each(|(gap, point)| *gap = gap.min((point - last).norm_sqr()));
            landmarks.push(all[(0..all.len()).max_by(|&a, &b| gaps[a].total_cmp(&gaps[b]))?]);
        }
        landmarks.remove(0);
        Some(Self {
            hit: likely.map(f32::ln),
            chance,
            samples,
            landmarks,
            bounds: ink.bounds_above(0.15)?,
        })
    }

    /// How well `point` lies on ink: 0 if it does, and below that if not.
    #[inline]
    pub fn hit(&self, point: Spot) -> f32 {
        self.hit.near(2.0 * point.re, 2.0 * point.im)
    }

    /// The same for a random point within about the square root of `area` of `centre`.
    #[inline]
    pub fn chance(&self, centre: Spot, area: f32) -> f32 {
        // The exponent of the float is the logarithm that is wanted.
        let scale = ((area.to_bits() >> 23) as i32 - 131) / 2;
        self.chance[scale.clamp(0, SCALES as i32 - 1) as usize]
            .near(centre.re / 2.0, centre.im / 2.0)
    }
}

/// A point in single precision.
pub fn spot(point: crate::monster::Point) -> Spot {
    Spot::new(point.re as f32, point.im as f32)
}
