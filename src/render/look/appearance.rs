//! What a look has to say.

use crate::render::marks::Marks;
use crate::render::plan::PlacedLayer;
use crate::scene::{Color, FrameLayer, Palette, Style};

/// All that sets one look apart from the others.
pub trait Appearance {
    /// The background where a preset names none.
    fn usual_background(&self) -> Color;

    /// The colours where a style names none. With none it is black or white, whichever shows.
    fn usual_palette(&self) -> Option<Palette>;

    /// What draws a layer.
    fn marks(&self, placed: &PlacedLayer<'_>, background: Color) -> Box<dyn Marks>;

    /// Whether it can only brighten what is beneath.
    fn adds_light(&self) -> bool {
        false
    }

    /// How much of it spills into its surroundings.
    fn bloom(&self, _style: &Style) -> f64 {
        0.0
    }

    /// Whether `layer` has to be toned at a standard resolution to look the same at every size.
    fn is_toned(&self, _layer: &FrameLayer) -> bool {
        true
    }

    /// The one colour of `style` on `background`, with tint and opacity, unless a palette is used.
    fn single_color(&self, style: &Style, background: Color) -> Option<Color> {
        let color = match style.color {
            Some(color) => color,
            None if style.palette.is_some() || self.usual_palette().is_some() => return None,
            None => background.opposite(),
        };
        Some(color.mix(style.tint, style.tint_amount as f32).faded(style.opacity as f32))
    }
}
