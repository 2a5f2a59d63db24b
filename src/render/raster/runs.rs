//! Which parts of a tile hold anything. A fractal leaves most of its rectangle empty.

use super::lanes::LANES;
use super::tile::{Patch, TILE};

const ACROSS: usize = TILE / LANES;

/// Eight pixels side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The column of the first: a multiple of eight.
    pub x: usize,
    /// Their row.
    pub y: usize,
}

/// A set of a tile's runs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Runs {
    /// For each row, a bit for each run, from the left.
    pub rows: [u16; TILE],
}

impl Runs {
    /// No pixel.
    pub const NONE: Self = Self { rows: [0; TILE] };
    /// Every pixel.
    pub const ALL: Self = Self { rows: [u16::MAX >> (u16::BITS as usize - ACROSS); TILE] };

    /// Those that `patch` touches.
    pub fn of(patch: &Patch) -> Self {
        let mut runs = Self::NONE;
        runs.add(patch);
        runs
    }

    /// Adds those that `patch` touches.
    #[inline(always)]
    pub fn add(&mut self, Patch { columns, rows }: &Patch) {
        let bits = (1_u32 << columns.end.div_ceil(LANES)) - (1 << (columns.start / LANES));
        for row in &mut self.rows[rows.clone()] {
            *row |= bits as u16;
        }
    }

    /// Adds those of `other`.
    #[inline(always)]
    pub fn include(&mut self, other: &Self) {
        for (row, other) in self.rows.iter_mut().zip(other.rows) {
            *row |= other;
        }
    }

    /// Adds the runs above and below its own.
    #[inline(always)]
    pub fn grow_by_a_row(&mut self) {
        let rows = self.rows;
        for (row, above) in self.rows[1..].iter_mut().zip(&rows) {
            *row |= above;
        }
        for (row, below) in self.rows.iter_mut().zip(&rows[1..]) {
            *row |= below;
        }
    }

    /// Those that are not in `other`.
    #[inline(always)]
    pub fn without(&self, other: &Self) -> Self {
        Self { rows: std::array::from_fn(|y| self.rows[y] & !other.rows[y]) }
    }

    /// All of them, leaving none.
    #[inline(always)]
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::NONE)
    }

    /// Whether there are none.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.rows.iter().fold(0, |any, row| any | row) == 0
    }

    /// Whether `run` is one of them.
    #[inline(always)]
    pub fn holds(&self, run: Run) -> bool {
        self.rows[run.y] >> (run.x / LANES) & 1 == 1
    }

    /// Each in reading order. They are listed first, which spares every loop over them a jump at
    /// the end of each row that the processor could not foresee.
    #[inline(always)]
    pub fn list(&self) -> RunList {
        let mut list = RunList { numbers: [0; _], count: 0 };
        for (y, row) in self.rows.iter().enumerate() {
            for (half, byte) in row.to_le_bytes().into_iter().enumerate() {
                let first = (y * ACROSS + half * 8) as u16;
                let numbers = SET_BITS[usize::from(byte)].map(|bit| first + bit);
                list.numbers[list.count..][..8].copy_from_slice(&numbers);
                list.count += byte.count_ones() as usize;
            }
        }
        list
    }
}

/// For each byte, the places of its set bits.
static SET_BITS: [[u16; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut entry = 0;
    while entry < 256 * 8 {
        let (byte, bit) = (entry / 8, entry % 8);
        if byte >> bit & 1 == 1 {
            places[byte][(byte & ((1_usize << bit) - 1)).count_ones() as usize] = bit as u16;
        }
        entry += 1;
    }
    places
};

/// See [`Runs::list`].
pub struct RunList {
    numbers: [u16; TILE * ACROSS + 8],
    count: usize,
}

impl RunList {
    /// The runs.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = Run> {
        // The second remainder changes nothing, but spares every plane a test of its bounds.
        self.numbers[..self.count].iter().map(|&number| Run {
            x: usize::from(number) % ACROSS * LANES,
            y: usize::from(number) / ACROSS % TILE,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_patch_takes_the_runs_that_it_touches() {
        let mut runs = Runs::of(&Patch { columns: 63..65, rows: 17..18 });
        runs.grow_by_a_row();
        let wanted: Vec<Run> = (16..19).flat_map(|y| [56, 64].map(|x| Run { x, y })).collect();
        assert_eq!(runs.list().iter().collect::<Vec<_>>(), wanted);
        assert!(runs.without(&Runs::ALL).is_empty());
        assert_eq!(Runs::ALL.list().iter().count() * LANES, TILE * TILE);
    }
}
