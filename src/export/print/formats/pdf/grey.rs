//! Telling a page that needs only black ink.

use crate::export::raster::RasterPage;
use crate::render::GlyphImage;
use crate::scene::{Color, Frame, FrameLayer, Label};

/// A palette is looked at in this many places.
const SAMPLES: u32 = 512;

/// Whether `color` has no hue, on white paper.
pub fn is_grey(color: Color) -> bool {
    let [red, green, blue, _] = color.on_white().to_bytes();
    red.abs_diff(green) <= 1 && green.abs_diff(blue) <= 1
}

/// Whether nothing on `page` has a hue.
pub fn is_all_grey(page: &RasterPage) -> bool {
    is_grey_frame(&page.frame) && page.insets.iter().all(|inset| is_grey_frame(&inset.frame))
}

fn is_grey_frame(frame: &Frame) -> bool {
    let is_grey_pixel = |[red, green, blue, _]: &[u8; 4]| red == green && green == blue;
    is_grey(frame.background)
        && frame.backdrop.iter().all(|backdrop| backdrop.pixels.iter().all(is_grey_pixel))
        && frame.panels.iter().all(|panel| is_grey(panel.color))
        && frame.labels.iter().all(|label| is_grey_label(label, frame))
        && frame.layers.iter().all(|layer| is_grey_layer(layer, frame.background))
}

fn is_grey_label(label: &Label, frame: &Frame) -> bool {
    let has_emoji =
        label.lay_out(frame.canvas).runs().iter().any(|run| {
            run.letters.iter().any(|letter| GlyphImage::has_colors(&run.font, letter.id))
        });
    label.color.is_none_or(is_grey) && !has_emoji
}

fn is_grey_layer(layer: &FrameLayer, background: Color) -> bool {
    let gradient = layer.palette_on(background).gradient();
    let sample = |step| Color::from_linear(gradient.at(f64::from(step) / f64::from(SAMPLES)));
    (layer.style.tint_amount == 0.0 || is_grey(layer.style.tint))
        && (0..=SAMPLES).map(sample).all(is_grey)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::print::poster::poster_page;
    use crate::export::testing::piece;

    #[test]
    fn any_hue_in_the_ground_the_palette_or_the_tint_makes_a_page_coloured() {
        for (keys, wanted) in [
            ("", true),
            ("style = { look = 'glow', palette = ['#333', 'white'], background = 'black' }", true),
            ("style.background = 'ivory'", false),
            ("style.palette = ['black', 'red', 'white']", false),
            ("style = { tint = 'red', tint_amount = 0.2 }", false),
        ] {
            let piece = piece(keys);
            let page = poster_page(&piece, piece.frame(piece.opening()).unwrap()).unwrap();
            assert_eq!(is_all_grey(&page), wanted, "{keys}");
        }
    }
}
