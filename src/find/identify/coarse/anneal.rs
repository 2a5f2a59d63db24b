//! Improving one guess by random changes, of which a few for the worse are kept too.

use std::collections::HashMap;

use super::level::PyramidLevel;
use crate::breed::RandomStream;
use crate::find::identify::model::Guess;

/// About the error of the true monster. Gains below it are mostly luck.
const NOISE: f32 = 0.02;

/// What each gene, each odd one and each idle one adds to a cost, as noise can be fitted with them.
const GENE_COST: f32 = 0.01;
const ODD_GENE_COST: f32 = 0.015;
const IDLE_GENE_COST: f32 = 0.03;

/// In the limit an idle gene hides a child, and so comes cheap.
const HIDING_GENE_COST: f32 = 0.3;

/// A guess, and how badly it does.
#[derive(Clone, Copy, Debug)]
pub struct ScoredGuess {
    /// The guess.
    pub guess: Guess,
    /// Mostly the logarithm of its error, so that one temperature suits every picture.
    pub cost: f32,
}

impl ScoredGuess {
    /// `guess` against `level`.
    pub fn new(level: &PyramidLevel, guess: Guess) -> Self {
        let idle_cost = if guess.fill > 0.0 { HIDING_GENE_COST } else { IDLE_GENE_COST };
        let genes = GENE_COST * guess.length as f32
            + ODD_GENE_COST * guess.odd_genes() as f32
            + idle_cost * guess.idle_genes() as f32;
        Self { guess, cost: (level.error(&guess) + NOISE).ln() + genes }
    }
}

/// Puts the best first. Each guess pays `crowding` times the logarithm of its rank among those
/// of its length, mode and direction, so that one early lead does not drive out all others.
pub fn rank(mut guesses: Vec<ScoredGuess>, crowding: f32) -> Vec<ScoredGuess> {
    guesses.sort_by(|first, second| first.cost.total_cmp(&second.cost));
    let mut counts = HashMap::new();
    let mut ranked: Vec<(f32, ScoredGuess)> = Vec::new();
    for scored in guesses {
        let Guess { length, mode, span, .. } = scored.guess;
        let count = counts.entry((length, mode, span.re + span.im > 0.0)).or_insert(0.0_f32);
        *count += 1.0;
        ranked.push((scored.cost + crowding * count.ln(), scored));
    }
    ranked.sort_by(|(first, _), (second, _)| first.total_cmp(second));
    ranked.into_iter().map(|(_, scored)| scored).collect()
}

/// `guess` after `tries` of `change`, while the temperature falls from `hottest` to `coldest`.
pub fn anneal(
    level: &PyramidLevel,
    guess: Guess,
    tries: usize,
    [hottest, coldest]: [f32; 2],
    random: &mut RandomStream,
    change: impl Fn(Guess, &mut RandomStream) -> Guess,
) -> ScoredGuess {
    let mut now = ScoredGuess::new(level, guess);
    let mut temperature = hottest;
    let cooling = (coldest / hottest).powf(1.0 / tries as f32);
    for _ in 0..tries {
        let other = change(now.guess, random);
        if other != now.guess {
            let other = ScoredGuess::new(level, other);
            if other.cost < now.cost - temperature * (random.fraction() as f32).ln() {
                now = other;
            }
        }
        temperature *= cooling;
    }
    now
}
