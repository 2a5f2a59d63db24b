//! Values as presets and scripts give them, before they have a type.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::breed::History;
use crate::fault::{Fault, Result};
use crate::monster::{Gene, Genome};

/// A value of a key or a parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value: the key is left to its automatic behaviour.
    Unset,
    /// True or false.
    Flag(bool),
    /// Whole or not; we make no difference.
    Number(f64),
    /// Words.
    Text(String),
    /// An expression that gives a number at each moment.
    Formula(String),
    /// Several values.
    List(Vec<Value>),
}

impl Value {
    /// A list of numbers.
    pub fn numbers(numbers: impl IntoIterator<Item = f64>) -> Self {
        Self::List(numbers.into_iter().map(Self::Number).collect())
    }

    /// A genome as a list of angles, or of pairs.
    pub(crate) fn of_genome(genome: &Genome) -> Self {
        let of_gene = |gene: &Gene| match gene.twist {
            Some(twist) => Self::numbers([gene.angle, twist]),
            None => Self::Number(gene.angle),
        };
        Self::List(genome.genes().iter().map(of_gene).collect())
    }

    /// The genome in a list of angles, or of pairs.
    pub(crate) fn genome(&self) -> Result<Genome> {
        let gene = |item: &Self| match item.items() {
            [angle, twist] => Gene { angle: angle.number(), twist: Some(twist.number()) },
            _ => Gene::flat(item.number()),
        };
        Genome::from_genes(self.items().iter().map(gene).collect())
    }

    /// A herd's history as a list of lines.
    pub(crate) fn of_history(history: &History) -> Self {
        Self::List(history.lines().into_iter().map(Self::Text).collect())
    }

    /// The history in a list of lines.
    pub(crate) fn history(&self) -> Result<History> {
        History::from_lines(self.items().iter().map(Self::text))
    }

    /// The number, or 0 for anything else.
    pub fn number(&self) -> f64 {
        if let Self::Number(number) = self { *number } else { 0.0 }
    }

    /// The text, or an empty one for anything else.
    pub fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }

    /// The items, or none for anything else.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }

    /// The item that `indexes` lead to, through lists within lists.
    pub(crate) fn item(&self, indexes: &[usize]) -> Option<&Self> {
        indexes.iter().try_fold(self, |value, &index| value.items().get(index))
    }

    /// Puts `new` in that item's place in this value of `key`, and returns what was there.
    pub(crate) fn replace_item(&mut self, key: &str, indexes: &[usize], new: Self) -> Result<Self> {
        let mut item = self;
        for &index in indexes {
            let inner = if let Self::List(items) = item { items.get_mut(index) } else { None };
            let absent =
                || Fault::new(format!("`{key}` has no such item")).fix("items count from 0");
            item = inner.ok_or_else(absent)?;
        }
        Ok(std::mem::replace(item, new))
    }

    /// Whether there is a formula anywhere in it.
    pub(crate) fn has_formula(&self) -> bool {
        matches!(self, Self::Formula(_)) || self.items().iter().any(Self::has_formula)
    }

    /// The same value with each formula replaced by what `evaluate` makes of it.
    pub(crate) fn resolve(&self, evaluate: &mut impl FnMut(&str) -> Result<f64>) -> Result<Self> {
        Ok(match self {
            Self::Formula(formula) => Self::Number(evaluate(formula)?),
            Self::List(items) => {
                Self::List(items.iter().map(|item| item.resolve(evaluate)).collect::<Result<_>>()?)
            }
            other => other.clone(),
        })
    }

    /// The number as an integer, if it is exactly one.
    pub(crate) fn as_whole(number: f64) -> Option<i64> {
        (number.fract() == 0.0 && number.abs() <= 2f64.powi(53)).then_some(number as i64)
    }
}

/// A key's path, and the indexes after it: `monster.angles.1` is gene 1.
pub fn split_path(path: &str) -> (&str, Vec<usize>) {
    let (mut key, mut indexes) = (path, Vec::new());
    while let Some((before, last)) = key.rsplit_once('.').filter(|(before, _)| before.contains('.'))
        && let Ok(index) = last.parse()
    {
        key = before;
        indexes.insert(0, index);
    }
    (key, indexes)
}

/// As TOML writes it.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unset => write!(out, "\"auto\""),
            Self::Flag(flag) => write!(out, "{flag}"),
            Self::Number(number) => match Self::as_whole(*number) {
                Some(whole) => write!(out, "{whole}"),
                None => write!(out, "{}", toml::Value::Float(*number)),
            },
            Self::Text(text) | Self::Formula(text) => {
                write!(out, "{}", toml::Value::from(text.as_str()))
            }
            Self::List(items) => {
                let items: Vec<String> = items.iter().map(Self::to_string).collect();
                write!(out, "[{}]", items.join(", "))
            }
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Unset => serializer.serialize_none(),
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Number(number) => match Self::as_whole(*number) {
                Some(whole) => whole.serialize(serializer),
                None => number.serialize(serializer),
            },
            Self::Text(text) | Self::Formula(text) => text.serialize(serializer),
            Self::List(items) => items.serialize(serializer),
        }
    }
}

/// A formula comes back as text.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        fn convert(json: serde_json::Value) -> Value {
            match json {
                serde_json::Value::Bool(flag) => Value::Flag(flag),
                serde_json::Value::Number(number) => {
                    number.as_f64().map_or(Value::Unset, Value::Number)
                }
                serde_json::Value::String(text) => Value::Text(text),
                serde_json::Value::Array(items) => {
                    Value::List(items.into_iter().map(convert).collect())
                }
                _ => Value::Unset,
            }
        }
        serde_json::Value::deserialize(deserializer).map(convert)
    }
}
