//! The order of the search: short genomes first, then those that herds breed, then all in turn.

use std::ops::RangeInclusive;

/// How many rounds a search has unless told otherwise.
pub const USUAL_ROUNDS: usize = 32;

/// So many rounds try only short genomes.
pub const QUICK_ROUNDS: usize = 3;

/// So many rounds take gene 0 from the grid, as trying every degree takes as long as they do.
pub const ROUNDS_ON_GRID: usize = 5;

/// The annealing of one population.
#[derive(Clone, Debug)]
pub struct Round {
    /// Of the genomes that it tries.
    pub lengths: RangeInclusive<usize>,
    /// How many guesses it starts with.
    pub population: usize,
    /// How many changes it tries in all.
    pub tries: usize,
    /// Whether genes may leave the grid.
    pub is_free: bool,
    /// Whether it tries the limit, at any fill, rather than dots.
    pub has_fill: bool,
    /// The pyramid's levels for its first half and of its second.
    pub levels: [usize; 2],
}

const SHORT: Round = Round {
    lengths: 1..=8,
    population: 512,
    tries: 80_000,
    is_free: false,
    has_fill: false,
    levels: [0, 1],
};
const BRED: Round =
    Round { lengths: 14..=16, population: 128, tries: 150_000, is_free: true, ..SHORT };
const SIMPLEST: Round = Round { lengths: 1..=1, population: 64, tries: 2000, ..SHORT };
const MIDDLING: Round = Round { lengths: 9..=13, ..BRED };

const OPENING: [Round; 4] = [
    SIMPLEST,
    Round { lengths: 2..=4, population: 256, tries: 20_000, ..SHORT },
    Round { lengths: 5..=8, population: 256, tries: 40_000, ..SHORT },
    BRED,
];

const CYCLE: [Round; 14] = [
    SHORT,
    BRED.finer(),
    SIMPLEST,
    Round { has_fill: true, ..SIMPLEST },
    Round { has_fill: true, ..SHORT },
    MIDDLING,
    BRED,
    Round { is_free: true, ..SHORT },
    Round { lengths: 5..=8, ..BRED }.finer(),
    BRED.finer(),
    MIDDLING.finer(),
    Round { has_fill: true, ..BRED },
    SHORT.finer(),
    BRED,
];

impl Round {
    /// All rounds, without end. Most try dots, or the limit if that is likelier.
    pub fn all(is_limit_likelier: bool) -> impl Iterator<Item = Self> {
        let rounds = OPENING.into_iter().chain(CYCLE.into_iter().cycle());
        rounds.map(move |round| Self { has_fill: round.has_fill != is_limit_likelier, ..round })
    }

    /// Searches for a plainer genome than a match's.
    pub fn second_opinions(has_fill: bool) -> [Self; 3] {
        [1..=2, 3..=4, 5..=8].map(|lengths| {
            Self { lengths, population: 256, tries: 40_000, has_fill, ..SHORT }.finer()
        })
    }

    /// For guesses of `length` that are nearly right.
    pub fn close(length: usize, has_fill: bool) -> Self {
        Self {
            lengths: length..=length,
            population: 64,
            tries: 3000 * length,
            has_fill,
            levels: [1, 2],
            ..BRED
        }
    }

    /// A small gene 0 makes a spiral of many small copies, which the coarsest level blurs.
    const fn finer(self) -> Self {
        Self { tries: self.tries * 2 / 3, levels: [1, 2], ..self }
    }
}
