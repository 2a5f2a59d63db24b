//! Glow: light gathers, burns toward white, and is added to what is beneath.

use super::appearance::Appearance;
use crate::render::marks::{Blend, Response};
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

    fn usual_gamma(&self) -> f64 {
        1.6
    }

    fn response(&self, density: f64, gamma: f64) -> Response {
        let light = (density * 0.9).powf(1.0 / gamma);
        Response {
            cover: (1.04 * light / (light + 0.36)).min(1.0) as f32,
            burn: (0.9 * (light / (light + 4.0)).powi(2)) as f32,
        }
    }

    fn blend(&self) -> Blend {
        Blend::Screen
    }

    fn bloom(&self, style: &Style) -> f64 {
        style.bloom
    }
}
