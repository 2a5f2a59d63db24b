//! The look itself.

use super::exact_dots::ExactDots;
use crate::monster::Shape;
use crate::render::look::appearance::Appearance;
use crate::render::look::toned::toned_marks;
use crate::render::marks::{Blend, Marks, Response};
use crate::render::plan::PlacedLayer;
use crate::scene::{Color, FrameLayer, Palette};

/// The look `ink`.
pub struct InkLook;

impl Appearance for InkLook {
    fn usual_background(&self) -> Color {
        Color::WHITE
    }

    fn usual_palette(&self) -> Option<Palette> {
        None
    }

    fn is_toned(&self, layer: &FrameLayer) -> bool {
        let uses_palette = layer.style.color.is_none() && layer.style.palette.is_some();
        layer.monster.depth.is_none() || uses_palette
    }

    fn marks(&self, placed: &PlacedLayer<'_>, background: Color) -> Box<dyn Marks> {
        let FrameLayer { monster, style, .. } = placed.layer;
        let is_as_the_original = monster.shape != Shape::Space && monster.depth.is_some();
        // A few dots have to grow with the picture, which exact dots cannot.
        let stays_fine = placed.is_cloud() || placed.has_fine_dots() && placed.scale <= 1.0;
        if let Some(ink) = self.single_color(style, background)
            && is_as_the_original
            && stays_fine
        {
            return Box::new(ExactDots::new(placed, ink));
        }
        let gamma = style.gamma.unwrap_or(1.0);
        toned_marks(placed, background, Blend::Over, |density| {
            // A dot leaves about e^−1.4 of a pixel's paper, and the original drew 1.4 to a pixel.
            let paper = (-(2.0 * density).powf(1.0 / gamma)).exp();
            Response { cover: (1.0 - paper) as f32, burn: 0.0 }
        })
    }
}
