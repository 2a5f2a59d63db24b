//! Long work, as seen from another thread.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use crate::fault::{Fault, Result};

/// How far an export has come, what it has to say, and a way to stop it.
///
/// An export runs on the thread that calls it. Share its task with another thread to watch it or
/// stop it, or pass `&Task::default()` to do neither.
///
/// ```
/// use fractal_monsters::{Library, RecordOptions, Request, Task, record_loop};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("endless.gif");
/// let piece = Library::default().open(&Request::new("sweep").set("canvas.size=64x36"))?;
/// let task = Task::default();
/// task.stop();
/// assert!(record_loop(&piece, &path, &RecordOptions::default(), &task).is_err());
/// assert!(!path.exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Task {
    done: AtomicUsize,
    total: AtomicUsize,
    is_stopped: AtomicBool,
    notes: Mutex<Vec<String>>,
}

impl Task {
    /// Says how many steps the job has.
    pub(crate) fn begin(&self, steps: usize) {
        self.total.store(steps, Relaxed);
        self.done.store(0, Relaxed);
    }

    /// Counts finished steps. Fails if the job was asked to stop.
    pub(crate) fn advance(&self, steps: usize) -> Result<()> {
        self.done.fetch_add(steps, Relaxed);
        if self.is_stopped() { Err(Fault::new("stopped before the end")) } else { Ok(()) }
    }

    /// Says what share is done, for a job that has no steps to count.
    pub(crate) fn reach(&self, share: f64) {
        let done = (share * 1000.0) as usize;
        if done > self.done.load(Relaxed) {
            self.total.store(1000, Relaxed);
            self.done.store(done, Relaxed);
        }
    }

    /// From 0 to 1. It starts again with each pass, as when a GIF is made smaller to fit.
    pub fn progress(&self) -> f64 {
        (self.done.load(Relaxed) as f64 / self.total.load(Relaxed).max(1) as f64).min(1.0)
    }

    /// Asks the job to stop at its next step. It then fails, and leaves no unfinished file.
    pub fn stop(&self) {
        self.is_stopped.store(true, Relaxed);
    }

    /// Whether it was asked to stop.
    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    /// Leaves a remark for the user.
    pub(crate) fn note(&self, note: impl Into<String>) {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).push(note.into());
    }

    /// The remarks for the user since the last call, such as that a GIF was resampled.
    pub fn take_notes(&self) -> Vec<String> {
        std::mem::take(&mut self.notes.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_follows_the_steps_until_it_is_stopped() {
        let task = Task::default();
        assert_eq!(task.progress(), 0.0);
        task.begin(4);
        task.advance(1).unwrap();
        assert_eq!(task.progress(), 0.25);
        task.stop();
        assert!(task.advance(1).is_err());
    }

    #[test]
    fn a_share_never_goes_back() {
        let task = Task::default();
        task.reach(0.5);
        task.reach(0.25);
        assert_eq!(task.progress(), 0.5);
    }

    #[test]
    fn a_note_is_taken_once() {
        let task = Task::default();
        task.note("padded");
        assert_eq!(task.take_notes(), ["padded"]);
        assert!(task.take_notes().is_empty());
    }
}
