//! Recovering the genome that drew a picture.

use super::angle::Angle;
use super::anneal::shaken;
use super::compare::Original;
use super::crowd::Shadings;
use super::drawn::Drawn;
use super::evidence::Evidence;
use super::guess::{Guess, Spot, USUAL_DEPTH};
use super::halo::without_halo;
use super::ink::Ink;
use super::redraw::Medium;
use super::roots::Roots;
use super::rounds::{ROUNDS_ON_GRID, Round};
use super::settle::settle;
use crate::fault::Result;
use crate::monster::{Bounds, Monster, Point, Segment};
use crate::render::{Color, Look};

/// The ink is shrunk until its longer side is at most this.
const WORKING_SIDE: f64 = 720.0;

/// A match has at least this correlation with the picture's fine detail, and this with its form.
const LEAST_DETAIL: f64 = 0.96;
const LEAST_FORM: f64 = 0.994;

/// The limit has no grain, so wrong genomes come nearer to it.
const LEAST_DETAIL_OF_LIMIT: f64 = 0.98;

/// A match with less likeness of detail than this must outlast so many more rounds.
const BEYOND_DOUBT: f64 = 0.985;
const SECOND_OPINIONS: usize = 3;

/// With a correlation of detail in this range, a better guess may be near.
const NEAR_MISS: std::ops::Range<f64> = 0.4..0.998;

/// About how much of the area of all its dots a monster covers.
const USUAL_COVER: f64 = 0.22;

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
    let original = Original::new(glowing.as_ref().unwrap_or(&cropped), look, has_many_hues);
    let Some(Drawn { guess, medium, .. }) =
        search(&original, has_many_hues || look == Look::Glow, rounds, advance)?
    else {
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
        overlap: original.overlap(&guess, medium),
    }))
}

fn search<'a>(
    original: &'a Original<'a>,
    is_limit: bool,
    rounds: usize,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Option<Drawn<'a>>> {
    let Some(evidence) = Evidence::new(original.ink) else { return Ok(None) };
    let shadings = Shadings::new(original.ink);
    let dot = (original.ink.total() / USUAL_COVER / f64::from(1 << USUAL_DEPTH)).sqrt() as f32;
    let roots_by = |step: usize| {
        // A copy that is all of the picture, or only a speck, would fit anywhere.
        let telling = (-90..90_i16).step_by(step).filter(|it| (4..=86).contains(&it.abs()));
        Roots::new(&evidence, &telling.map(Angle::new).collect::<Vec<_>>(), dot)
    };
    let (mut roots, mut least_doubt) = (roots_by(15), f64::MAX);
    let (mut best, mut last) = (None, rounds);
    for (number, round) in Round::all().take(rounds).enumerate() {
        if number > last {
            break;
        }
        if number == ROUNDS_ON_GRID {
            roots = roots_by(1);
        }
        advance(1)?;
        let Some(roots) = &roots else { continue };
        let round = Round { has_fill: round.has_fill || is_limit, ..round };
        let seed = 8 * number as u64;
        let found = shadings
            .search(&round, seed, |length, chance| roots.draw(length, round.has_fill, chance));
        let is_known =
            |guess: &Guess| best.is_some_and(|it: Drawn<'a>| it.guess.genes() == guess.genes());
        let Some(mut drawn) = found.filter(|it| !is_known(it)).map(|guess| settle(original, guess))
        else {
            continue;
        };
        // The first rounds often find a short likeness of a long genome, which leads nowhere.
        let is_lead =
            if number < 2 { drawn.likeness > 0.85 } else { drawn.doubt() < least_doubt - 0.02 };
        if is_lead || is_match(&drawn) {
            drawn = follow(&shadings, drawn, seed, advance)?;
            least_doubt = least_doubt.min(drawn.doubt());
        }
        if is_match(&drawn) {
            best = Some(best.map_or(drawn, |it: Drawn<'a>| it.or_better(drawn)));
            last =
                last.min(number + if drawn.likeness < BEYOND_DOUBT { SECOND_OPINIONS } else { 0 });
        }
    }
    Ok(best)
}

/// Searches around `best` for as long as that finds a clearly better one.
fn follow<'a>(
    shadings: &Shadings<'_>,
    mut best: Drawn<'a>,
    seed: u64,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Drawn<'a>> {
    for seed in seed + 1..seed + 5 {
        advance(0)?;
        if !NEAR_MISS.contains(&best.likeness) {
            break;
        }
        let (before, round) = (best, Round::close(best.guess.length, best.guess.fill > 0.0));
        let found =
            shadings.search(&round, seed, |_, chance| shaken(shaken(before.guess, chance), chance));
        let found = found.filter(|it| it.genes() != before.guess.genes());
        best = found.map_or(best, |guess| best.or_better(settle(best.original, guess)));
        if best.doubt() > before.doubt() - 0.1 {
            break;
        }
    }
    Ok(best)
}

fn is_match(drawn: &Drawn<'_>) -> bool {
    let is_dots = matches!(drawn.medium, Medium::Dots { .. });
    drawn.likeness >= if is_dots { LEAST_DETAIL } else { LEAST_DETAIL_OF_LIMIT }
        && drawn.guess.hiding_genes() == 0
        && drawn.original.likeness_of_form(&drawn.guess, drawn.medium) >= LEAST_FORM
}
