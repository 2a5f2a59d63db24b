//! Values with formulas in them.

use std::sync::Mutex;

use rhai::{AST, EvalAltResult, Scope};

use super::dynamic::number;
use super::engine::{self, ENGINE};
use super::script_fault::explain;
use crate::fault::{Fault, Result};
use crate::preset::{Entry, Kind, Value};

/// An entry whose formulas are compiled.
pub struct Moving {
    /// The key and its value as written.
    pub entry: Entry,
    kind: Kind,
    /// In the order in which they stand in the value.
    formulas: Vec<AST>,
    /// For when no earlier moment gives a value either.
    pub last_good: Mutex<Option<Value>>,
}

impl Moving {
    /// Compiles the formulas in `entry`.
    pub fn compile(entry: Entry, kind: Kind) -> Result<Self> {
        let mut formulas = Vec::new();
        let compiled = entry.value.resolve(&mut |text| {
            formulas
                .push(ENGINE.compile_expression(text).map_err(|error| fault(text, error.into()))?);
            Ok(0.0)
        });
        compiled.map_err(|fault| entry.blame(fault))?;
        Ok(Self { entry, kind, formulas, last_good: Mutex::default() })
    }

    /// Fails if a formula is wrong in itself, as opposed to giving no number just now.
    pub fn check(&self, scope: &mut Scope<'_>) -> Result<()> {
        self.evaluate(scope, |_, number| Ok(number)).map(drop)
    }

    /// The value at the moment of `scope`. A formula that leaves its range stays at the edge.
    pub fn value(&self, scope: &mut Scope<'_>) -> Result<Value> {
        let confined = |text: &str, number: f64| match number.is_finite() {
            true => Ok(self.kind.confine(number)),
            false => Err(Fault::new(format!(
                "the formula `{text}` gives {number}, so it holds its last good value"
            ))
            .fix("look for a division by zero, or the root of a negative number")),
        };
        self.kind.read(&self.evaluate(scope, confined)?).map_err(|fault| self.entry.blame(fault))
    }

    fn evaluate(
        &self,
        scope: &mut Scope<'_>,
        accept: impl Fn(&str, f64) -> Result<f64>,
    ) -> Result<Value> {
        let mut evaluated = 0;
        let value = self.entry.value.resolve(&mut |text| {
            evaluated += 1;
            let result =
                engine::run(&self.formulas[evaluated - 1], scope).and_then(|it| number(&it));
            accept(text, result.map_err(|error| fault(text, *error))?)
        });
        value.map_err(|fault| self.entry.blame(fault))
    }
}

fn fault(formula: &str, error: EvalAltResult) -> Fault {
    let shown: String = formula.chars().take(60).collect();
    (explain(error).0.about(format_args!("in the formula `{shown}`")))
        .fix("write a number, or a formula of `t` or `phase` such as \"45 + 10 * sin(t)\"")
}
