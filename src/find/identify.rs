//! Recovering the genome that drew a picture.

use super::compare::Subject;
use super::drawn::Drawn;
use super::guess::Spot;
use super::halo::without_halo;
use super::ink::Ink;
use super::redraw::Medium;
use super::search::search;
use crate::fault::Result;
use crate::monster::{Bounds, Monster, Point, Segment};
use crate::render::{Color, Look};

/// The ink is shrunk until its longer side is at most this.
const WORKING_SIDE: f64 = 720.0;

/// A monster that redraws a picture.
#[derive(Clone, Debug)]
pub struct Match {
    /// With its shortest genome.
    pub monster: Monster,
    /// In the picture's pixels.
    pub root: Segment,
    /// The side of one of its own pixels, in the same.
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
) -> Result<Option<Match>> {
    let Some(bounds) = ink.darkness.bounds_above(0.15) else { return Ok(None) };
    let side = (bounds.size().re.max(bounds.size().im) / WORKING_SIDE).ceil();
    let area = bounds.grown(12.0 * side);
    let cropped = ink.darkness.shrunk(area, side as usize);
    let known =
        Bounds { min: -area.min / side, max: (ink.darkness.bounds().max - area.min) / side };
    let is_on_dark = ink.paper.opposite() == Color::WHITE || ink.paper == Color::CLEAR;
    let glowing = is_on_dark.then(|| without_halo(&cropped, known)).flatten();
    let has_many_hues = ink.color.is_none();
    let look =
        if glowing.is_some() || is_on_dark && has_many_hues { Look::Glow } else { Look::Ink };
    let subject = Subject::new(glowing.as_ref().unwrap_or(&cropped), look, has_many_hues);
    let Some(Drawn { guess, medium, .. }) = search(&subject, rounds, advance)? else {
        return Ok(None);
    };
    let point = |spot: Spot| Point::new(spot.re.into(), spot.im.into()) * side;
    let (look, exposure) = match medium {
        Medium::Dots { .. } => (Look::Ink, 1.0),
        Medium::Limit { look, exposure } => (look, exposure),
    };
    Ok(Some(Match {
        monster: medium.monster(&guess),
        root: Segment { start: area.min + point(guess.start), span: point(guess.span) },
        pixel: f64::from(guess.dot) * side,
        look,
        exposure,
        overlap: subject.overlap(&guess, medium),
    }))
}
