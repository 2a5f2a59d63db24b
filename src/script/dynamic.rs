//! Between Rhai's values and ours.

use rhai::{Array, Dynamic, EvalAltResult, Map, Position};

use crate::fault::Fault;
use crate::monster::Genome;
use crate::preset::Value;

/// What a function that scripts call gives back.
pub type Outcome<T> = Result<T, Box<EvalAltResult>>;

/// A fault, carried through the script to be given its place there.
impl From<Fault> for Box<EvalAltResult> {
    fn from(fault: Fault) -> Self {
        EvalAltResult::ErrorRuntime(Dynamic::from(fault), Position::NONE).into()
    }
}

/// Either kind of number.
pub fn number(value: &Dynamic) -> Outcome<f64> {
    match (value.as_float(), value.as_int()) {
        (Ok(decimal), _) => Ok(decimal),
        (_, Ok(whole)) => Ok(whole as f64),
        _ => Err(Fault::new(format!("`{value}` is not a number")).into()),
    }
}

/// A whole number as an integer, so that it can count and index; any other as a float.
pub fn from_number(number: f64) -> Dynamic {
    Value::as_whole(number).map_or(Dynamic::from_float(number), Dynamic::from_int)
}

/// A script's value as ours.
pub fn to_value(value: &Dynamic) -> Outcome<Value> {
    nested_value(value, 8)
}

fn nested_value(value: &Dynamic, nesting_left: usize) -> Outcome<Value> {
    if let Some(items) = value.read_lock::<Array>().filter(|_| nesting_left > 0) {
        let items = items.iter().map(|item| nested_value(item, nesting_left - 1));
        return items.collect::<Outcome<_>>().map(Value::List);
    }
    if let Some(genome) = value.read_lock::<Genome>() {
        return Ok(Value::of_genome(&genome));
    }
    Ok(match value.as_bool() {
        Ok(flag) => Value::Flag(flag),
        _ if value.is_unit() => Value::Unset,
        _ if value.is_string() => Value::Text(value.to_string()),
        _ => Value::Number(number(value)?),
    })
}

/// Our value as a script's.
pub fn from_value(value: &Value) -> Dynamic {
    match value {
        Value::Unset => "auto".into(),
        Value::Flag(flag) => (*flag).into(),
        Value::Number(number) => from_number(*number),
        Value::Text(text) | Value::Formula(text) => text.into(),
        Value::List(items) => Dynamic::from_array(items.iter().map(from_value).collect()),
    }
}

/// An object with these fields.
pub fn map<const COUNT: usize>(fields: [(&str, Dynamic); COUNT]) -> Dynamic {
    Dynamic::from_map(fields.into_iter().map(|(name, value)| (name.into(), value)).collect::<Map>())
}
