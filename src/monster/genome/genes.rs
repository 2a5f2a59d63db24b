//! Genes, genomes, and the way from one genome to another.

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

/// One step of a genome, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gene {
    /// The angle at the segment's start.
    pub angle: f64,
    /// In space, the apex's turn about the segment. The plane ignores it.
    pub twist: Option<f64>,
}

impl Gene {
    /// A gene of the plane.
    pub const fn flat(angle: f64) -> Self {
        Self { angle, twist: None }
    }
}

/// One or more genes, which repeat for ever.
#[derive(Clone, Debug, PartialEq)]
pub struct Genome {
    genes: Arc<[Gene]>,
}

impl Genome {
    /// A genome of the plane; see [`Self::from_genes`].
    pub fn new(angles: Vec<f64>) -> Result<Self> {
        Self::from_genes(angles.into_iter().map(Gene::flat).collect())
    }

    /// Refuses an empty list, more than 4,096 genes, and numbers that are not finite.
    pub fn from_genes(genes: Vec<Gene>) -> Result<Self> {
        if genes.is_empty() || genes.len() > MAX_GENES {
            let message = format!("a genome has 1 to {MAX_GENES} angles, not {}", genes.len());
            return Err(Fault::new(message).fix("write a list of angles, such as [45, -45]"));
        }
        let mut numbers = genes.iter().flat_map(|gene| [gene.angle, gene.twist.unwrap_or(0.0)]);
        match numbers.find(|number| !number.is_finite()) {
            Some(angle) => Err(Fault::new(format!("`{angle}` is not an angle"))
                .fix("use an ordinary number of degrees")),
            None => Ok(Self { genes: genes.into() }),
        }
    }

    /// For genes that come from valid genomes, in a number that is known to be allowed.
    pub(crate) fn recombined(genes: impl IntoIterator<Item = Gene>) -> Self {
        Self { genes: genes.into_iter().collect() }
    }

    /// The Harter–Heighway dragon.
    pub fn dragon() -> Self {
        Self::recombined([45.0, -45.0].map(Gene::flat))
    }

    /// The genes, as they were given.
    pub fn genes(&self) -> &[Gene] {
        &self.genes
    }

    /// The genes' angles.
    pub fn angles(&self) -> Vec<f64> {
        self.genes.iter().map(|gene| gene.angle).collect()
    }

    /// As text that reads back as this very genome.
    pub fn exactly(&self) -> String {
        let text = |gene: &Gene| match gene.twist {
            Some(twist) => format!("{}/{twist}", gene.angle),
            None => gene.angle.to_string(),
        };
        self.genes.iter().map(text).collect::<Vec<_>>().join(", ")
    }

    /// The gene at any index of the endless repetition.
    pub fn gene(&self, index: usize) -> Gene {
        self.genes[index % self.genes.len()]
    }

    /// The genome `amount` of the way to `other`, each gene turning the shorter way round.
    pub fn mix(&self, other: &Self, amount: f64) -> Self {
        if amount >= 1.0 {
            other.clone()
        } else if amount > 0.0 {
            self.turned(&self.turn_to(other), amount)
        } else {
            self.clone()
        }
    }

    /// The shortest turn of each gene that leads to `other`.
    pub(crate) fn turn_to(&self, other: &Self) -> Self {
        self.zip(other, |from, to, period| {
            period / 2.0 - (period / 2.0 - (to % period - from % period)).rem_euclid(period)
        })
    }

    /// This genome after `amount` of a `turn`.
    pub(crate) fn turned(&self, turn: &Self, amount: f64) -> Self {
        self.zip(turn, |angle, turn, _| angle + turn * amount)
    }

    /// `join` is given two angles or two twists, and the degrees after which they repeat.
    fn zip(&self, other: &Self, join: impl Fn(f64, f64, f64) -> f64) -> Self {
        let ours = self.genes.len();
        let theirs = other.genes.len();
        let common = (1..=theirs).map(|copies| copies * ours).find(|total| total % theirs == 0);
        let length = common.unwrap_or(ours * theirs).min(MAX_GENES);
        Self::recombined((0..length).map(|index| {
            let first = self.gene(index);
            let second = other.gene(index);
            let twist = match (first.twist, second.twist) {
                (None, None) => None,
                (from, to) => Some(join(from.unwrap_or(0.0), to.unwrap_or(0.0), 360.0)),
            };
            Gene { angle: join(first.angle, second.angle, 180.0), twist }
        }))
    }
}

/// To a tenth of a degree, for captions: `30, -60.5`, or in space `45/180, 45/0`.
impl fmt::Display for Genome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = |degrees: f64| (degrees * 10.0).round() / 10.0 + 0.0;
        for (index, gene) in self.genes.iter().enumerate() {
            if index > 0 {
                write!(out, ", ")?;
            }
            write!(out, "{}", tenths(wrap_angle(gene.angle)))?;
            if let Some(twist) = gene.twist {
                write!(out, "/{}", tenths(twist))?;
            }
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
