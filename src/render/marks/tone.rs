//! From gathered light to colours on a surface.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::curve::{Curve, LEAST_DENSITY, Response};
use super::light::{Light, Responses};
use crate::render::raster::{Plane, RunList, Surface};
use crate::scene::{ColorBy, Gradient, Style, mix_linear};

/// How a layer joins what is beneath it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blend {
    /// It hides it.
    Over,
    /// It brightens it, channel by channel.
    Screen,
}

/// How one layer's light becomes colour.
pub struct Tone {
    blend: Blend,
    opacity: f32,
    /// Cover and burn.
    pub(super) curve: Curve,
    /// Red and green, and blue, if it is density that picks the colour.
    colors: Option<[Curve; 2]>,
}

impl Tone {
    /// The tone of `style`, whose look gives the `response` to each density.
    pub fn new(
        style: &Style,
        gradient: &Gradient,
        blend: Blend,
        response: impl Fn(f64) -> Response,
    ) -> Self {
        let tint = style.tint.to_linear();
        let color = |density: f64| {
            let position = (0.5 + (density * style.exposure).log2() / 9.0).clamp(0.0, 1.0);
            mix_linear(gradient.at(position + style.color_shift), tint, style.tint_amount as f32)
        };
        let colors = match style.color_by {
            ColorBy::Density => Some([[0, 1], [2, 2]].map(|channels| {
                Curve::new(|density| channels.map(|channel| color(density)[channel]))
            })),
            ColorBy::Curve | ColorBy::Gene | ColorBy::Direction => None,
        };
        let curve = Curve::new(|density| {
            let Response { cover, burn } = response(density * style.exposure);
            [cover, burn]
        });
        Self { blend, opacity: style.total_opacity(), curve, colors }
    }

    /// Works out cover and burn for `light` whose mass is a density.
    #[inline(always)]
    pub fn respond<S: Simd>(
        &self,
        simd: S,
        light: &Light,
        lit: &RunList,
        responses: &mut Responses,
    ) {
        for run in lit.iter() {
            let [cover, burn] = self.curve.at(light.sums[3].load(simd, run));
            responses.cover.store(run, cover);
            responses.burn.store(run, burn);
        }
    }

    /// Recolours `light` if it is density that picks the colour. Fine marks are denser than they look,
    /// so a print goes half by its `smoothed` density.
    #[inline(always)]
    pub fn color_by_density<S: Simd>(&self, simd: S, light: &mut Light, smoothed: Option<&Plane>) {
        let Some([reds_and_greens, blues]) = &self.colors else { return };
        for run in light.lit.list().iter() {
            let mass = light.sums[3].load(simd, run);
            let density = match smoothed {
                Some(smoothed) => (smoothed.load(simd, run) * mass).max(0.0).sqrt(),
                None => mass,
            };
            let density = density.max(LEAST_DENSITY);
            let [red, green] = reds_and_greens.at(density);
            let [blue, _] = blues.at(density);
            for (plane, value) in light.sums.iter_mut().zip([red, green, blue]) {
                plane.store(run, value * mass);
            }
        }
    }

    /// Lays the `lit` runs of `light` on `surface` with `strength`, and leaves it dark.
    #[inline(always)]
    pub fn lay<S: Simd>(
        &self,
        simd: S,
        light: &mut Light,
        lit: &RunList,
        responses: &Responses,
        strength: f32,
        surface: &mut Surface,
    ) {
        let opacity = self.opacity * strength;
        let [reds, greens, blues, masses] = &mut light.sums;
        for run in lit.iter() {
            let per_mass = 1.0 / masses.take(simd, run).max(1e-20);
            let cover = responses.cover.load(simd, run) * opacity;
            let white = responses.burn.load(simd, run) * cover;
            let colored = cover - white;
            let red = encoded(reds.take(simd, run) * per_mass) * colored + white;
            let green = encoded(greens.take(simd, run) * per_mass) * colored + white;
            let blue = encoded(blues.take(simd, run) * per_mass) * colored + white;
            let hidden = match self.blend {
                Blend::Over => [cover; 4],
                Blend::Screen => [red, green, blue, red.max(green).max(blue)],
            };
            surface.blend(run, [red, green, blue, hidden[3]], hidden);
        }
        surface.mark_laid(&light.lit.take());
    }
}

/// From linear light to sRGB values. The polynomial in the square root is within a fifth of a level.
#[inline(always)]
pub fn encoded<S: Simd>(linear: f32x8<S>) -> f32x8<S> {
    let linear = linear.max(0.0).min(1.0);
    let even = (linear * -0.286_438 - 0.921_175_7) * linear - 0.036_770_35;
    let odd = (linear * 0.801_124_4 + 1.443_259_7) * linear.sqrt();
    linear.simd_lt(0.003_130_8).select(linear * 12.92, even + odd)
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;
    use crate::scene::Color;

    #[test]
    fn every_level_of_srgb_is_encoded_as_itself() {
        for level in 0..=255_u8 {
            let [linear, ..] = Color([f32::from(level) / 255.0; 4]).to_linear();
            let value = dispatch!(Level::new(), simd => encoded(f32x8::splat(simd, linear))[0]);
            assert!((255.0 * value - f32::from(level)).abs() < 0.25, "{level} is {value}");
        }
    }
}
