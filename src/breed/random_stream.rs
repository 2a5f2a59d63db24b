//! Randomness that is the same for ever: a named generator, and our own ways of drawing from it.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A stream of random choices.
pub struct RandomStream(ChaCha8Rng);

impl RandomStream {
    /// The stream for one `purpose` (its first eight letters count) at one `occasion`. No state
    /// is carried from one occasion to the next, so a restart changes nothing.
    pub fn new(seed: u64, purpose: &str, occasion: [u64; 2]) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..16].copy_from_slice(&occasion[0].to_le_bytes());
        key[16..24].copy_from_slice(&occasion[1].to_le_bytes());
        for (slot, letter) in key[24..].iter_mut().zip(purpose.bytes()) {
            *slot = letter;
        }
        Self(ChaCha8Rng::from_seed(key))
    }

    /// From 0 up to `count`.
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.0.next_u64()) * count as u128) >> 64) as usize
    }

    /// From 0 up to 1.
    pub fn fraction(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// True with this probability.
    pub fn happens(&mut self, probability: f64) -> bool {
        self.fraction() < probability
    }

    /// Two different numbers from 0 up to `count`, which is at least 2.
    pub fn two_below(&mut self, count: usize) -> [usize; 2] {
        let first = self.below(count);
        [first, (first + 1 + self.below(count - 1)) % count]
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stream_depends_on_its_seed_its_purpose_and_its_occasion() {
        let first = |seed, purpose, occasion| RandomStream::new(seed, purpose, occasion).fraction();
        let usual = first(1, "evolve", [0, 0]);
        assert_eq!(usual, first(1, "evolve", [0, 0]));
        assert_ne!(usual, first(2, "evolve", [0, 0]));
        assert_ne!(usual, first(1, "flood", [0, 0]));
        assert_ne!(usual, first(1, "evolve", [1, 0]));
        assert_ne!(usual, first(1, "evolve", [0, 1]));
    }
}
