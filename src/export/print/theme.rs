//! Light and dark grounds.

use crate::preset::Theme;
use crate::scene::{Color, Frame, Look};

/// Pale paper.
pub const IVORY: Color = Color([247.0 / 255.0, 243.0 / 255.0, 234.0 / 255.0, 1.0]);

/// Whether white shows better on `ground` than black does.
pub fn is_dark(ground: Color) -> bool {
    ground.opposite() == Color::WHITE
}

/// A colour for marks on `ground`, with a `contrast` from 0, the ground's own, to 1.
pub fn ink_on(ground: Color, contrast: f32) -> Color {
    ground.mix(ground.opposite(), contrast)
}

/// Puts the frame on the ground of `theme`, if it is on the other kind.
pub fn apply_theme(frame: &mut Frame, theme: Option<Theme>) {
    let Some(theme) = theme else { return };
    let wants_dark = theme == Theme::Dark;
    if is_dark(frame.background) == wants_dark {
        return;
    }
    frame.background = if wants_dark { Color::NIGHT } else { IVORY };
    for layer in &mut frame.layers {
        // A lit look shows on any ground.
        if layer.extras.lit.is_none() {
            layer.style.palette = Some(layer.palette_on(frame.background).for_ground(wants_dark));
            layer.style.color = None;
            layer.style.look = if wants_dark { Look::Glow } else { Look::Ink };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{FrameLayer, Size};

    #[test]
    fn a_theme_changes_the_ground_and_the_look_only_of_the_other_kind() {
        let mut original = Frame::new(Size::new(8, 8), Color::WHITE);
        original.layers.push(FrameLayer::default());
        let mut frame = original.clone();
        apply_theme(&mut frame, Some(Theme::Light));
        assert_eq!(frame, original);
        apply_theme(&mut frame, Some(Theme::Dark));
        assert_eq!((frame.background, frame.layers[0].style.look), (Color::NIGHT, Look::Glow));
        apply_theme(&mut frame, Some(Theme::Light));
        assert_eq!((frame.background, frame.layers[0].style.look), (IVORY, Look::Ink));
    }
}
