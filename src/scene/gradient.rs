//! Gradients, mixed in OKLab and looked up in linear light.

use color::{AlphaColor, LinearSrgb, Oklab, Srgb};

use super::color::Color;

/// Red, green and blue in linear light.
pub type LinearRgb = [f32; 3];

/// `first` moved `amount` of the way to `second`.
pub fn mix_linear(first: LinearRgb, second: LinearRgb, amount: f32) -> LinearRgb {
    std::array::from_fn(|channel| first[channel] + (second[channel] - first[channel]) * amount)
}

/// A palette as closely spaced samples.
#[derive(Clone, Debug)]
pub struct Gradient {
    samples: Vec<LinearRgb>,
}

impl Gradient {
    /// The gradient through one or more evenly spaced colours.
    pub(super) fn through(stops: &[Color]) -> Self {
        let stops: Vec<AlphaColor<Oklab>> =
            stops.iter().map(|stop| AlphaColor::<Srgb>::new(stop.0).convert()).collect();
        let steps = if stops.len() == 1 { 1 } else { (8 * (stops.len() - 1)).max(64) };
        let sample = |step: usize| {
            let along = (step * (stops.len() - 1)) as f32 / steps as f32;
            let below = stops[along.floor() as usize].discard_alpha();
            let above = stops[along.ceil() as usize].discard_alpha();
            let mixed = below.lerp_rect(above, along.fract()).convert::<LinearSrgb>();
            mixed.components.map(|channel| channel.clamp(0.0, 1.0))
        };
        Self { samples: (0..=steps).map(sample).collect() }
    }

    /// The colour at `position` from 0 to 1. Beyond those it runs back and forth, so it has no seam.
    pub fn at(&self, position: f64) -> LinearRgb {
        let is_within = (0.0..2.0).contains(&position);
        let wrapped = if is_within { position } else { position.rem_euclid(2.0) };
        let folded = 1.0 - (wrapped - 1.0).abs();
        let along = folded * (self.samples.len() - 1) as f64;
        let below = (along as usize).min(self.samples.len() - 2);
        mix_linear(self.samples[below], self.samples[below + 1], (along - below as f64) as f32)
    }
}
