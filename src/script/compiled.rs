//! A script that has been compiled.

use std::sync::Arc;

use rhai::{AST, Dynamic, EvalAltResult, Scope};

use super::engine;
use super::explain::explain;
use super::run::Run;
use crate::fault::{Fault, Place, Result, Source};

/// A compiled script.
pub struct Script {
    source: Arc<Source>,
    code: AST,
}

impl Script {
    /// Compiles `source`, without running it.
    pub fn compile(source: Arc<Source>) -> Result<Self> {
        match engine::compiler().compile(&source.text) {
            Ok(code) => Ok(Self { source, code }),
            Err(error) => Err(placed(&source, error.into())),
        }
    }

    /// The script's value, given the variables in `scope`.
    pub(super) fn evaluate(&self, run: Arc<Run>, scope: &mut Scope<'_>) -> Result<Dynamic> {
        let outcome = engine::for_run(run).eval_ast_with_scope(scope, &self.code);
        outcome.map_err(|error| placed(&self.source, *error))
    }

    /// Its name and text.
    pub fn source(&self) -> &Arc<Source> {
        &self.source
    }
}

fn placed(source: &Arc<Source>, error: EvalAltResult) -> Fault {
    let (fault, position) = explain(error);
    match position.line() {
        Some(line) => fault.at(&Place::of_word(source, line, position.position().unwrap_or(1))),
        None => fault.about(&source.name),
    }
}
