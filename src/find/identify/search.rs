//! Round after round of guessing, until one guess is a match.

use super::coarse::{Pyramid, perturbed};
use super::fine::{Reference, RenderMode, RenderedGuess, settle};
use super::model::{Angle, Guess, USUAL_DEPTH};
use super::roots::{Likelihood, RootSampler};
use super::rounds::{QUICK_ROUNDS, ROUNDS_ON_GRID, Round};
use crate::breed::RandomStream;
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

/// The match for `reference`, if one is found in so many `rounds`.
pub fn search<'a>(
    reference: &'a Reference<'a>,
    rounds: usize,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Option<RenderedGuess<'a>>> {
    let Some(likelihood) = Likelihood::new(reference.ink) else { return Ok(None) };
    let dot = (reference.ink.total() / USUAL_COVER / f64::from(1 << USUAL_DEPTH)).sqrt() as f32;
    let roots_by = |step: usize| {
        // A copy that is nearly all of the picture always fits, and so does one of a few pixels.
        let telling = (-90..90_i16).step_by(step).filter(|angle| (4..=86).contains(&angle.abs()));
        let angles: Vec<Angle> = telling.map(Angle::new).collect();
        RootSampler::new(&likelihood, &angles, dot)
    };
    let mut search = IdentifySearch {
        reference,
        pyramid: Pyramid::new(reference.ink),
        advance,
        leaders: Vec::new(),
        least_cost: f64::MAX,
        best: None,
    };
    let mut roots = roots_by(15);
    for (number, round) in Round::all(reference.seems_of_the_limit()).take(rounds).enumerate() {
        advance(1)?;
        if number == ROUNDS_ON_GRID {
            roots = roots_by(1);
        }
        let Some(roots) = &roots else { continue };
        search.run_round(number, &round, roots)?;
        let Some(RenderedGuess { guess, correlation, .. }) = search.best else { continue };
        let certain = if guess.odd_genes() == 0 { BEYOND_DOUBT } else { BEYOND_DOUBT_IF_ODD };
        if correlation < certain {
            for (number, round) in (rounds..).zip(Round::second_opinions(guess.fill > 0.0)) {
                advance(0)?;
                search.run_round(number, &round, roots)?;
            }
        }
        break;
    }
    Ok(search.best)
}

struct IdentifySearch<'a, 'b> {
    reference: &'a Reference<'a>,
    pyramid: Pyramid<'a>,
    advance: &'b dyn Fn(usize) -> Result<()>,
    /// The best of each population so far.
    leaders: Vec<Guess>,
    /// Of all that was followed up.
    least_cost: f64,
    best: Option<RenderedGuess<'a>>,
}

impl<'a> IdentifySearch<'a, '_> {
    fn run_round(&mut self, number: usize, round: &Round, roots: &RootSampler) -> Result<()> {
        let seed = (FOLLOW_UPS + 1) * number as u64;
        let newcomer = |length, random: &mut RandomStream| {
            let fresh = roots.draw(length, round.has_fill, random);
            // A wrong genome, even of the wrong length, often has the right root and first genes.
            if number >= QUICK_ROUNDS && !self.leaders.is_empty() && random.happens(0.15) {
                let leader = &self.leaders[random.below(self.leaders.len())];
                return fresh.after(leader, 2 + random.below(4));
            }
            fresh
        };
        let population = self.pyramid.search(round, seed, newcomer);
        if let Some(leader) = population.first()
            && leader.guess.length > 1
        {
            self.leaders.push(leader.guess);
        }
        let is_new = |guess: &Guess| self.best.is_none_or(|best| !best.guess.is_like(guess));
        let Some(guess) = self.pyramid.finalist(population, round, seed).filter(is_new) else {
            return Ok(());
        };
        let mut drawn = settle(self.reference, guess);
        // The quick rounds often find a short likeness of a long genome, which leads nowhere.
        let is_lead = if number < QUICK_ROUNDS {
            drawn.correlation > 0.85
        } else {
            drawn.cost() < self.least_cost + 0.1
        };
        self.consider(drawn);
        if is_lead || is_match(&drawn) {
            drawn = self.follow(drawn, guess, seed)?;
            self.least_cost = self.least_cost.min(drawn.cost());
            self.consider(drawn);
        }
        Ok(())
    }

    fn consider(&mut self, drawn: RenderedGuess<'a>) {
        if is_match(&drawn) {
            self.best = Some(self.best.map_or(drawn, |best| best.or_better(drawn)));
        }
    }

    /// Searches around `best` for as long as that finds a clearly better one. The pyramid has its
    /// own idea of tone, so that is taken from `annealed`.
    fn follow(
        &self,
        mut best: RenderedGuess<'a>,
        annealed: Guess,
        seed: u64,
    ) -> Result<RenderedGuess<'a>> {
        for seed in seed + 1..=seed + FOLLOW_UPS {
            (self.advance)(0)?;
            if !NEAR_MISS.contains(&best.correlation) {
                break;
            }
            let before = best;
            let round = Round::close(best.guess.length, annealed.fill > 0.0);
            let start = Guess { dot: annealed.dot, fill: annealed.fill, ..best.guess };
            let population =
                self.pyramid.search(&round, seed, |_, random| perturbed(start, random));
            let found = self.pyramid.finalist(population, &round, seed);
            if let Some(guess) = found.filter(|guess| !guess.is_like(&before.guess)) {
                best = best.or_better(settle(self.reference, guess));
            }
            if best.cost() > before.cost() - 0.1 {
                break;
            }
        }
        Ok(best)
    }
}

fn is_match(drawn: &RenderedGuess<'_>) -> bool {
    let least_detail = match (drawn.render_mode, drawn.guess.idle_genes()) {
        (RenderMode::Dots { .. }, 0) => LEAST_DETAIL,
        (RenderMode::Limit { .. }, 0) => LEAST_DETAIL_OF_LIMIT,
        (RenderMode::Dots { .. }, _) => BEYOND_DOUBT,
        // What hides behind an idle gene cannot be told.
        (RenderMode::Limit { .. }, _) => return false,
    };
    let least_form =
        if drawn.reference.has_many_hues { LEAST_FORM_IN_MANY_HUES } else { LEAST_FORM };
    drawn.correlation >= least_detail
        && drawn.reference.form_correlation(&drawn.guess, drawn.render_mode) >= least_form
}
