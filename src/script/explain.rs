//! Rhai's errors, put in our words.

use rhai::{EvalAltResult, Position};

use super::engine::MAX_STEPS;
use crate::fault::Fault;

/// The fault behind `error`, and the innermost position that Rhai knows for it.
pub fn explain(mut error: EvalAltResult) -> (Fault, Position) {
    let position = error.take_position();
    let fault = match error {
        EvalAltResult::ErrorInFunctionCall(_, _, inner, _) => {
            let (fault, inside) = explain(*inner);
            return (fault, inside.or_else(position));
        }
        EvalAltResult::ErrorRuntime(thrown, _) => {
            thrown.clone().try_cast().unwrap_or_else(|| Fault::new(thrown.to_string()))
        }
        EvalAltResult::ErrorTooManyOperations(_) | EvalAltResult::ErrorTerminated(..) => {
            Fault::new(format!("the script takes more than {MAX_STEPS} steps or a second a frame"))
                .fix("look for a loop that never ends; scripts arrange monsters, not points")
        }
        EvalAltResult::ErrorStackOverflow(_) => Fault::new("functions call each other too deeply")
            .fix("look for a function that calls itself without end"),
        EvalAltResult::ErrorVariableNotFound(name, _) => {
            Fault::new(format!("unknown variable `{name}`"))
                .fix("check the spelling; inside a `fn`, pass `t` and other values as arguments")
        }
        EvalAltResult::ErrorFunctionNotFound(signature, _) => {
            Fault::new(format!("there is no function `{}`", plain_types(&signature)))
                .fix("check its name and its arguments; `floor(x)` makes a number whole")
        }
        EvalAltResult::ErrorMismatchDataType(wanted, got, _) if wanted == "i64" => {
            Fault::new(format!("a whole number is needed here, not a {}", plain_types(&got)))
                .fix("round it with `floor(…)`")
        }
        EvalAltResult::ErrorArrayBounds(length, index, _) => {
            Fault::new(format!("a list of {length} has no item {index}"))
                .fix("items count from 0; `% list.len()` wraps round")
        }
        EvalAltResult::ErrorDataTooLarge(what, _) => {
            Fault::new(format!("{} is past the limit", what.to_lowercase())).fix("keep less")
        }
        EvalAltResult::ErrorParsing(reason, _) => {
            Fault::new(reason.to_string()).fix("check the syntax here and just before")
        }
        other => Fault::new(other.to_string()),
    };
    (fault, position)
}

fn plain_types(signature: &str) -> String {
    (signature.replace("&str | ImmutableString | String", "text"))
        .replace("i64", "whole number")
        .replace("f64", "decimal")
}
