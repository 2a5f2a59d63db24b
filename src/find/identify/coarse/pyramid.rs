//! Annealing a population of guesses up an image pyramid, and dropping the worst on the way.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::anneal::{ScoredGuess, anneal, rank};
use super::level::PyramidLevel;
use super::moves::{large_move, perturbed, small_move};
use crate::breed::RandomStream;
use crate::find::identify::model::Guess;
use crate::find::identify::rounds::Round;
use crate::find::picture::ScalarImage;

/// Ever finer levels: how many cells have ink, and how many cells there are to a point.
const LEVELS: [(f32, f32); 5] =
    [(100.0, 2.0), (150.0, 1.5), (400.0, 1.0), (1500.0, 1.0), (5000.0, 1.0)];

/// How often a population is thinned. The temperature halves from the first stage to the last.
const STAGES: usize = 12;
const FIRST_TEMPERATURE: f32 = 0.1;

/// What the best of a population go through.
struct Refinement {
    /// An index into [`LEVELS`].
    level: usize,
    count: usize,
    tries_per_gene: usize,
    temperature: f32,
    /// A guess that ends with a larger error is dropped.
    worst_error: f32,
}

const REFINEMENTS: [Refinement; 4] = [
    Refinement { level: 1, count: 8, tries_per_gene: 60, temperature: 0.05, worst_error: 0.2 },
    Refinement { level: 2, count: 4, tries_per_gene: 120, temperature: 0.04, worst_error: 0.25 },
    Refinement { level: 3, count: 2, tries_per_gene: 80, temperature: 0.03, worst_error: 0.25 },
    Refinement { level: 4, count: 2, tries_per_gene: 25, temperature: 0.01, worst_error: 0.3 },
];

/// The levels of one picture, each made when it is first needed.
pub struct Pyramid<'a> {
    ink: &'a ScalarImage,
    made: [OnceLock<PyramidLevel>; LEVELS.len()],
}

impl<'a> Pyramid<'a> {
    /// From darkness, 0 to 1.
    pub fn new(ink: &'a ScalarImage) -> Self {
        Self { ink, made: Default::default() }
    }

    fn get(&self, index: usize) -> &PyramidLevel {
        let (cells, grain) = LEVELS[index];
        self.made[index].get_or_init(|| PyramidLevel::new(self.ink, cells, grain))
    }

    /// The guesses that outlast a round, the best first. `newcomer` makes one of a given length.
    /// The result depends on `seed`, and not on the number of cores.
    pub fn search(
        &self,
        round: &Round,
        seed: u64,
        newcomer: impl Fn(usize, &mut RandomStream) -> Guess,
    ) -> Vec<ScoredGuess> {
        // A stream's name is part of its key: another name would give other results.
        let mut random = RandomStream::new(seed, "crowd", [0, 0]);
        let lengths = round.lengths.clone().cycle().take(round.population);
        let mut guesses: Vec<Guess> = lengths.map(|length| newcomer(length, &mut random)).collect();
        let mut scored = Vec::new();
        for stage in 0..STAGES {
            let level = self.get(round.levels[2 * stage / STAGES]);
            let temperature = FIRST_TEMPERATURE * 0.5_f32.powf(stage as f32 / (STAGES - 1) as f32);
            let tries = round.tries / STAGES / guesses.len();
            let run = |(at, guess): (usize, &Guess)| {
                let mut random = RandomStream::new(seed, "leaps", [stage as u64, at as u64]);
                let change = |guess, random: &mut RandomStream| large_move(guess, round, random);
                anneal(level, *guess, tries, [temperature; 2], &mut random, change)
            };
            scored = rank(guesses.par_iter().enumerate().map(run).collect(), 0.07);
            guesses = next_population(&scored, &mut random);
        }
        scored
    }

    /// The best that finer levels make of the guesses from `round`, unless all are far off.
    pub fn finalist(
        &self,
        mut scored: Vec<ScoredGuess>,
        round: &Round,
        seed: u64,
    ) -> Option<Guess> {
        for refinement in &REFINEMENTS {
            if refinement.level >= round.levels[1] {
                scored = self.refine(scored, refinement, seed)?;
            }
        }
        scored.first().map(|best| best.guess)
    }

    fn refine(
        &self,
        scored: Vec<ScoredGuess>,
        refinement: &Refinement,
        seed: u64,
    ) -> Option<Vec<ScoredGuess>> {
        let Refinement { count, tries_per_gene, temperature, worst_error, .. } = *refinement;
        let level = self.get(refinement.level);
        let run = |(at, scored): (usize, ScoredGuess)| {
            let mut random = RandomStream::new(seed, "steps", [refinement.level as u64, at as u64]);
            let change = |guess, random: &mut RandomStream| small_move(guess, level.cell(), random);
            let tries = tries_per_gene * (scored.guess.length + 4);
            let temperatures = [temperature, temperature / 8.0];
            anneal(level, scored.guess, tries, temperatures, &mut random, change)
        };
        let mut scored: Vec<ScoredGuess> =
            rank(scored, 0.3).into_par_iter().take(count).enumerate().map(run).collect();
        scored.retain(|scored| level.error(&scored.guess) < worst_error);
        if scored.is_empty() { None } else { Some(rank(scored, 0.0)) }
    }
}

/// The better half of a population, and fewer copies of them than were dropped, most perturbed.
fn next_population(ranked: &[ScoredGuess], random: &mut RandomStream) -> Vec<Guess> {
    let kept = ranked.len().div_ceil(2);
    let successor = |at: usize| {
        let guess = ranked[at % kept].guess;
        if at >= kept && random.happens(0.7) {
            perturbed(guess, random)
        } else {
            Guess { pinned: 0, ..guess }
        }
    };
    (0..(ranked.len() * 7).div_ceil(8)).map(successor).collect()
}
