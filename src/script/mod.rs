//! The Rhai host: a thin binding of `sketch/`.
//!
//! A `compiled` script is run as a `sketch` or as a `judge`, and a `formula` is one expression in a
//! preset. Each gets a sandboxed `engine` that carries the state of that one `run`, which the
//! `words/` reach through their call. `dynamic` converts values, and `explain` errors.

mod compiled;
mod dynamic;
mod engine;
mod explain;
mod formula;
mod judge;
mod run;
mod sketch;
mod words;

pub use compiled::Script;
pub use formula::{FormulaScope, Formulas};
pub use judge::ScriptJudge;
