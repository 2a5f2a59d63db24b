//! Round after round of guessing, until one guess is a match.

use super::angle::Angle;
use super::anneal::shaken;
use super::compare::Subject;
use super::crowd::Shadings;
use super::drawn::Drawn;
use super::evidence::Evidence;
use super::guess::{Guess, USUAL_DEPTH};
use super::redraw::Medium;
use super::roots::Roots;
use super::rounds::{QUICK_ROUNDS, ROUNDS_ON_GRID, Round};
use super::settle::settle;
use crate::breed::Chance;
use crate::fault::Result;

/// A match has at least this correlation with the picture's fine detail, and this with its form.
const LEAST_DETAIL: f64 = 0.96;
const LEAST_FORM: f64 = 0.994;

/// Hues of unequal strength change the form a little.
const LEAST_FORM_IN_MANY_HUES: f64 = 0.988;

/// The limit has no grain, so wrong genomes come nearer to it.
const LEAST_DETAIL_OF_LIMIT: f64 = 0.975;

/// A match with less of the detail than this must outlast a search for a plainer one. So must one
/// with odd genes, which can mimic much, unless it is all but perfect.
const BEYOND_DOUBT: f64 = 0.985;
const BEYOND_DOUBT_IF_ODD: f64 = 0.9995;

/// With a correlation of detail in this range, a better guess may be near.
const NEAR_MISS: std::ops::Range<f64> = 0.4..0.998;

/// How many searches may follow one lead.
const FOLLOW_UPS: u64 = 4;

/// About how much of the area of all its dots a monster covers.
const USUAL_COVER: f64 = 0.22;

/// The match for `subject`, if one is found in so many `rounds`.
pub fn search<'a>(
    subject: &'a Subject<'a>,
    rounds: usize,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Option<Drawn<'a>>> {
    let Some(evidence) = Evidence::new(subject.ink) else { return Ok(None) };
    let dot = (subject.ink.total() / USUAL_COVER / f64::from(1 << USUAL_DEPTH)).sqrt() as f32;
    let roots_by = |step: usize| {
        // A copy that is nearly all of the picture always fits, and so does one of a few pixels.
        let telling = (-90..90_i16).step_by(step).filter(|it| (4..=86).contains(&it.abs()));
        Roots::new(&evidence, &telling.map(Angle::new).collect::<Vec<_>>(), dot)
    };
    let (shadings, leaders) = (Shadings::new(subject.ink), Vec::new());
    let mut search =
        Search { subject, shadings, advance, leaders, least_doubt: f64::MAX, best: None };
    let mut roots = roots_by(15);
    for (number, round) in Round::all(subject.seems_of_the_limit()).take(rounds).enumerate() {
        advance(1)?;
        if number == ROUNDS_ON_GRID {
            roots = roots_by(1);
        }
        let Some(roots) = &roots else { continue };
        search.play(number, &round, roots)?;
        let Some(Drawn { guess, likeness, .. }) = search.best else { continue };
        if likeness < if guess.odd_genes() == 0 { BEYOND_DOUBT } else { BEYOND_DOUBT_IF_ODD } {
            for (number, round) in (rounds..).zip(Round::second_opinions(guess.fill > 0.0)) {
                advance(0)?;
                search.play(number, &round, roots)?;
            }
        }
        break;
    }
    Ok(search.best)
}

struct Search<'a, 'b> {
    subject: &'a Subject<'a>,
    shadings: Shadings<'a>,
    advance: &'b dyn Fn(usize) -> Result<()>,
    /// The best of each crowd so far.
    leaders: Vec<Guess>,
    /// Of all that was followed up.
    least_doubt: f64,
    best: Option<Drawn<'a>>,
}

impl<'a> Search<'a, '_> {
    fn play(&mut self, number: usize, round: &Round, roots: &Roots) -> Result<()> {
        let seed = (FOLLOW_UPS + 1) * number as u64;
        let newcomer = |length, chance: &mut Chance| {
            let fresh = roots.draw(length, round.has_fill, chance);
            // A wrong genome, even of the wrong length, often has the right root and first genes.
            if number >= QUICK_ROUNDS && !self.leaders.is_empty() && chance.happens(0.15) {
                return fresh
                    .after(&self.leaders[chance.below(self.leaders.len())], 2 + chance.below(4));
            }
            fresh
        };
        let crowd = self.shadings.search(round, seed, newcomer);
        self.leaders.extend(crowd.first().map(|it| it.guess).filter(|it| it.length > 1));
        let is_new = |guess: &Guess| self.best.is_none_or(|it| !it.guess.is_like(guess));
        let Some(guess) = self.shadings.finalist(crowd, round, seed).filter(is_new) else {
            return Ok(());
        };
        let mut drawn = settle(self.subject, guess);
        // The quick rounds often find a short likeness of a long genome, which leads nowhere.
        let is_lead = match number < QUICK_ROUNDS {
            true => drawn.likeness > 0.85,
            false => drawn.doubt() < self.least_doubt + 0.1,
        };
        self.consider(drawn);
        if is_lead || is_match(&drawn) {
            drawn = self.follow(drawn, guess, seed)?;
            self.least_doubt = self.least_doubt.min(drawn.doubt());
            self.consider(drawn);
        }
        Ok(())
    }

    fn consider(&mut self, drawn: Drawn<'a>) {
        if is_match(&drawn) {
            self.best = Some(self.best.map_or(drawn, |it| it.or_better(drawn)));
        }
    }

    /// Searches around `best` for as long as that finds a clearly better one. A shading has its
    /// own idea of tone, so that is taken from `shaded`.
    fn follow(&self, mut best: Drawn<'a>, shaded: Guess, seed: u64) -> Result<Drawn<'a>> {
        for seed in seed + 1..=seed + FOLLOW_UPS {
            (self.advance)(0)?;
            if !NEAR_MISS.contains(&best.likeness) {
                break;
            }
            let (before, round) = (best, Round::close(best.guess.length, shaded.fill > 0.0));
            let mut start = best.guess;
            (start.dot, start.fill) = (shaded.dot, shaded.fill);
            let crowd = self.shadings.search(&round, seed, |_, chance| shaken(start, chance));
            let found = self.shadings.finalist(crowd, &round, seed);
            if let Some(guess) = found.filter(|it| !it.is_like(&before.guess)) {
                best = best.or_better(settle(self.subject, guess));
            }
            if best.doubt() > before.doubt() - 0.1 {
                break;
            }
        }
        Ok(best)
    }
}

fn is_match(drawn: &Drawn<'_>) -> bool {
    let least_detail = match (drawn.medium, drawn.guess.idle_genes()) {
        (Medium::Dots { .. }, 0) => LEAST_DETAIL,
        (Medium::Limit { .. }, 0) => LEAST_DETAIL_OF_LIMIT,
        (Medium::Dots { .. }, _) => BEYOND_DOUBT,
        // What hides behind an idle gene cannot be told.
        (Medium::Limit { .. }, _) => return false,
    };
    let least_form = if drawn.subject.has_many_hues { LEAST_FORM_IN_MANY_HUES } else { LEAST_FORM };
    drawn.likeness >= least_detail
        && drawn.subject.likeness_of_form(&drawn.guess, drawn.medium) >= least_form
}
