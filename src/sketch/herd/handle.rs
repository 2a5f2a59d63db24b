//! A sketch's way to its herd during one frame.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::generation_step::GenerationStep;
use super::live_herd::LiveHerd;
use crate::fault::{Fault, Result};
use crate::monster::Genome;

/// A sketch's way to the herd that its preset's `[evolution]` table breeds.
#[derive(Clone)]
pub struct HerdHandle {
    herd: Arc<LiveHerd>,
    /// The earliest generation that was asked for.
    asked: Arc<AtomicUsize>,
    /// The generation that the sketch says takes votes.
    ballot: Arc<OnceLock<usize>>,
    /// Whether this is only to learn those two, so that any generation will do.
    is_probe: bool,
}

impl HerdHandle {
    /// How `generation`, counted from 0, becomes the next. The herd is bred that far if need be;
    /// more than 2,000 generations at a leap are refused.
    pub fn generation(&self, generation: usize) -> Result<Arc<GenerationStep>> {
        self.herd.visit(self.note(generation), |_, step| Arc::clone(step))
    }

    /// The genomes from a monster's oldest ancestor down to it. With no `monster`, it is the
    /// champion of `generation`.
    pub fn lineage(&self, generation: usize, monster: Option<usize>) -> Result<Vec<Genome>> {
        self.herd.visit(self.note(generation), |herd, step| {
            let id = monster.unwrap_or(step.champion_id);
            if id >= herd.individuals().len() {
                return Err(Fault::new(format!("the herd has no monster {id}"))
                    .fix("`monsters breed` shows their numbers"));
            }
            let mut line: Vec<Genome> =
                herd.line(id).into_iter().map(|id| herd.genome(id).clone()).collect();
            line.dedup();
            Ok(line)
        })?
    }

    /// Says which generation takes the audience's votes. The first call in a frame counts.
    pub fn open_ballot(&self, generation: usize) {
        self.ballot.get_or_init(|| generation);
    }

    /// A handle that has been asked for nothing yet.
    pub(crate) fn new(herd: &Arc<LiveHerd>) -> Self {
        let asked = Arc::new(usize::MAX.into());
        Self { herd: Arc::clone(herd), asked, ballot: Arc::default(), is_probe: false }
    }

    /// The same, but it answers with generation 0 and so never breeds far.
    pub(crate) fn probe(herd: &Arc<LiveHerd>) -> Self {
        Self { is_probe: true, ..Self::new(herd) }
    }

    /// The earliest generation that was asked for.
    pub(crate) fn asked(&self) -> Option<usize> {
        Some(self.asked.load(Ordering::Relaxed)).filter(|&asked| asked != usize::MAX)
    }

    /// The generation that takes votes: the sketch's choice, or else the one after those on show.
    pub(crate) fn ballot(&self) -> Option<usize> {
        self.ballot.get().copied().or(self.asked().map(|asked| asked + 1))
    }

    fn note(&self, generation: usize) -> usize {
        self.asked.fetch_min(generation, Ordering::Relaxed);
        if self.is_probe { 0 } else { generation }
    }
}

impl fmt::Debug for HerdHandle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("HerdHandle").finish_non_exhaustive()
    }
}
