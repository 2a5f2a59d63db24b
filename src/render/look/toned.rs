//! The marks that ink and glow share.

use crate::render::marks::{Blend, Cloud, Marks, Response, Strokes, Tone};
use crate::render::plan::{PlacedLayer, Purpose};
use crate::scene::{Color, Draw};

/// A cloud or strokes. `response` says what a pixel shows at a density, which is about 1 where a
/// monster evenly fills its place.
pub fn toned_marks(
    placed: &PlacedLayer<'_>,
    background: Color,
    blend: Blend,
    response: impl Fn(f64) -> Response,
) -> Box<dyn Marks> {
    let style = &placed.layer.style;
    let gradient = placed.layer.palette_on(background).gradient();
    let plans = placed.plans(&gradient, Purpose::Marks);
    let tone = Tone::new(style, &gradient, blend, response);
    if placed.is_cloud() {
        return Box::new(Cloud { plans, tone });
    }
    let width = match style.draw {
        Draw::Dots => style.dot_size,
        Draw::Lines => style.line_width,
    };
    Box::new(Strokes { plans, tone, draw: style.draw, width: width * placed.scale })
}
