//! From a picture's ink to the search's terms, and from its best guess back to a monster.

use super::fine::{Reference, RenderMode, RenderedGuess};
use super::halo::without_halo;
use super::model::Point32;
use super::search::search;
use crate::fault::Result;
use crate::find::picture::Ink;
use crate::monster::{Bounds, Monster, Point, Segment};
use crate::scene::{Color, Look};

/// The ink is shrunk until its longer side is at most this.
const WORKING_SIDE: f64 = 720.0;

/// A monster that redraws a picture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identified {
    /// With its shortest genome.
    pub monster: Monster,
    /// Where its root lies, in pixels from the picture's top left corner.
    pub root: Segment,
    /// The side of a pixel of the original drawing, in the picture's: 0.5 if that was halved.
    pub pixel: f64,
    /// Ink or glow.
    pub look: Look,
    /// As in a style.
    pub exposure: f64,
    /// Intersection over union of the pixels that are more than half dark.
    pub overlap: f64,
}

/// The monster that drew `ink`, if one is found in so many `rounds`. `advance` is told how many
/// more have passed, and can stop the search.
pub fn identify(
    ink: &Ink,
    rounds: usize,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Option<Identified>> {
    let Some(bounds) = ink.darkness.bounds_above(0.15) else { return Ok(None) };
    let side = (bounds.size().re.max(bounds.size().im) / WORKING_SIDE).ceil();
    let area = bounds.grown(12.0 * side);
    let cropped = ink.darkness.shrunk(area, side as usize);
    let known =
        Bounds { min: -area.min / side, max: (ink.darkness.bounds().max - area.min) / side };
    let is_on_dark = ink.paper.opposite() == Color::WHITE || ink.paper == Color::CLEAR;
    let glowing = if is_on_dark { without_halo(&cropped, known) } else { None };
    let has_many_hues = ink.color.is_none();
    let look =
        if glowing.is_some() || is_on_dark && has_many_hues { Look::Glow } else { Look::Ink };
    let reference = Reference::new(glowing.as_ref().unwrap_or(&cropped), look, has_many_hues);
    let Some(RenderedGuess { guess, render_mode, .. }) = search(&reference, rounds, advance)?
    else {
        return Ok(None);
    };
    let point = |point: Point32| Point::new(point.re.into(), point.im.into()) * side;
    let (look, exposure) = match render_mode {
        RenderMode::Dots { .. } => (Look::Ink, 1.0),
        RenderMode::Limit { look, exposure } => (look, exposure),
    };
    Ok(Some(Identified {
        monster: render_mode.monster(&guess),
        root: Segment { start: area.min + point(guess.start), span: point(guess.span) },
        pixel: f64::from(guess.dot) * side,
        look,
        exposure,
        overlap: reference.overlap(&guess, render_mode),
    }))
}
