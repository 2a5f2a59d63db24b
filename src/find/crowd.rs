//! Annealing a crowd of guesses, from the coarsest shading to the finest, and dropping the worst.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::anneal::{Rated, anneal, leap, rank, shaken, step};
use super::guess::Guess;
use super::map::Map;
use super::rounds::Round;
use super::shading::Shading;
use crate::breed::Chance;

/// Ever finer shadings: how many cells have ink, and how many cells there are to a point.
const SHADINGS: [(f32, f32); 5] =
    [(100.0, 2.0), (150.0, 1.5), (400.0, 1.0), (1500.0, 1.0), (5000.0, 1.0)];

/// How often a crowd is thinned, and the heat of its first stage. That of its last is half.
const STAGES: usize = 12;
const FIRST_HEAT: f32 = 0.1;

/// What the best of a crowd go through.
struct Refinement {
    fineness: usize,
    count: usize,
    tries_per_gene: usize,
    heat: f32,
    /// A guess that ends with a larger error is dropped.
    worst_error: f32,
}

const REFINEMENTS: [Refinement; 4] = [
    Refinement { fineness: 1, count: 8, tries_per_gene: 60, heat: 0.05, worst_error: 0.2 },
    Refinement { fineness: 2, count: 4, tries_per_gene: 120, heat: 0.04, worst_error: 0.25 },
    Refinement { fineness: 3, count: 2, tries_per_gene: 80, heat: 0.03, worst_error: 0.25 },
    Refinement { fineness: 4, count: 2, tries_per_gene: 25, heat: 0.01, worst_error: 0.3 },
];

/// The shadings of one picture, each made when it is first needed.
pub struct Shadings<'a> {
    ink: &'a Map,
    made: [OnceLock<Shading>; SHADINGS.len()],
}

impl<'a> Shadings<'a> {
    /// From darkness, 0 to 1.
    pub fn new(ink: &'a Map) -> Self {
        Self { ink, made: Default::default() }
    }

    fn get(&self, fineness: usize) -> &Shading {
        let (cells, grain) = SHADINGS[fineness];
        self.made[fineness].get_or_init(|| Shading::new(self.ink, cells, grain))
    }

    /// The guesses that outlast a round, the best first. `newcomer` makes one of a given length.
    /// The result depends on `seed`, and not on the number of cores.
    pub fn search(
        &self,
        round: &Round,
        seed: u64,
        newcomer: impl Fn(usize, &mut Chance) -> Guess,
    ) -> Vec<Rated> {
        let mut chance = Chance::new(seed, "crowd", [0, 0]);
        let lengths = round.lengths.clone().cycle().take(round.crowd);
        let mut guesses: Vec<Guess> = lengths.map(|length| newcomer(length, &mut chance)).collect();
        let mut rated = Vec::new();
        for stage in 0..STAGES {
            let shading = self.get(round.fineness[2 * stage / STAGES]);
            let heat = FIRST_HEAT * 0.5_f32.powf(stage as f32 / (STAGES - 1) as f32);
            let tries = round.tries / STAGES / guesses.len();
            let run = |(at, guess): (usize, &Guess)| {
                let mut chance = Chance::new(seed, "leaps", [stage as u64, at as u64]);
                let change = |guess, chance: &mut Chance| leap(guess, round, chance);
                anneal(shading, *guess, tries, [heat; 2], &mut chance, change)
            };
            rated = rank(guesses.par_iter().enumerate().map(run).collect(), 0.07);
            guesses = heirs(&rated, &mut chance);
        }
        rated
    }

    /// The best that finer shadings make of the guesses from `round`, unless all are far off.
    pub fn finalist(&self, rated: Vec<Rated>, round: &Round, seed: u64) -> Option<Guess> {
        let mut refinements = REFINEMENTS.iter().filter(|it| it.fineness >= round.fineness[1]);
        let refined = refinements
            .try_fold(rated, |rated, refinement| self.refine(rated, refinement, seed))?;
        refined.first().map(|it| it.guess)
    }

    fn refine(&self, rated: Vec<Rated>, refinement: &Refinement, seed: u64) -> Option<Vec<Rated>> {
        let Refinement { fineness, count, tries_per_gene, heat, worst_error } = *refinement;
        let shading = self.get(fineness);
        let run = |(at, rated): (usize, Rated)| {
            let mut chance = Chance::new(seed, "steps", [fineness as u64, at as u64]);
            let change = |guess, chance: &mut Chance| step(guess, shading.cell(), chance);
            let tries = tries_per_gene * (rated.guess.length + 4);
            anneal(shading, rated.guess, tries, [heat, heat / 8.0], &mut chance, change)
        };
        let mut rated: Vec<Rated> =
            rank(rated, 0.3).into_par_iter().take(count).enumerate().map(run).collect();
        rated.retain(|it| shading.error(&it.guess) < worst_error);
        (!rated.is_empty()).then(|| rank(rated, 0.0))
    }
}

/// The better half of a crowd, and fewer copies of them than were dropped, most of them shaken.
fn heirs(ranked: &[Rated], chance: &mut Chance) -> Vec<Guess> {
    let kept = ranked.len().div_ceil(2);
    let heir = |at: usize| {
        let guess = ranked[at % kept].guess;
        if at >= kept && chance.happens(0.7) {
            shaken(guess, chance)
        } else {
            Guess { pinned: 0, ..guess }
        }
    };
    (0..(ranked.len() * 7).div_ceil(8)).map(heir).collect()
}
