//! Randomness that is a function, so that any frame can be drawn alone.

use super::easing::ease;
use crate::render::mix_bits;

/// A number from 0 up to 1 for each whole `index`; a fraction counts as the whole number below it.
/// Each `stream` is another sequence. The same arguments give the same number in every release.
pub fn random(seed: u64, index: f64, stream: f64) -> f64 {
    let mut bits = 0;
    for ingredient in [seed, stream.to_bits(), index.floor() as i64 as u64] {
        bits = mix_bits((bits ^ ingredient).wrapping_add(0x9e37_79b9_7f4a_7c15));
    }
    (bits >> 11) as f64 / 2_f64.powi(53)
}

/// A curve that wanders smoothly between 0 and 1, through [`random`] at each whole `x`.
pub fn noise(seed: u64, x: f64, stream: f64) -> f64 {
    let before = random(seed, x, stream);
    let after = random(seed, x + 1.0, stream);
    before + (after - before) * ease(x - x.floor())
}

#[cfg(test)]
mod tests {
    use super::*;

    const PINNED: f64 = 0.380_345_387_289_491_74;

    #[test]
    fn a_seed_gives_the_same_numbers_for_ever() {
        assert_eq!(random(7, 3.9, 2.0), PINNED);
        assert_eq!(noise(7, 3.0, 2.0), PINNED);
        let others = [random(8, 3.0, 2.0), random(7, 4.0, 2.0), random(7, 3.0, 0.0)];
        assert!(!others.contains(&PINNED));
    }
}
