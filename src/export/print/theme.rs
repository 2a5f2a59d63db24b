//! Light and dark grounds.

use crate::preset::Theme;
use crate::scene::{Color, Look, Scene};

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

/// Puts the scene on the ground of `theme`, if it is on the other kind.
pub fn apply_theme(scene: &mut Scene, theme: Option<Theme>) {
    let Some(theme) = theme else { return };
    let wants_dark = theme == Theme::Dark;
    if is_dark(scene.background) == wants_dark {
        return;
    }
    scene.background = if wants_dark { Color::NIGHT } else { IVORY };
    for layer in &mut scene.layers {
        let style = &mut layer.style;
        style.palette = Some(style.palette_on(scene.background).for_ground(wants_dark));
        style.color = None;
        style.look = if wants_dark { Look::Glow } else { Look::Ink };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Layer, Size};

    #[test]
    fn a_theme_changes_the_ground_and_the_look_only_of_the_other_kind() {
        let mut original = Scene::new(Size::new(8, 8), Color::WHITE);
        original.layers.push(Layer::default());
        let mut scene = original.clone();
        apply_theme(&mut scene, Some(Theme::Light));
        assert_eq!(scene, original);
        apply_theme(&mut scene, Some(Theme::Dark));
        assert_eq!((scene.background, scene.layers[0].style.look), (Color::NIGHT, Look::Glow));
        apply_theme(&mut scene, Some(Theme::Light));
        assert_eq!((scene.background, scene.layers[0].style.look), (IVORY, Look::Ink));
    }
}
