//! The order of the search: short genomes first, then those that herds breed, then all in turn.

use std::ops::RangeInclusive;

/// How many rounds a search has unless told otherwise.
pub const USUAL_ROUNDS: usize = 24;

/// So many rounds take gene 0 from the grid, as trying every degree takes as long as they do.
pub const ROUNDS_ON_GRID: usize = 4;

/// One crowd's search.
#[derive(Clone, Debug)]
pub struct Round {
    /// Of the genomes that it tries.
    pub lengths: RangeInclusive<usize>,
    /// How many guesses it starts with.
    pub crowd: usize,
    /// How many changes it tries in all.
    pub tries: usize,
    /// Whether genes may leave the grid.
    pub is_free: bool,
    /// The shadings of its first half and of its second.
    pub fineness: [usize; 2],
}

impl Round {
    /// Round `number`, counted from 0.
    pub fn numbered(number: usize) -> Self {
        let short = |lengths, crowd, tries| Self {
            lengths,
            crowd,
            tries,
            is_free: false,
            fineness: [0, 1],
        };
        let long = |lengths| Self { is_free: true, ..short(lengths, 128, 150_000) };
        match number {
            0 => short(1..=4, 256, 20_000),
            1 => short(5..=8, 256, 40_000),
            2 => long(14..=16),
            _ => match number % 10 {
                3 => short(1..=8, 512, 80_000),
                4 | 2 => long(14..=16),
                5 => long(9..=13),
                6 | 9 => long(14..=16).finer(),
                7 => Self { is_free: true, ..short(1..=8, 512, 80_000) },
                8 => long(5..=8).finer(),
                0 => long(9..=13).finer(),
                _ => short(1..=8, 512, 80_000).finer(),
            },
        }
    }

    /// For guesses of `length` that are nearly right.
    pub fn close(length: usize) -> Self {
        Self {
            lengths: length..=length,
            crowd: 32,
            tries: 1500 * length,
            is_free: true,
            fineness: [2, 2],
        }
    }

    /// A small gene 0 makes a spiral of many small copies, which the coarsest shading blurs.
    fn finer(self) -> Self {
        Self { tries: self.tries * 2 / 3, fineness: [1, 2], ..self }
    }
}
