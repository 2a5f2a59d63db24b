//! Long work, as seen from another thread.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use crate::fault::{Fault, Result};

/// How far a job has come, what it has to say, and a way to stop it.
#[derive(Debug, Default)]
pub struct Task {
    done: AtomicUsize,
    total: AtomicUsize,
    is_stopped: AtomicBool,
    notes: Mutex<Vec<String>>,
}

impl Task {
    /// Says how many steps the job has.
    pub fn begin(&self, steps: usize) {
        self.total.store(steps, Relaxed);
        self.done.store(0, Relaxed);
    }

    /// Counts finished steps. Fails if the job was asked to stop.
    pub fn advance(&self, steps: usize) -> Result<()> {
        self.done.fetch_add(steps, Relaxed);
        if self.is_stopped() { Err(Fault::new("stopped before the end")) } else { Ok(()) }
    }

    /// Says what share is done, for a job that has no steps to count.
    pub fn reach(&self, share: f64) {
        let done = (share * 1000.0) as usize;
        if done > self.done.load(Relaxed) {
            self.total.store(1000, Relaxed);
            self.done.store(done, Relaxed);
        }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.done.load(Relaxed) as f64 / self.total.load(Relaxed).max(1) as f64).min(1.0)
    }

    /// Asks the job to stop at its next step.
    pub fn stop(&self) {
        self.is_stopped.store(true, Relaxed);
    }

    /// Whether it was asked to stop.
    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    /// Leaves a remark for the user.
    pub fn note(&self, note: impl Into<String>) {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).push(note.into());
    }

    /// The remarks left since the last call.
    pub fn take_notes(&self) -> Vec<String> {
        std::mem::take(&mut self.notes.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
