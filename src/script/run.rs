//! The state of one run of a script or of a preset's formulas.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use rhai::NativeCallContext;

use super::dynamic::Outcome;
use crate::fault::{Fault, Result};
use crate::preset::Value;
use crate::scene::Frame;
use crate::sketch::herd::HerdHandle;
use crate::sketch::{Cue, Parameter, Signals};

/// What the words of a script read and write.
#[derive(Default)]
pub struct Run {
    /// The seed of its random numbers.
    pub seed: u64,
    /// The inputs so far.
    pub signals: Signals,
    /// Only a sketch has one.
    drawing: Mutex<Option<Drawing>>,
}

/// What a sketch's script was given, and what it has made so far.
pub struct Drawing {
    /// The preset's values for its parameters.
    pub given: BTreeMap<String, Value>,
    /// Its herd.
    pub herd: HerdHandle,
    /// The parameters that it declared.
    pub parameters: Vec<Parameter>,
    /// The duration that it declared.
    pub duration: Option<f64>,
    /// What it drew.
    pub frame: Frame,
}

impl Run {
    /// For code that has no moment, and cannot draw.
    pub fn timeless(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }

    /// For the formulas of `cue`, which cannot draw.
    pub fn reading(cue: &Cue) -> Self {
        Self { signals: cue.moment.signals.clone(), ..Self::timeless(cue.settings.seed) }
    }

    /// For the sketch of `cue`.
    pub fn drawing(cue: &Cue) -> Self {
        let drawing = Drawing {
            given: cue.params.clone(),
            herd: cue.herd.clone(),
            parameters: Vec::new(),
            duration: None,
            frame: cue.settings.blank_frame(),
        };
        Self { drawing: Mutex::new(Some(drawing)), ..Self::reading(cue) }
    }

    /// The run that a word was called in.
    pub fn of(call: &NativeCallContext<'_>) -> Arc<Self> {
        let run = call.tag().and_then(|tag| tag.read_lock::<Arc<Self>>());
        run.map(|run| Arc::clone(&run)).unwrap_or_default()
    }

    /// Lets `edit` change the drawing.
    pub fn draw<T>(&self, edit: impl FnOnce(&mut Drawing) -> Result<T>) -> Outcome<T> {
        let mut drawing = self.drawing.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(edit(drawing.as_mut().ok_or_else(only_sketches)?)?)
    }

    /// What was drawn, once the script has ended.
    pub fn finish(&self) -> Result<Drawing> {
        self.drawing.lock().unwrap_or_else(PoisonError::into_inner).take().ok_or_else(only_sketches)
    }
}

fn only_sketches() -> Fault {
    Fault::new("only a sketch can do this, not a formula")
}
