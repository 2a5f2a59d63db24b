//! From gathered light to colours on a surface.

use std::sync::LazyLock;

use super::accumulator::Accumulator;
use crate::render::raster::{Patch, Surface};
use crate::scene::{Color, ColorBy, Gradient, LinearRgb, Style, mix_linear};

/// The curve is tabulated from a density of 2⁻²⁰ to 2¹², by the upper bits of the float.
const LEAST_BITS: u32 = (127 - 20) << 23;
const STEP_SHIFT: u32 = 21;
const STEPS: usize = 32 << (23 - STEP_SHIFT);

const ENCODING_STEPS: usize = 4095;

/// From linear light to sRGB values.
static ENCODING: LazyLock<[f32; ENCODING_STEPS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|step| Color::from_linear([step as f32 / ENCODING_STEPS as f32; 3]).0[0])
});

/// How a layer joins what is beneath it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blend {
    /// It hides it.
    Over,
    /// It brightens it, channel by channel.
    Screen,
}

/// What a pixel shows at one density.
#[derive(Clone, Copy)]
pub struct Response {
    /// How strongly, from 0 to 1.
    pub cover: f32,
    /// How far its colour burns toward white.
    pub burn: f32,
}

/// What an accumulator's fourth channel holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// Mass per pixel, which goes through the curve.
    Density,
    /// How much of the pixel is covered, which is shown as it is.
    Coverage,
}

/// How one layer's light becomes colour.
pub struct Tone {
    blend: Blend,
    opacity: f32,
    /// By density.
    curve: Vec<Response>,
    /// By density, if that is what picks the colour.
    colors: Option<Vec<LinearRgb>>,
}

impl Tone {
    /// The tone of `style`, whose look gives the `response` to each density.
    pub fn new(
        style: &Style,
        gradient: &Gradient,
        blend: Blend,
        response: impl Fn(f64) -> Response,
    ) -> Self {
        let densities = (0..=STEPS as u32).map(|step| {
            f64::from(f32::from_bits(LEAST_BITS + (step << STEP_SHIFT))) * style.exposure
        });
        let color = |density: f64| {
            let position = (0.5 + density.log2() / 9.0).clamp(0.0, 1.0);
            let color = gradient.at(position + style.color_shift);
            mix_linear(color, style.tint.to_linear(), style.tint_amount as f32)
        };
        let colors = match style.color_by {
            ColorBy::Density => Some(densities.clone().map(color).collect()),
            ColorBy::Curve | ColorBy::Gene | ColorBy::Direction => None,
        };
        let own_opacity = style.color.map_or(1.0, |Color([.., alpha])| alpha);
        let opacity = style.opacity as f32 * own_opacity;
        Self { blend, opacity, curve: densities.map(response).collect(), colors }
    }

    /// Lays `patch` of `light` on `surface` with `strength`, and leaves it dark.
    ///
    /// A float's bits grow as its logarithm does. So the upper bits of a pixel's mass index the
    /// curve and the lower ones interpolate, and no pixel needs a logarithm or a power.
    #[inline(always)]
    pub fn resolve(
        &self,
        light: &mut Accumulator,
        patch: &Patch,
        quantity: Quantity,
        strength: f32,
        surface: &mut Surface,
    ) {
        let encoding = &*ENCODING;
        let opacity = self.opacity * strength;
        let [reds, greens, blues, alphas] = surface.channels();
        for y in patch.rows.clone() {
            let row = light.row(y);
            for x in patch.columns.clone() {
                let [red, green, blue, mass] = std::mem::take(&mut row[x]);
                let shows = mass > 0.0 && mass.to_bits() >= LEAST_BITS;
                if !shows {
                    continue;
                }
                let above = mass.to_bits() - LEAST_BITS;
                let step = ((above >> STEP_SHIFT) as usize).min(STEPS - 1);
                let between = (above & ((1 << STEP_SHIFT) - 1)) as f32 / (1 << STEP_SHIFT) as f32;
                let Response { cover, burn } = match quantity {
                    Quantity::Coverage => Response { cover: mass.min(1.0), burn: 0.0 },
                    Quantity::Density => self.curve[step].mix(self.curve[step + 1], between),
                };
                let cover = cover * opacity;
                let color = match &self.colors {
                    Some(colors) if quantity == Quantity::Density => {
                        mix_linear(colors[step], colors[step + 1], between)
                    }
                    _ => [red, green, blue].map(|channel| channel * (1.0 / mass)),
                };
                let [red, green, blue] = color.map(|linear| {
                    let index = (linear * ENCODING_STEPS as f32 + 0.5) as i32 as usize;
                    let value = encoding[index.min(ENCODING_STEPS)];
                    (value + (1.0 - value) * burn) * cover
                });
                let hidden = match self.blend {
                    Blend::Over => [cover; 4],
                    Blend::Screen => [red, green, blue, red.max(green).max(blue)],
                };
                reds[y][x] = red + reds[y][x] * (1.0 - hidden[0]);
                greens[y][x] = green + greens[y][x] * (1.0 - hidden[1]);
                blues[y][x] = blue + blues[y][x] * (1.0 - hidden[2]);
                alphas[y][x] = hidden[3] + alphas[y][x] * (1.0 - hidden[3]);
            }
        }
    }
}

impl Response {
    #[inline(always)]
    fn mix(self, other: Self, amount: f32) -> Self {
        Self {
            cover: self.cover + (other.cover - self.cover) * amount,
            burn: self.burn + (other.burn - self.burn) * amount,
        }
    }
}
