//! Keys and values with their places, from a TOML document or the command line.

use std::ops::Range;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::effect_keys::effect_table;
use super::keys;
use super::value::Value;
use crate::fault::{Fault, Place, Result, Source};

/// One key that was given a value.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its path: `monster.depth`.
    pub key: String,
    /// What it was given.
    pub value: Value,
    /// Where the key was written.
    pub key_place: Place,
    /// Where the value was written.
    pub place: Place,
    /// Whether it comes from the command line or the stage, rather than the file.
    pub is_override: bool,
}

impl Entry {
    /// For a change that was made on stage. Its text is only for faults to point into.
    pub(super) fn of_change(key: &str, value: &Value) -> Self {
        let source = Source::new("a change on stage", format!("{key} = {value}"));
        Self {
            key: key.to_owned(),
            value: value.clone(),
            key_place: Place::new(&source, 0..key.len()),
            place: Place::new(&source, key.len() + " = ".len()..source.text.len()),
            is_override: true,
        }
    }

    /// Points `fault` at this entry's value, and names its key.
    pub fn blame(&self, fault: Fault) -> Fault {
        fault.about(format_args!("`{}`", self.key)).at(&self.place)
    }
}

/// A change to a preset, written `key=value` as after `--set`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Override(pub String);

impl Override {
    /// A value that is not TOML is taken as text, so that shells need no second pair of quotes.
    pub(super) fn entry(&self) -> Result<Entry> {
        let source = Source::new("command line", &self.0);
        let Some((key, text)) = self.0.split_once('=') else {
            return Err(Fault::new("`--set` needs a key, `=` and a value")
                .fix("write it as in `--set monster.depth=20`")
                .at(&Place::new(&source, 0..self.0.len())));
        };
        let place = Place::new(&source, key.len() + 1..self.0.len());
        let value = match DeValue::parse(text.trim()).map(|parsed| convert(&parsed)) {
            Ok(Ok(value)) => value,
            _ => Value::Text(text.trim().to_owned()),
        };
        let key_place = Place::new(&source, 0..key.len());
        Ok(Entry { key: key.trim().to_owned(), value, key_place, place, is_override: true })
    }
}

/// The entries of a document, in the order in which they were written.
pub fn of_document(source: &Arc<Source>) -> Result<Vec<Entry>> {
    let place = |span: Range<usize>| Place::new(source, span);
    let document = DeTable::parse(&source.text).map_err(|error| {
        let span = error.span().unwrap_or_default();
        Fault::new(error.message()).fix(syntax_fix(source, &span)).at(&place(span))
    })?;
    let mut written = Vec::new();
    for (name, value) in document.get_ref() {
        match value.get_ref() {
            DeValue::Table(table) if keys::is_table(name.get_ref()) => {
                for (key, value) in table {
                    match value.get_ref() {
                        DeValue::Table(inputs) if name.get_ref() == "effects" => {
                            let path = format!("effects.{}", effect_table(key.get_ref()));
                            for (input, value) in inputs {
                                written.push((format!("{path}.{input}"), input, value));
                            }
                        }
                        _ => written.push((format!("{name}.{key}"), key, value)),
                    }
                }
            }
            DeValue::Table(_) => {
                return Err(keys::unknown_table(name.get_ref()).at(&place(name.span())));
            }
            _ => written.push((name.to_string(), name, value)),
        }
    }
    written.sort_by_key(|(_, name, _)| name.span().start);
    let entry = |(key, name, value): (String, &Spanned<_>, &Spanned<DeValue<'_>>)| {
        let key_place = place(name.span());
        let value_place = place(value.span());
        let value = convert(value).map_err(|(fault, span)| fault.at(&place(span)))?;
        Ok(Entry { key, value, key_place, place: value_place, is_override: false })
    };
    written.into_iter().map(entry).collect()
}

fn convert(value: &Spanned<DeValue<'_>>) -> Result<Value, (Fault, Range<usize>)> {
    let refuse = |message: &str, fix: &str| (Fault::new(message).fix(fix), value.span());
    let number = |number: Option<f64>| {
        (number.filter(|number| number.is_finite()).map(Value::Number))
            .ok_or_else(|| refuse("this number cannot be used", "use a smaller, ordinary number"))
    };
    match value.get_ref() {
        DeValue::String(text) => Ok(Value::Text(text.to_string())),
        DeValue::Boolean(flag) => Ok(Value::Flag(*flag)),
        DeValue::Float(float) => number(float.as_str().parse().ok()),
        DeValue::Integer(whole) => {
            number(i64::from_str_radix(whole.as_str(), whole.radix()).ok().map(|it| it as f64))
        }
        DeValue::Array(items) => {
            items.iter().map(convert).collect::<Result<_, _>>().map(Value::List)
        }
        DeValue::Datetime(_) => Err(refuse("a date does not fit here", "put it in quotes")),
        DeValue::Table(_) => Err(refuse("a table does not fit here", "write `key = value`")),
    }
}

/// The likeliest cure for a line that is not TOML.
fn syntax_fix(source: &Source, span: &Range<usize>) -> &'static str {
    let before = &source.text[..source.text.floor_char_boundary(span.start)];
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    let line = source.text[line_start..].lines().next().unwrap_or_default();
    let value = line.split_once('=').map(|(_, value)| value.trim());
    let is_decimal_comma =
        |value: &str| value.split_once(',').is_some_and(|(whole, _)| whole.parse::<i64>().is_ok());
    match value {
        _ if line.contains(['“', '”', '‘', '’', '„']) => {
            "replace the curly quotes with straight ones, \""
        }
        _ if line.starts_with("```") => "remove the ``` lines, which came along with the paste",
        _ if line.contains('\u{a0}') => "replace the no-break space with an ordinary one",
        Some(value) if value.contains('\\') => {
            "a backslash starts an escape between \"…\"; use single quotes, or forward slashes"
        }
        Some(value) if value.contains(['°', '−', '–', ';']) => {
            "put pasted angles in quotes, as in angles = \"45°, −30°\""
        }
        Some(value) if is_decimal_comma(value) => {
            "write decimals with a point, 22.5, and lists in brackets, [22, 5]"
        }
        Some(value) if value.starts_with('#') => "put a colour in quotes, as in \"#ff8800\"",
        Some(value) if value.starts_with(['.', '-']) || value.ends_with('.') => {
            "a number needs a digit on each side of its point, and a formula needs quotes"
        }
        Some(value) if value.starts_with('[') => {
            "put commas between the items of a list, formulas in quotes, and `]` at the end"
        }
        _ if before.matches('[').count() > before.matches(']').count() => {
            "a `[` before this is still open: close it with `]`"
        }
        _ => "write each key once, as `key = value`, with text in quotes and lists in brackets",
    }
}
