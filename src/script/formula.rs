//! Values with formulas in them.

use std::sync::Arc;

use rhai::{AST, Dynamic, Engine, EvalAltResult, Scope};

use super::dynamic::number;
use super::engine;
use super::explain::explain;
use super::run::Run;
use crate::fault::{Fault, Result};
use crate::preset::{Entry, Kind, Value};
use crate::sketch::Cue;

/// What formulas see at one moment.
pub struct FormulaScope {
    engine: Engine,
    variables: Scope<'static>,
}

impl FormulaScope {
    /// For the moment of `cue`.
    pub fn new(cue: &Cue) -> Self {
        Self { engine: engine::for_run(Arc::new(Run::reading(cue))), variables: engine::scope(cue) }
    }
}

/// The compiled formulas in one key's value.
pub struct Formulas {
    entry: Entry,
    kind: Kind,
    /// In the order in which they stand in the value.
    compiled: Vec<AST>,
}

impl Formulas {
    /// Compiles the formulas in `entry`, whose key takes this `kind` of value.
    pub fn compile(entry: Entry, kind: Kind) -> Result<Self> {
        let compiler = engine::compiler();
        let mut compiled = Vec::new();
        let outcome = entry.value.resolve(&mut |text| {
            compiled.push(
                compiler.compile_expression(text).map_err(|error| fault(text, error.into()))?,
            );
            Ok(0.0)
        });
        outcome.map_err(|fault| entry.blame(fault))?;
        Ok(Self { entry, kind, compiled })
    }

    /// The key and its value as written.
    pub fn entry(&self) -> &Entry {
        &self.entry
    }

    /// Fails if a formula is wrong in itself, as opposed to giving no number just now.
    pub fn check(&self, scope: &mut FormulaScope) -> Result<()> {
        self.evaluate(scope, |_, number| Ok(number)).map(drop)
    }

    /// The value at the moment of `scope`. A formula that leaves its range stays at the edge.
    pub fn value(&self, scope: &mut FormulaScope) -> Result<Value> {
        let confined = |text: &str, number: f64| {
            if number.is_finite() {
                return Ok(self.kind.confine(number));
            }
            let message =
                format!("the formula `{text}` gives {number}, so it holds its last good value");
            Err(Fault::new(message)
                .fix("look for a division by zero, or the root of a negative number"))
        };
        self.kind.read(&self.evaluate(scope, confined)?).map_err(|fault| self.entry.blame(fault))
    }

    fn evaluate(
        &self,
        scope: &mut FormulaScope,
        accept: impl Fn(&str, f64) -> Result<f64>,
    ) -> Result<Value> {
        let mut next = 0;
        let value = self.entry.value.resolve(&mut |text| {
            let code = &self.compiled[next];
            next += 1;
            let result = scope.engine.eval_ast_with_scope::<Dynamic>(&mut scope.variables, code);
            let result = result.and_then(|value| number(&value));
            accept(text, result.map_err(|error| fault(text, *error))?)
        });
        value.map_err(|fault| self.entry.blame(fault))
    }
}

fn fault(formula: &str, error: EvalAltResult) -> Fault {
    let shown: String = formula.chars().take(60).collect();
    let (fault, _) = explain(error);
    fault
        .about(format_args!("in the formula `{shown}`"))
        .fix("write a number, or a formula of `t` or `phase` such as \"45 + 10 * sin(t)\"")
}
