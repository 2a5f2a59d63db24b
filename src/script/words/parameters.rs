//! The words with which a script declares what a preset may set, and how long its loop is.

use rhai::{Array, Dynamic, NativeCallContext as Call};

use super::vocabulary::Vocabulary;
use crate::preset::{Kind, Value};
use crate::script::dynamic::{Outcome, from_value, number, to_value};
use crate::script::run::Run;
use crate::sketch::Parameter;

/// Adds the words.
pub fn register(words: &mut Vocabulary) {
    type Ranged = fn(f64, f64) -> Kind;
    for (word, ranged) in [("param", Kind::Number as Ranged), ("whole_param", Kind::Whole)] {
        words.add(
            word,
            move |call: Call<'_>,
                  name: &str,
                  default: Dynamic,
                  min: Dynamic,
                  max: Dynamic,
                  help: &str| {
                let default = to_value(&default)?;
                let mut kind = ranged(number(&min)?, number(&max)?);
                if let Value::List(_) = default {
                    kind = Kind::List(Box::new(kind));
                }
                declare(&call, name, &default, kind, help)
            },
        );
    }
    words.add(
        "param",
        |call: Call<'_>, name: &str, default: Dynamic, choices: Array, help: &str| {
            let kind = Kind::Choice(choices.iter().map(Dynamic::to_string).collect());
            declare(&call, name, &to_value(&default)?, kind, help)
        },
    );
    words.add("param", |call: Call<'_>, name: &str, default: Dynamic, help: &str| {
        let default = to_value(&default)?;
        declare(&call, name, &default, kind_like(&default), help)
    });
    words.add("duration", |call: Call<'_>, seconds: Dynamic| {
        let seconds = Kind::Number(0.001, 86_400.0).read(&to_value(&seconds)?)?.number();
        Run::of(&call).draw(|drawing| {
            drawing.duration = Some(seconds);
            Ok(())
        })
    });
}

fn kind_like(value: &Value) -> Kind {
    match value {
        Value::Flag(_) => Kind::Flag,
        Value::Text(_) => Kind::Text,
        Value::List(items) => Kind::List(Box::new(match items.first() {
            Some(Value::List(_)) => Kind::Genome,
            first => first.map_or(Kind::ANY_NUMBER, kind_like),
        })),
        _ => Kind::ANY_NUMBER,
    }
}

/// Notes the parameter, and gives the preset's value for it or else its default.
fn declare(
    call: &Call<'_>,
    name: &str,
    default: &Value,
    kind: Kind,
    help: &str,
) -> Outcome<Dynamic> {
    Run::of(call).draw(|drawing| {
        let default = kind.read(default).map_err(|fault| fault.about("the default"))?;
        let value = from_value(drawing.given.get(name).unwrap_or(&default));
        if drawing.parameters.iter().all(|known| known.name != name) {
            drawing.parameters.push(Parameter {
                name: name.into(),
                default,
                kind,
                help: help.into(),
            });
        }
        Ok(value)
    })
}
