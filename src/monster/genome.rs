//! The list of angles that makes a monster.

use std::fmt;
use std::sync::Arc;

use crate::fault::{Fault, Result};

/// The most genes that a genome may have. A mix of two lengths needs their least common multiple;
/// past this it is cut short, which still leaves the first twelve levels exact.
pub const MAX_GENES: usize = 4096;

/// The same gene as `degrees`, in (−90°, 90°].
pub fn wrap_angle(degrees: f64) -> f64 {
    90.0 - (90.0 - degrees).rem_euclid(180.0)
}

/// One or more finite angles in degrees, which repeat for ever.
#[derive(Clone, Debug, PartialEq)]
pub struct Genome {
    angles: Arc<[f64]>,
}

impl Genome {
    /// Refuses an empty list, more than 4,096 genes, and angles that are not finite.
    pub fn new(angles: Vec<f64>) -> Result<Self> {
        if angles.is_empty() || angles.len() > MAX_GENES {
            let message = format!("a genome has 1 to {MAX_GENES} angles, not {}", angles.len());
            return Err(Fault::new(message).fix("write a list of angles, such as [45, -45]"));
        }
        match angles.iter().find(|angle| !angle.is_finite()) {
            Some(angle) => Err(Fault::new(format!("`{angle}` is not an angle"))
                .fix("use an ordinary number of degrees")),
            None => Ok(Self { angles: angles.into() }),
        }
    }

    /// The Harter–Heighway dragon.
    pub fn dragon() -> Self {
        Self { angles: [45.0, -45.0].into() }
    }

    /// The angles, as they were given.
    pub fn angles(&self) -> &[f64] {
        &self.angles
    }

    /// The angle at any index of the endless repetition.
    pub fn angle(&self, index: usize) -> f64 {
        self.angles[index % self.angles.len()]
    }

    /// The genome `amount` of the way to `other`, each gene turning the shorter way round.
    pub fn mix(&self, other: &Self, amount: f64) -> Self {
        match amount {
            ..=0.0 => self.clone(),
            1.0.. => other.clone(),
            _ => self.turned(&self.turn_to(other), amount),
        }
    }

    /// The shortest turn of each gene that leads to `other`.
    pub(crate) fn turn_to(&self, other: &Self) -> Self {
        self.zip(other, |from, to| wrap_angle(wrap_angle(to) - wrap_angle(from)))
    }

    /// This genome after `amount` of a `turn`.
    pub(crate) fn turned(&self, turn: &Self, amount: f64) -> Self {
        self.zip(turn, |angle, turn| angle + turn * amount)
    }

    fn zip(&self, other: &Self, join: impl Fn(f64, f64) -> f64) -> Self {
        let (ours, theirs) = (self.angles.len(), other.angles.len());
        let common = (1..=theirs).map(|copies| copies * ours).find(|total| total % theirs == 0);
        let length = common.unwrap_or(ours * theirs).min(MAX_GENES);
        Self { angles: (0..length).map(|at| join(self.angle(at), other.angle(at))).collect() }
    }
}

/// Angles to a tenth of a degree, for captions: `30, -60.5`.
impl fmt::Display for Genome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, angle) in self.angles.iter().enumerate() {
            let separator = if index == 0 { "" } else { ", " };
            write!(out, "{separator}{}", (wrap_angle(*angle) * 10.0).round() / 10.0 + 0.0)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn genome(angles: &[f64]) -> Genome {
        Genome::new(angles.to_vec()).unwrap()
    }

    #[test]
    fn a_mix_turns_the_shorter_way_round() {
        assert_eq!(genome(&[80.0]).mix(&genome(&[-80.0]), 0.5), genome(&[90.0]));
        assert_eq!(genome(&[10.0]).mix(&genome(&[-10.0]), 0.5), genome(&[0.0]));
    }

    #[test]
    fn a_mix_of_two_lengths_repeats_both_until_they_agree() {
        let mixed = genome(&[0.0, 20.0]).mix(&genome(&[0.0, 40.0, 80.0]), 0.5);
        assert_eq!(mixed.angles(), [0.0, 30.0, 40.0, 10.0, 20.0, 50.0]);
    }

    #[test]
    fn empty_huge_and_endless_genomes_are_refused() {
        for angles in [vec![], vec![1.0; MAX_GENES + 1], vec![f64::NAN], vec![f64::INFINITY]] {
            assert!(Genome::new(angles).is_err());
        }
    }
}
