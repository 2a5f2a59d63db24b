//! The states that undo goes back to.

use std::collections::VecDeque;

use super::edits::Edited;
use crate::fault::{Fault, Result};

const MOST_STEPS: usize = 100;

/// Changes to one key that follow each other within this many seconds are undone together.
const GESTURE: f64 = 1.0;

/// Earlier states of a piece, the latest last.
#[derive(Default)]
pub struct UndoStack {
    states: VecDeque<Edited>,
    /// The key that was changed last, and when.
    gesture: Option<(String, f64)>,
}

impl UndoStack {
    /// Keeps `state`, which a change to `path`, or with none a reload, is about to replace.
    pub fn push(&mut self, state: &Edited, path: Option<&str>, now: f64) {
        let gesture = self.gesture.take();
        let goes_on =
            gesture.is_some_and(|(last, when)| Some(&*last) == path && now < when + GESTURE);
        if !goes_on {
            if self.states.len() == MOST_STEPS {
                self.states.pop_front();
            }
            self.states.push_back(state.clone());
        }
        self.gesture = path.map(|path| (path.to_owned(), now));
    }

    /// The state before the last change.
    pub fn pop(&mut self) -> Result<Edited> {
        self.gesture = None;
        self.states.pop_back().ok_or_else(|| Fault::new("there is nothing to undo"))
    }
}
