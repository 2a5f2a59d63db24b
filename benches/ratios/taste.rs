//! How many votes the taste judge needs to get as far as the plain scheme gets in 600.
//!
//! The voters are simulated. Each has a hidden appeal for every monster, scaled to a deviation of 1
//! among random ones, and prefers the better of two with the logistic of 1.5 times the difference:
//! so it gets about one duel in four of random monsters wrong.

use fractal_monsters::internals::{
    Action, Herd, Individual, Judge, RandomStream, Rules, Taste, Vote, Votes,
};
use rayon::prelude::*;

use crate::timing::percentile;

const PLAIN_VOTES: usize = 600;
const SEEDS: std::ops::Range<u64> = 100..115;

/// The plain scheme is given whichever of these votes a generation serves it best.
const PLAIN_PACES: [usize; 4] = [15, 30, 60, 120];

/// Taste breeds ahead, three generations, after each this many votes.
const TASTE_PACE: usize = 20;

type Appeal = fn(&Individual) -> f64;

const VOTERS: [(&str, Appeal); 6] = [
    ("bold: large and solid", |individual| {
        individual.features().coverage + 0.4 * individual.features().solidity
    }),
    ("lacy: holes, no dust", |individual| {
        individual.features().holes - 0.5 * individual.features().dust
    }),
    ("slender, of middling dimension", |individual| {
        -(individual.features().dimension - 1.5).abs()
            - (individual.features().roundness - 0.4).abs()
    }),
    ("symmetric and whole", |individual| {
        individual.features().symmetry * individual.features().unity
    }),
    ("not expressible: like the seahorse", |individual| {
        likeness(individual, [30.0, -60.0, 60.0, -60.0])
    }),
    ("not expressible: zigzag genes", |individual| {
        let angles = individual.monster.genome.angles();
        angles.windows(2).filter(|pair| pair[0] * pair[1] < 0.0).count() as f64
            / angles.len() as f64
    }),
];

/// Minus the mean distance between the two curves' points of level 6, taken in order.
fn likeness(individual: &Individual, ideal: [f64; 4]) -> f64 {
    use fractal_monsters::internals::plain_rule::segments;
    use fractal_monsters::{Genome, Monster, Point};
    let points = |genome: Genome| {
        let mut points = Vec::new();
        let monster = Monster { depth: Some(6.0), ..Monster::new(genome) };
        segments(&monster, Point::ZERO, Point::ONE, &mut |_, end| points.push(end));
        points
    };
    let ideal = points(Genome::new(ideal.to_vec()).unwrap());
    -points(individual.monster.genome.clone())
        .iter()
        .zip(ideal)
        .map(|(a, b)| (a - b).norm())
        .sum::<f64>()
        / 64.0
}

/// How far a herd has come.
struct VotingResult {
    votes: usize,
    /// The mean of its members'.
    appeal: f64,
}

struct SimulatedVoter {
    appeal: Appeal,
    mean: f64,
    deviation: f64,
}

impl SimulatedVoter {
    fn new(appeal: Appeal, strangers: &[Individual]) -> Self {
        let average = |of: &dyn Fn(f64) -> f64| {
            strangers.iter().map(|individual| of(appeal(individual))).sum::<f64>()
                / strangers.len() as f64
        };
        let mean = average(&|value| value);
        Self { appeal, mean, deviation: average(&|value| (value - mean).powi(2)).sqrt() }
    }

    fn rates(&self, herd: &Herd, id: usize) -> f64 {
        ((self.appeal)(&herd.individuals()[id]) - self.mean) / self.deviation
    }

    /// Breeds after each round of `pace` votes, until `is_done`.
    fn breeds(
        &self,
        seed: u64,
        pace: usize,
        uses_taste: bool,
        is_done: impl Fn(&VotingResult) -> bool,
    ) -> VotingResult {
        let mut herd = Herd::new(&Rules { seed, ..Rules::default() }).unwrap();
        let mut taste = Taste::default();
        let mut random = RandomStream::new(seed, "voter", [0, 0]);
        loop {
            for _ in 0..pace {
                let [mut winner, mut loser] = if uses_taste {
                    taste.duel(&herd, &mut random)
                } else {
                    herd.random_duel(&mut random)
                };
                let lead = self.rates(&herd, winner) - self.rates(&herd, loser);
                if !random.happens(1.0 / (1.0 + (-1.5 * lead).exp())) {
                    std::mem::swap(&mut winner, &mut loser);
                }
                herd.apply(Action::Vote(Vote { winner, loser: Some(loser) })).unwrap();
            }
            for _ in 0..if uses_taste { 3 } else { 1 } {
                let fitness = if uses_taste { taste.fitness(&herd) } else { Votes.fitness(&herd) };
                herd.apply(herd.evolve(&fitness.unwrap()).0).unwrap();
            }
            let members = herd.members();
            let appeal =
                members.iter().map(|&id| self.rates(&herd, id)).sum::<f64>() / members.len() as f64;
            let result = VotingResult { votes: herd.votes().len(), appeal };
            if is_done(&result) {
                return result;
            }
        }
    }
}

fn median_over_seeds(run: impl Fn(u64) -> f64 + Sync + Send) -> f64 {
    percentile(&mut SEEDS.into_par_iter().map(run).collect::<Vec<_>>(), 50)
}

pub fn votes_needed() {
    let founders =
        |seed| Herd::new(&Rules { seed, ..Rules::default() }).unwrap().individuals().to_vec();
    let strangers: Vec<Individual> = (0..8).flat_map(founders).collect();
    println!(
        "| simulated voter | plain, {PLAIN_VOTES} votes: appeal | its best pace | taste: votes to match | share |"
    );
    for (name, appeal) in VOTERS {
        let voter = SimulatedVoter::new(appeal, &strangers);
        let plain = |pace| {
            let is_done = |result: &VotingResult| result.votes >= PLAIN_VOTES;
            (median_over_seeds(|seed| voter.breeds(seed, pace, false, is_done).appeal), pace)
        };
        let by_pace = PLAIN_PACES.map(plain).into_iter();
        let (goal, pace) =
            by_pace.max_by(|(first, _), (second, _)| first.total_cmp(second)).unwrap();
        let is_done = |result: &VotingResult| result.appeal >= goal || result.votes > PLAIN_VOTES;
        let votes =
            median_over_seeds(|seed| voter.breeds(seed, TASTE_PACE, true, is_done).votes as f64);
        let more = if votes > PLAIN_VOTES as f64 { " or more" } else { "" };
        println!(
            "| {name} | {goal:.2} | {pace} | {votes}{more} | {:.2} |",
            votes / PLAIN_VOTES as f64
        );
    }
}
