//! Comparing the full drawing of a guess with the picture.

use super::redraw::RenderMode;
use crate::find::identify::model::Guess;
use crate::find::picture::ScalarImage;
use crate::scene::Look;

/// Pixels over which the hue of a picture of many is about the same.
const HUE_RADIUS: usize = 12;

/// A picture, ready to be compared.
pub struct Reference<'a> {
    /// Darkness, from 0 to 1.
    pub ink: &'a ScalarImage,
    /// What it is, if it is of the limit.
    pub look: Look,
    /// Whether its ink has more than one colour.
    pub has_many_hues: bool,
    detail: ScalarImage,
    energy: f64,
}

fn fine_detail(ink: &ScalarImage) -> ScalarImage {
    ink.blurred(1).less(&ink.blurred(5))
}

impl<'a> Reference<'a> {
    /// From darkness, 0 to 1.
    pub fn new(ink: &'a ScalarImage, look: Look, has_many_hues: bool) -> Self {
        let detail = fine_detail(ink);
        Self { ink, look, has_many_hues, energy: detail.product(&detail), detail }
    }

    /// Whether it has what the original never had: glow, or more than one colour.
    pub fn seems_of_the_limit(&self) -> bool {
        self.has_many_hues || self.look == Look::Glow
    }

    /// `guess` at the picture's size.
    pub fn draw(&self, guess: &Guess, render_mode: RenderMode) -> ScalarImage {
        let drawn = render_mode.draw(guess, self.ink.width, self.ink.height);
        if !self.has_many_hues {
            return drawn;
        }
        // Some hues are stronger than others, so each neighbourhood has its own strength.
        let wanted = self.ink.times(&drawn).blurred(HUE_RADIUS);
        let own = drawn.times(&drawn).blurred(HUE_RADIUS);
        let gain = wanted.zip(&own, |wanted, own| ((wanted + 1e-4) / (own + 1e-4)).clamp(0.7, 1.4));
        drawn.times(&gain)
    }

    /// The correlation of their fine detail. A wrong gene leaves the outline, but not this.
    pub fn correlation(&self, guess: &Guess, render_mode: RenderMode) -> f64 {
        let detail = fine_detail(&self.draw(guess, render_mode));
        detail.product(&self.detail) / (detail.product(&detail) * self.energy).sqrt().max(1e-9)
    }

    /// The correlation of their coarser forms, which scaling and JPEG hardly touch.
    pub fn form_correlation(&self, guess: &Guess, render_mode: RenderMode) -> f64 {
        let form = |ink: &ScalarImage| ink.blurred(2).blurred(2).less(&ink.blurred(12));
        let drawn = form(&self.draw(guess, render_mode));
        let wanted = form(self.ink);
        drawn.product(&wanted) / (drawn.product(&drawn) * wanted.product(&wanted)).sqrt().max(1e-9)
    }

    /// Intersection over union of the pixels that are more than half dark.
    pub fn overlap(&self, guess: &Guess, render_mode: RenderMode) -> f64 {
        let drawn = render_mode.draw(guess, self.ink.width, self.ink.height);
        // The picture's darkest ink counts as black, even if it was grey.
        let half = 0.5 * (drawn.total() / self.ink.total()) as f32;
        let pairs = || drawn.values.iter().zip(&self.ink.values);
        let both = pairs().filter(|(drawn, ink)| **drawn > half && **ink > 0.5).count();
        let either = pairs().filter(|(drawn, ink)| **drawn > half || **ink > 0.5).count();
        both as f64 / either.max(1) as f64
    }
}
