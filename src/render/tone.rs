//! From gathered light to colours on a surface.

use std::sync::LazyLock;

use super::film::Film;
use super::palette::{Gradient, mix_light};
use super::surface::Surface;
use super::tile::Patch;
use super::{Color, ColorBy, Look, Style};

/// The curve is tabulated from a density of 2⁻²⁰ to 2¹², by the upper bits of the float.
const LEAST_BITS: u32 = (127 - 20) << 23;
const STEP_SHIFT: u32 = 21;
const STEPS: usize = 32 << (23 - STEP_SHIFT);

const ENCODING_STEPS: usize = 4095;

/// From linear light to sRGB values.
static ENCODING: LazyLock<[f32; ENCODING_STEPS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|step| Color::from_linear([step as f32 / ENCODING_STEPS as f32; 3]).0[0])
});

/// How one layer's light is developed.
pub struct Tone {
    look: Look,
    opacity: f32,
    /// By density: the strength, and how far the colour burns toward white.
    curve: Vec<[f32; 2]>,
    /// By density, if that is what picks the colour.
    colors: Option<Vec<[f32; 3]>>,
}

impl Tone {
    /// The tone of `style`.
    pub fn new(style: &Style, gradient: &Gradient) -> Self {
        let gamma = style.gamma.unwrap_or(if style.look == Look::Glow { 1.6 } else { 1.0 });
        let density = |step: usize| {
            f64::from(f32::from_bits(LEAST_BITS + ((step as u32) << STEP_SHIFT))) * style.exposure
        };
        let point = |density: f64| match style.look {
            // A dot leaves about e^−1.4 of a pixel's paper, and the original drew 1.4 to a pixel.
            Look::Ink => [1.0 - (-(2.0 * density).powf(1.0 / gamma)).exp(), 0.0],
            Look::Glow => {
                let light = (density * 0.9).powf(1.0 / gamma);
                [(1.04 * light / (light + 0.36)).min(1.0), 0.9 * (light / (light + 4.0)).powi(2)]
            }
        };
        let color = |step: usize| {
            let color =
                gradient.at((0.5 + density(step).log2() / 9.0).clamp(0.0, 1.0) + style.color_shift);
            mix_light(color, style.tint.to_linear(), style.tint_amount as f32)
        };
        Self {
            look: style.look,
            opacity: style.opacity as f32 * style.color.map_or(1.0, |color| color.0[3]),
            curve: (0..=STEPS).map(|step| point(density(step)).map(|it| it as f32)).collect(),
            colors: (style.color_by == ColorBy::Density).then(|| (0..=STEPS).map(color).collect()),
        }
    }

    /// Lays the film's `patch` on `surface` with `strength`, and leaves the film dark. The film
    /// holds density or, with `is_coverage`, how much of each pixel is covered.
    #[inline(always)]
    pub fn develop(
        &self,
        film: &mut Film,
        patch: &Patch,
        is_coverage: bool,
        strength: f32,
        surface: &mut Surface,
    ) {
        let (encoding, opacity) = (&*ENCODING, self.opacity * strength);
        let [red, green, blue, alpha] = surface.channels();
        for y in patch.rows.clone() {
            let row = film.row(y);
            for x in patch.columns.clone() {
                let [r, g, b, mass] = std::mem::take(&mut row[x]);
                let Some(above) = mass.to_bits().checked_sub(LEAST_BITS).filter(|_| mass > 0.0)
                else {
                    continue;
                };
                let step = ((above >> STEP_SHIFT) as usize).min(STEPS - 1);
                let between = (above & ((1 << STEP_SHIFT) - 1)) as f32 / (1 << STEP_SHIFT) as f32;
                let (low, high) = (self.curve[step], self.curve[step + 1]);
                let (cover, burn) = match is_coverage {
                    true => (mass.min(1.0) * opacity, 0.0),
                    false => (
                        (low[0] + (high[0] - low[0]) * between) * opacity,
                        low[1] + (high[1] - low[1]) * between,
                    ),
                };
                let color = match &self.colors {
                    Some(colors) if !is_coverage => {
                        mix_light(colors[step], colors[step + 1], between)
                    }
                    _ => [r, g, b].map(|channel| channel * (1.0 / mass)),
                };
                let [r, g, b] = color.map(|linear| {
                    let value = encoding[((linear * ENCODING_STEPS as f32 + 0.5) as i32 as usize)
                        .min(ENCODING_STEPS)];
                    (value + (1.0 - value) * burn) * cover
                });
                // Ink hides what is beneath; light is screened onto it, channel by channel.
                let hides =
                    if self.look == Look::Glow { [r, g, b, r.max(g).max(b)] } else { [cover; 4] };
                red[y][x] = r + red[y][x] * (1.0 - hides[0]);
                green[y][x] = g + green[y][x] * (1.0 - hides[1]);
                blue[y][x] = b + blue[y][x] * (1.0 - hides[2]);
                alpha[y][x] = hides[3] + alpha[y][x] * (1.0 - hides[3]);
            }
        }
    }
}
