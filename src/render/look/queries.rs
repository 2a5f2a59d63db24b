//! What a layer implies, whichever look it has.

use crate::scene::{Color, FrameLayer, LitLook, Palette, Style};

impl Style {
    /// The one colour of ink on `background`, with tint and opacity, unless a palette is used.
    pub fn ink_on(&self, background: Color) -> Option<Color> {
        self.look.appearance().single_color(self, background)
    }
}

impl FrameLayer {
    /// The colours that are used on `background`, without the tint.
    pub(crate) fn palette_on(&self, background: Color) -> Palette {
        if let Some(color) = self.style.color {
            return Palette::new(vec![color]);
        }
        let palette = self.style.palette.clone().or_else(|| self.appearance().usual_palette());
        palette.unwrap_or_else(|| Palette::new(vec![background.opposite()]))
    }

    /// Whether it spills light into its surroundings.
    pub(crate) fn has_bloom(&self) -> bool {
        self.appearance().bloom(&self.style) > 0.0
    }

    /// Whether it can only brighten what is beneath, and so does not show on white.
    pub(crate) fn adds_light(&self) -> bool {
        self.appearance().adds_light()
    }

    /// Whether it is cut from sheets, where other looks are drawn with a pen.
    pub(crate) fn is_cut_out(&self) -> bool {
        self.extras.lit == Some(LitLook::Relief)
    }

    /// The background where a preset names none.
    pub(crate) fn usual_background(&self) -> Color {
        self.appearance().usual_background()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Look;

    #[test]
    fn ink_is_one_colour_that_shows_on_its_paper() {
        let ink = FrameLayer::default();
        assert_eq!(ink.style.ink_on(ink.usual_background()), Some(Color::BLACK));
        assert_eq!(ink.style.ink_on(Color::NIGHT), Some(Color::WHITE));
        assert!(!ink.has_bloom() && !ink.adds_light());
    }

    #[test]
    fn glow_is_a_palette_of_light_on_the_night() {
        let mut glow = FrameLayer::default();
        glow.style.look = Look::Glow;
        assert_eq!(glow.usual_background(), Color::NIGHT);
        assert_eq!(glow.style.ink_on(Color::NIGHT), None);
        assert_eq!(glow.palette_on(Color::NIGHT).name(), Some("prism"));
        assert!(glow.has_bloom() && glow.adds_light());
        glow.style.bloom = 0.0;
        assert!(!glow.has_bloom());
    }
}
