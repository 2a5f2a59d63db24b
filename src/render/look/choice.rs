//! Which marks draw a layer.

use crate::render::marks::{Cloud, Marks, Strokes, Tone};
use crate::render::plan::PlacedLayer;
use crate::scene::{Color, Draw};

/// The look's own marks if it has any for this layer, or else a cloud or strokes in its tone.
pub fn marks_of(placed: &PlacedLayer<'_>, background: Color) -> Box<dyn Marks> {
    let style = &placed.layer.style;
    let appearance = style.look.appearance();
    if let Some(marks) = appearance.own_marks(placed, background) {
        return marks;
    }
    let gradient = style.palette_on(background).gradient();
    let plans = placed.plans(&gradient);
    let gamma = style.gamma.unwrap_or(appearance.usual_gamma());
    let response = |density| appearance.response(density, gamma);
    let tone = Tone::new(style, &gradient, appearance.blend(), response);
    if placed.is_cloud() {
        return Box::new(Cloud { plans, tone });
    }
    let width = match style.draw {
        Draw::Dots => style.dot_size,
        Draw::Lines => style.line_width,
    };
    Box::new(Strokes { plans, tone, draw: style.draw, width: width * placed.scale })
}
