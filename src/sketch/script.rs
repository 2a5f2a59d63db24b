//! A sketch that is a Rhai script. The whole script is run once for each frame.

use std::sync::Arc;

use rhai::{AST, Dynamic, EvalAltResult, Scope};

use super::drawing::Drawing;
use super::engine::{self, ENGINE};
use super::script_fault::explain;
use super::{Cue, Parameter, Sketch};
use crate::fault::{Fault, Place, Result, Source};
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

    /// The script's value, given the variables in `scope`.
    pub fn evaluate(&self, scope: &mut Scope<'_>) -> Result<Dynamic> {
        engine::run(&self.code, scope).map_err(|error| placed(&self.source, *error))
    }

    /// Its name and text.
    pub fn source(&self) -> &Arc<Source> {
        &self.source
    }

    fn run(&self, cue: &Cue) -> (Result<()>, Drawing) {
        let (mut scope, _attending) = (engine::scope(cue), super::motion::attend(cue));
        scope.push("monster", cue.settings.layer.clone());
        Drawing::during(cue, || self.evaluate(&mut scope).map(drop))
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
    fn parameters(&self, cue: &Cue) -> Result<Vec<Parameter>> {
        // A script may well fail with its defaults and work with the preset's values.
        match self.run(cue) {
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
