//! A sketch that is a Rhai script. The whole script is run once for each frame.

use std::sync::Arc;

use rhai::{AST, EvalAltResult};

use super::drawing::Drawing;
use super::engine::{self, ENGINE};
use super::script_fault::explain;
use super::{Cue, Parameter, Sketch};
use crate::fault::{Fault, Place, Result, Source};
use crate::preset::Settings;
use crate::render::Scene;

/// A compiled script.
pub struct Script {
    source: Arc<Source>,
    code: AST,
}

impl Script {
    /// Compiles `source`, without running it.
    pub fn compile(source: Arc<Source>) -> Result<Self> {
        match ENGINE.compile(&source.text) {
            Ok(code) => Ok(Self { source, code }),
            Err(error) => Err(placed(&source, error.into())),
        }
    }

    fn run(&self, cue: &Cue) -> (Result<()>, Drawing) {
        let mut scope = engine::scope(cue);
        scope.push("monster", cue.settings.layer.clone());
        let (outcome, drawing) = Drawing::during(cue, || engine::run(&self.code, &mut scope));
        (outcome.map(drop).map_err(|error| placed(&self.source, *error)), drawing)
    }
}

fn placed(source: &Arc<Source>, error: EvalAltResult) -> Fault {
    let (fault, position) = explain(error);
    match position.line() {
        Some(line) => fault.at(&Place::of_word(source, line, position.position().unwrap_or(1))),
        None => fault.about(&source.name),
    }
}

impl Sketch for Script {
    fn parameters(&self, settings: &Settings) -> Result<Vec<Parameter>> {
        // A script may well fail with its defaults and work with the preset's values.
        match self.run(&Cue::opening(settings)) {
            (Err(fault), drawing) if drawing.parameters.is_empty() => Err(fault),
            (_, drawing) => Ok(drawing.parameters),
        }
    }

    fn duration(&self, cue: &Cue) -> Result<Option<f64>> {
        let (outcome, drawing) = self.run(cue);
        outcome.map(|()| drawing.duration)
    }

    fn scene(&self, cue: &Cue) -> Result<Scene> {
        let (outcome, drawing) = self.run(cue);
        outcome.map(|()| drawing.scene)
    }
}
