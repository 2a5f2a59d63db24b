//! Who came from whom. A monster never changes: each mutation, migration or edit makes a new one.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::features::Features;
use crate::monster::{Genome, Monster};

/// A monster's number in its herd, in order of birth.
pub type Id = usize;

/// How a monster came to be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    /// Drawn at random, or imported.
    Founder,
    /// Bit n of `from_second` says that gene n is the second parent's.
    Child { parents: [Id; 2], from_second: u64 },
    /// Its parent, with one gene drawn anew.
    Mutant { parent: Id, gene: usize },
    /// Its parent, with a gene of the donor's put in, moved to the longer population.
    Gained { parent: Id, gene: usize, donor: Id },
    /// Its parent, with a gene taken out, moved to the shorter population.
    Lost { parent: Id, gene: usize },
    /// Its parent, changed by hand.
    Edited { parent: Id },
    /// Its parent again, in a flood.
    Copy { parent: Id },
}

impl Origin {
    /// The monsters that gave genes, the main one first.
    pub fn parents(&self) -> Vec<Id> {
        match *self {
            Self::Founder => Vec::new(),
            Self::Child { parents, .. } => parents.to_vec(),
            Self::Gained { parent, donor, .. } => vec![parent, donor],
            Self::Mutant { parent, .. }
            | Self::Lost { parent, .. }
            | Self::Edited { parent }
            | Self::Copy { parent } => vec![parent],
        }
    }
}

/// Where one gene came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Nobody.
    Founding,
    /// The first parent.
    First,
    /// The second parent.
    Second,
    /// A mutation or an edit.
    Changed,
    /// Another population.
    Migrated,
}

impl Mark {
    /// Those that a family tree explains.
    pub const LEGEND: [Self; 4] = [Self::First, Self::Second, Self::Changed, Self::Migrated];

    /// Its colour in a family tree, as `0xRRGGBB`.
    pub fn color(self) -> u32 {
        match self {
            Self::Founding => 0x9698a2,
            Self::First => 0xffaa46,
            Self::Second => 0x50aaff,
            Self::Changed => 0xff4f9a,
            Self::Migrated => 0x5ae18c,
        }
    }

    /// What it says of a gene.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Founding => "a founder's",
            Self::First => "first parent",
            Self::Second => "second parent",
            Self::Changed => "mutated or edited",
            Self::Migrated => "migrated",
        }
    }

    /// The marks that stand for the two parents of a monster with these.
    pub fn of_parents(marks: &[Self]) -> [Self; 2] {
        [Self::First, if marks.contains(&Self::Migrated) { Self::Migrated } else { Self::Second }]
    }
}

/// A monster as it is stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Birth(pub Genome, pub Origin);

/// A monster that lives in a herd, or once did.
#[derive(Clone, Debug)]
pub struct Individual {
    /// Its form.
    pub monster: Monster,
    /// How it came to be.
    pub origin: Origin,
    /// When.
    pub generation: usize,
    features: OnceLock<Box<Features>>,
}

impl Individual {
    pub(super) fn new(monster: Monster, origin: Origin, generation: usize) -> Self {
        Self { monster, origin, generation, features: OnceLock::new() }
    }

    /// When and how it came to be, in a few words.
    pub fn summary(&self) -> String {
        let how = match self.origin {
            Origin::Founder => "founder".to_owned(),
            Origin::Child { .. } => "child".to_owned(),
            Origin::Mutant { gene, .. } => format!("gene {gene} mutated"),
            Origin::Gained { gene, .. } => format!("migrated, gaining gene {gene}"),
            Origin::Lost { gene, .. } => format!("migrated, losing gene {gene}"),
            Origin::Edited { .. } => "edited".to_owned(),
            Origin::Copy { .. } => "copy".to_owned(),
        };
        format!("gen. {}, {how}", self.generation)
    }

    /// Its measurements, taken when they are first asked for.
    pub fn features(&self) -> &Features {
        self.features.get_or_init(|| Box::new(Features::of(&self.monster)))
    }

    /// Where each gene came from, given the first parent's genome.
    pub(super) fn marks(&self, parent: &Genome) -> Vec<Mark> {
        let mark = |(index, own)| match self.origin {
            Origin::Founder => Mark::Founding,
            Origin::Child { from_second, .. } if from_second >> index & 1 == 1 => Mark::Second,
            Origin::Mutant { gene, .. } if gene == index => Mark::Changed,
            Origin::Gained { gene, .. } if gene == index => Mark::Migrated,
            Origin::Edited { .. } if parent.gene(index) != own => Mark::Changed,
            _ => Mark::First,
        };
        self.monster.genome.genes().iter().copied().enumerate().map(mark).collect()
    }
}
