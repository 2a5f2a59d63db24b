//! Values with formulas in them.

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
        Ok(Self { entry, kind, formulas })
    }

    /// The value at the moment of `scope`. A formula that leaves its range stays at the edge.
    pub fn value(&self, scope: &mut Scope<'_>) -> Result<Value> {
        let mut evaluated = 0;
        let value = self.entry.value.resolve(&mut |text| {
            evaluated += 1;
            let result =
                engine::run(&self.formulas[evaluated - 1], scope).and_then(|it| number(&it));
            match result.map_err(|error| fault(text, *error))? {
                number if number.is_finite() => Ok(self.kind.confine(number)),
                number => Err(Fault::new(format!("the formula `{text}` gives {number}"))
                    .fix("look for a division by zero, or the root of a negative number")),
            }
        });
        value.and_then(|value| self.kind.read(&value)).map_err(|fault| self.entry.blame(fault))
    }
}

fn fault(formula: &str, error: EvalAltResult) -> Fault {
    let shown: String = formula.chars().take(60).collect();
    (explain(error).0.about(format_args!("in the formula `{shown}`")))
        .fix("write a number, or a formula of `t` or `phase` such as \"45 + 10 * sin(t)\"")
}
