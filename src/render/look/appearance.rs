//! What a look has to say.

use crate::render::marks::{Blend, Marks, Response};
use crate::render::plan::PlacedLayer;
use crate::scene::{Color, Layer, Palette, Style};

/// All that sets one look apart from the others.
pub trait Appearance {
    /// The background where a preset names none.
    fn usual_background(&self) -> Color;

    /// The colours where a style names none. With none it is black or white, whichever shows.
    fn usual_palette(&self) -> Option<Palette>;

    /// The gamma where a style names none.
    fn usual_gamma(&self) -> f64;

    /// What a pixel shows at `density`, which is about 1 where a monster evenly fills its place.
    fn response(&self, density: f64, gamma: f64) -> Response;

    /// How it joins what is beneath.
    fn blend(&self) -> Blend;

    /// How much of it spills into its surroundings.
    fn bloom(&self, _style: &Style) -> f64 {
        0.0
    }

    /// Whether `layer` has to be toned at a standard resolution to look the same at every size.
    fn is_toned(&self, _layer: &Layer) -> bool {
        true
    }

    /// Marks of its own for a layer, instead of a cloud or strokes.
    fn own_marks(&self, _placed: &PlacedLayer<'_>, _background: Color) -> Option<Box<dyn Marks>> {
        None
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
