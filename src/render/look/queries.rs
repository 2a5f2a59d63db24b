//! What a style implies, whichever look it has.

use crate::render::marks::Blend;
use crate::scene::{Color, Palette, Style};

impl Style {
    /// The one colour of ink on `background`, with tint and opacity, unless a palette is used.
    pub fn ink_on(&self, background: Color) -> Option<Color> {
        self.look.appearance().single_color(self, background)
    }

    /// The colours that are used on `background`, without the tint.
    pub(crate) fn palette_on(&self, background: Color) -> Palette {
        if let Some(color) = self.color {
            return Palette::new(vec![color]);
        }
        let palette = self.palette.clone().or_else(|| self.look.appearance().usual_palette());
        palette.unwrap_or_else(|| Palette::new(vec![background.opposite()]))
    }

    /// Whether it spills light into its surroundings.
    pub(crate) fn has_bloom(&self) -> bool {
        self.look.appearance().bloom(self) > 0.0
    }

    /// Whether it can only brighten what is beneath, and so does not show on white.
    pub(crate) fn adds_light(&self) -> bool {
        self.look.appearance().blend() == Blend::Screen
    }

    /// The background where a preset names none.
    pub(crate) fn usual_background(&self) -> Color {
        self.look.appearance().usual_background()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Look;

    #[test]
    fn ink_is_one_colour_that_shows_on_its_paper() {
        let ink = Style::default();
        assert_eq!(ink.ink_on(ink.usual_background()), Some(Color::BLACK));
        assert_eq!(ink.ink_on(Color::NIGHT), Some(Color::WHITE));
        assert!(!ink.has_bloom() && !ink.adds_light());
    }

    #[test]
    fn glow_is_a_palette_of_light_on_the_night() {
        let glow = Style { look: Look::Glow, ..Style::default() };
        assert_eq!(glow.usual_background(), Color::NIGHT);
        assert_eq!(glow.ink_on(Color::NIGHT), None);
        assert_eq!(glow.palette_on(Color::NIGHT).name(), Some("prism"));
        assert!(glow.has_bloom() && glow.adds_light());
        assert!(!Style { bloom: 0.0, ..glow }.has_bloom());
    }
}
