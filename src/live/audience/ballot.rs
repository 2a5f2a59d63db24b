//! The generation that a piece offers for votes.

use std::sync::Arc;

use crate::monster::Genome;
use crate::piece::Piece;
use crate::sketch::Moment;
use crate::sketch::herd::GenerationStep;

/// One generation of one piece's herd.
#[derive(Clone)]
pub struct Ballot {
    /// The piece.
    pub piece: Arc<Piece>,
    /// The generation, as its sketch counts them.
    pub generation: usize,
}

impl Ballot {
    /// The one that is open at `moment`, if the piece shows a herd.
    pub fn open_at(piece: &Arc<Piece>, moment: &Moment) -> Option<Self> {
        // Asking costs a run of the sketch.
        if !piece.herd().is_in_use() {
            return None;
        }
        Some(Self { piece: Arc::clone(piece), generation: piece.composer().ballot(moment)? })
    }

    /// The generation as it now stands, unless it cannot be bred.
    pub fn step(&self) -> Option<Arc<GenerationStep>> {
        self.piece.herd().visit(self.generation, |_, step| Arc::clone(step)).ok()
    }

    /// Whether it has the monsters of `step`. After an edit, another piece may.
    pub fn offers(&self, step: &GenerationStep) -> bool {
        self.step().is_some_and(|own| own.number == step.number && genomes(&own) == genomes(step))
    }
}

/// The candidates of `step`, in the order of their numbers.
pub fn genomes(step: &GenerationStep) -> Vec<Genome> {
    step.members.iter().map(|member| member.genome.clone()).collect()
}
