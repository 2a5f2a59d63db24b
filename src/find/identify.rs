//! Recovering the genome that drew a picture.

use std::collections::HashSet;

use rayon::prelude::*;

use super::anchors;
use super::beam::Beam;
use super::compare::Original;
use super::confirm::{Match, confirm, shortest};
use super::evidence::{Evidence, spot};
use super::map::Map;
use super::walk::{Guess, MAX_LENGTH};
use crate::fault::Result;
use crate::monster::{Point, Segment};

/// The ink is shrunk until its longer side is at most this.
const WORKING_SIDE: f64 = 720.0;

/// Ever wider searches: how many anchors, how many guesses, and how many genes off the grid.
const ROUNDS: [(usize, usize, usize); 3] = [(1, 800, 0), (3, 4000, 0), (1, 1500, 3)];

/// The monster that drew `ink`, if one is found. `advance` is told how many of [`STEPS`] have passed,
/// and can stop the search.
pub fn identify(
    ink: &Map,
    advance: &(dyn Fn(usize) -> Result<()> + Sync),
) -> Result<Option<Match>> {
    let Some(bounds) = ink.bounds_above(0.15) else { return Ok(None) };
    let side = (bounds.size().re.max(bounds.size().im) / WORKING_SIDE).ceil();
    let area = bounds.grown(12.0 * side);
    let cropped = ink.shrunk(area, side as usize);
    let Some(evidence) = Evidence::new(&cropped) else { return Ok(None) };
    let search = Search { beam: Beam::new(&evidence), original: Original::new(&cropped), advance };

    // The author's own gallery is the likeliest source of a square picture, and is quick to try.
    let usual = |fraction: f64| {
        spot(
            (Point::new(0.5, fraction) * ink.width as f64 + Point::new(0.5, 0.5) - area.min) / side,
        )
    };
    let (start, end) = (usual(228.0 / 768.0), usual(532.0 / 768.0));
    let seeds: Vec<Guess> = search
        .beam
        .grid
        .iter()
        .map(|&angle| search.beam.seed(start, end - start, 0, angle))
        .collect();
    let mut found = if ink.width == ink.height { search.conclude(&seeds, 1500, 0) } else { None };

    let (on_grid, mut anywhere) = (anchors::find(&evidence, &search.beam.grid), None);
    for (anchor_count, width, most_odd) in ROUNDS {
        // A doubtful match may be a near miss, so it must outlast the wide search on the grid.
        if found.as_ref().is_some_and(|it| it.is_beyond_doubt() || most_odd > 0) {
            break;
        }
        let telling: Vec<i8> = search
            .beam
            .all
            .iter()
            .copied()
            .filter(|angle| (8..=84).contains(&angle.abs()))
            .collect();
        let anchors = if most_odd == 0 {
            &on_grid
        } else {
            &*anywhere.get_or_insert_with(|| anchors::find(&evidence, &telling))
        };
        let anchors = &anchors[..anchors.len().min(anchor_count)];
        let other = search.conclude(&search.beam.seeds(anchors, 4 * width), width, most_odd);
        found = found.into_iter().chain(other).reduce(Match::or_better);
        advance(1)?;
    }
    Ok(found.map(|it| Match {
        root: Segment { start: area.min + it.root.start * side, span: it.root.span * side },
        ..it
    }))
}

/// How many steps [`identify`] takes at most.
pub const STEPS: usize = ROUNDS.len();

struct Search<'a> {
    beam: Beam<'a>,
    original: Original<'a>,
    advance: &'a (dyn Fn(usize) -> Result<()> + Sync),
}

impl Search<'_> {
    /// Grows `seeds` to every length, the short ones first, and verifies the best.
    fn conclude(&self, seeds: &[Guess], width: usize, most_odd: usize) -> Option<Match> {
        [1..=6, 7..=10, 11..=MAX_LENGTH].into_iter().find_map(|lengths| {
            let finalists = |length: usize| {
                // Short genomes have few ways to go wrong.
                let width = width * length.min(8) / 8;
                let mut guesses = self.beam.grow(seeds, length, width, most_odd);
                let mut seen = HashSet::new();
                guesses.retain(|guess| seen.insert((guess.genes, guess.mode)));
                guesses.truncate(if length <= 8 { width / 200 + 3 } else { 3 });
                guesses
            };
            let finalists: Vec<Guess> = lengths
                .into_par_iter()
                .filter(|_| (self.advance)(0).is_ok())
                .flat_map(finalists)
                .collect();
            let mut polished: Vec<Guess> = finalists
                .par_iter()
                .copied()
                .map(|guess| self.beam.polish(guess, most_odd > 0))
                .collect();
            polished.sort_by(|first, second| second.score.total_cmp(&first.score));
            polished.dedup_by_key(|guess| {
                (shortest(&guess.genes[..guess.length]).to_vec(), guess.mode)
            });
            // A short genome has many long look-alikes.
            let simplest = polished.iter().skip(4).find(|guess| guess.length == 1).copied();
            polished.truncate(4);
            polished.extend(simplest);
            // Apexes can favour a near miss, so a wide search also asks the whole drawings.
            let drawn =
                finalists.par_iter().filter(|guess| width > ROUNDS[0].1 && guess.length <= 8);
            let rated =
                drawn.map(|guess| (Match::of(&self.original, guess).likeness.detail, *guess));
            polished
                .extend(rated.max_by(|first, second| first.0.total_cmp(&second.0)).map(|it| it.1));
            let matches: Vec<Match> =
                polished.par_iter().filter_map(|it| confirm(&self.original, it)).collect();
            matches.into_iter().max_by(|first, second| first.merit().total_cmp(&second.merit()))
        })
    }
}
