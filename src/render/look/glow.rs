//! Glow: light gathers, burns toward white, and is added to what is beneath.

use super::appearance::Appearance;
use super::toned::toned_marks;
use crate::render::marks::{Blend, Marks, Response};
use crate::render::plan::PlacedLayer;
use crate::scene::{Color, Palette, Style};

/// The look `glow`.
pub struct GlowLook;

impl Appearance for GlowLook {
    fn usual_background(&self) -> Color {
        Color::NIGHT
    }

    fn usual_palette(&self) -> Option<Palette> {
        Palette::named("prism")
    }

    fn marks(&self, placed: &PlacedLayer<'_>, background: Color) -> Box<dyn Marks> {
        let gamma = placed.layer.style.gamma.unwrap_or(1.6);
        toned_marks(placed, background, Blend::Screen, |density| {
            let light = (density * 0.9).powf(1.0 / gamma);
            Response {
                cover: (1.04 * light / (light + 0.36)).min(1.0) as f32,
                burn: (0.9 * (light / (light + 4.0)).powi(2)) as f32,
            }
        })
    }

    fn adds_light(&self) -> bool {
        true
    }

    fn bloom(&self, style: &Style) -> f64 {
        style.bloom
    }
}
