//! Recovering the genome that drew a picture.

use super::angle::Angle;
use super::anneal::shaken;
use super::compare::Original;
use super::crowd::Shadings;
use super::evidence::Evidence;
use super::guess::{Spot, USUAL_DEPTH};
use super::map::Map;
use super::roots::Roots;
use super::rounds::{ROUNDS_ON_GRID, Round};
use super::settle::{Drawn, settle};
use crate::fault::Result;
use crate::monster::{Gene, Genome, Monster, Point, Segment};

/// The ink is shrunk until its longer side is at most this.
const WORKING_SIDE: f64 = 720.0;

/// A match has at least this correlation with the picture's fine detail, and this with its form.
const LEAST_DETAIL: f64 = 0.96;
const LEAST_FORM: f64 = 0.994;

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
    /// The side of its dots, in the same.
    pub dot: f64,
    /// Intersection over union of the pixels that are more than half dark.
    pub overlap: f64,
}

/// The monster that drew `ink`, if one is found in so many `rounds`. `advance` is told how many
/// more have passed, and can stop the search.
pub fn identify(
    ink: &Map,
    rounds: usize,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Option<Match>> {
    let Some(bounds) = ink.bounds_above(0.15) else { return Ok(None) };
    let side = (bounds.size().re.max(bounds.size().im) / WORKING_SIDE).ceil();
    let area = bounds.grown(12.0 * side);
    let cropped = ink.shrunk(area, side as usize);
    let original = Original::new(&cropped);
    let Some(Drawn { guess, depth, .. }) = search(&original, rounds, advance)? else {
        return Ok(None);
    };
    let point = |spot: Spot| Point::new(spot.re.into(), spot.im.into()) * side;
    let genome = Genome::recombined(guess.genes().iter().map(|it| Gene::flat(it.degrees())));
    Ok(Some(Match {
        monster: Monster {
            mode: guess.mode.into(),
            depth: Some(depth.into()),
            ..Monster::new(genome)
        },
        root: Segment { start: area.min + point(guess.start), span: point(guess.span) },
        dot: f64::from(guess.dot) * side,
        overlap: original.overlap(&guess, depth),
    }))
}

fn search(
    original: &Original<'_>,
    rounds: usize,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Option<Drawn>> {
    let Some(evidence) = Evidence::new(original.ink) else { return Ok(None) };
    let shadings = Shadings::new(original.ink);
    let dot = (original.ink.total() / USUAL_COVER / f64::from(1 << USUAL_DEPTH)).sqrt() as f32;
    let roots_by = |step: usize| {
        // A copy that is all of the picture, or only a speck, would fit anywhere.
        let telling = (-90..90_i16).step_by(step).filter(|it| (4..=86).contains(&it.abs()));
        Roots::new(&evidence, &telling.map(Angle::new).collect::<Vec<_>>(), dot)
    };
    let (mut roots, mut least_doubt) = (roots_by(15), f64::MAX);
    for number in 0..rounds {
        if number == ROUNDS_ON_GRID {
            roots = roots_by(1);
        }
        advance(1)?;
        let Some(roots) = &roots else { continue };
        let (round, seed) = (Round::numbered(number), 8 * number as u64);
        let found = shadings.search(&round, seed, |length, chance| roots.draw(length, chance));
        let Some(mut drawn) = found.map(|guess| settle(original, guess)) else { continue };
        // The first rounds often find a short likeness of a long genome, which leads nowhere.
        let is_lead =
            if number < 2 { drawn.likeness > 0.85 } else { drawn.doubt() < least_doubt - 0.02 };
        if is_lead || is_match(original, &drawn) {
            drawn = follow(&shadings, original, drawn, seed, advance)?;
            least_doubt = least_doubt.min(drawn.doubt());
        }
        if is_match(original, &drawn) {
            return Ok(Some(drawn));
        }
    }
    Ok(None)
}

/// Searches around `best` for as long as that finds a clearly better one.
fn follow(
    shadings: &Shadings<'_>,
    original: &Original<'_>,
    mut best: Drawn,
    seed: u64,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Drawn> {
    for seed in seed + 1..seed + 5 {
        advance(0)?;
        if !NEAR_MISS.contains(&best.likeness) {
            break;
        }
        let (before, round) = (best, Round::close(best.guess.length));
        let found =
            shadings.search(&round, seed, |_, chance| shaken(shaken(before.guess, chance), chance));
        let found = found.filter(|it| it.genes() != before.guess.genes());
        best = found.map_or(best, |guess| best.or_better(settle(original, guess)));
        if best.doubt() > before.doubt() - 0.1 {
            break;
        }
    }
    Ok(best)
}

fn is_match(original: &Original<'_>, drawn: &Drawn) -> bool {
    drawn.likeness >= LEAST_DETAIL
        && original.likeness_of_form(&drawn.guess, drawn.depth) >= LEAST_FORM
}
