//! What a key or a parameter accepts.

use std::fmt;

use super::binding::Binding;
use super::value::Value;
use crate::fault::{Fault, Result};
use crate::monster::Genome;
use crate::scene::{Color, Palette, Paper, Size, millimetres};

/// The longest text of a key, in bytes.
const MAX_TEXT_LENGTH: usize = 4096;

/// A set of values, and the other ways in which people write them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// True or false.
    Flag,
    /// A number from the first to the second.
    Number(f64, f64),
    /// A whole number from the first to the second.
    Whole(f64, f64),
    /// Any text.
    Text,
    /// One of these words.
    Choice(Vec<String>),
    /// A CSS colour.
    Color,
    /// Red, green, blue and opacity from 0 to 1, or a CSS colour that gives them.
    Rgba,
    /// A width and a height in pixels.
    Size,
    /// A palette's name, or a list of colours.
    Palette,
    /// Millimetres, or a length with its unit.
    Length,
    /// What a MIDI control or an OSC address does.
    Binding,
    /// What was done to a herd on stage.
    History,
    /// A sheet of paper.
    Paper,
    /// A list of angles, or their text.
    Genome,
    /// A list of any length.
    List(Box<Kind>),
    /// A list of exactly this length.
    Tuple(usize, Box<Kind>),
    /// That, or `"auto"` to leave it unset.
    Optional(Box<Kind>),
}

impl Kind {
    /// Any finite number.
    pub const ANY_NUMBER: Self = Self::Number(f64::MIN, f64::MAX);

    pub(crate) const FRACTION: Self = Self::Number(0.0, 1.0);

    /// One of these words.
    pub fn choice(words: &[&str]) -> Self {
        Self::Choice(words.iter().map(|&word| word.to_owned()).collect())
    }

    /// This, or `"auto"`.
    pub fn or_auto(self) -> Self {
        Self::Optional(Box::new(self))
    }

    /// `value` in its plain form, or why it is not of this kind.
    pub fn read(&self, value: &Value) -> Result<Value> {
        let read_all = |kind: &Self, items: &[Value]| {
            items.iter().map(|item| kind.read(item)).collect::<Result<_>>().map(Value::List)
        };
        match (self, value) {
            (Self::Optional(_), _) if is_auto(value) => Ok(Value::Unset),
            (Self::Optional(kind), _) => kind.read(value),
            (Self::Flag, Value::Flag(_)) => Ok(value.clone()),
            (Self::Text, Value::Text(text)) if text.len() <= MAX_TEXT_LENGTH => Ok(value.clone()),
            (Self::Text, Value::Number(_)) => Ok(Value::Text(value.to_string())),
            (&Self::Number(min, max), &Value::Number(number)) if (min..=max).contains(&number) => {
                Ok(value.clone())
            }
            (&Self::Whole(min, max), &Value::Number(number))
                if (min..=max).contains(&number) && number.fract() == 0.0 =>
            {
                Ok(value.clone())
            }
            (Self::Number(..) | Self::Whole(..), Value::Text(text)) => {
                let number = plain_number(text).or_else(|| fraction(text));
                self.read(&Value::Number(number.ok_or_else(|| self.refuse(value))?))
            }
            (Self::Choice(words), Value::Text(text)) => {
                let word = words.iter().find(|word| word.eq_ignore_ascii_case(text.trim()));
                word.cloned().map(Value::Text).ok_or_else(|| Fault::unknown("choice", text, words))
            }
            (Self::Color, Value::Text(text)) => text.parse::<Color>().map(|_| value.clone()),
            (Self::Rgba, Value::Text(text)) => {
                Ok(Value::numbers(text.parse::<Color>()?.0.map(f64::from)))
            }
            (Self::Rgba, Value::List(channels)) if matches!(channels.len(), 3 | 4) => {
                let opaque = [channels, &[Value::Number(1.0)][..]].concat();
                read_all(&Self::FRACTION, &opaque[..4])
            }
            (Self::Palette, Value::Text(name)) => Palette::named(name)
                .map(|_| value.clone())
                .ok_or_else(|| Fault::unknown("palette", name, Palette::names())),
            (Self::Palette, Value::List(stops))
                if (1..=Palette::MAX_STOPS).contains(&stops.len()) =>
            {
                read_all(&Self::Color, stops)
            }
            (Self::Length, Value::Number(0.0..=2000.0)) => Ok(value.clone()),
            (Self::Length, Value::Text(text)) => self.read(&Value::Number(
                millimetres(text).or(plain_number(text)).ok_or_else(|| self.refuse(value))?,
            )),
            (Self::Binding, Value::Text(text)) => text.parse::<Binding>().map(|_| value.clone()),
            (Self::History, Value::List(_)) => value.history().map(|_| value.clone()),
            (Self::Paper, Value::Text(text)) => text.parse::<Paper>().map(|_| value.clone()),
            (Self::Size, Value::Text(text)) => {
                let size: Size = text.parse()?;
                self.read(&Value::numbers([size.width as f64, size.height as f64]))
            }
            (Self::Size, Value::List(sides)) if sides.len() == 2 => {
                read_all(&Self::Whole(1.0, Size::MAX_CANVAS_SIDE as f64), sides)
            }
            (Self::Genome, Value::Text(text)) => Ok(Value::of_genome(&text.parse::<Genome>()?)),
            (Self::Genome, Value::List(genes)) => {
                let genes = genes.iter().map(|gene| Self::of_gene(gene).read(gene));
                let genes = Value::List(genes.collect::<Result<_>>()?);
                genes.genome().map(|_| genes)
            }
            (Self::List(kind), Value::List(items)) => read_all(kind, items),
            (Self::Genome | Self::List(_), Value::Number(_) | Value::Text(_)) => {
                self.read(&Value::List(vec![value.clone()]))
            }
            (Self::Tuple(length, kind), Value::List(items)) if items.len() == *length => {
                read_all(kind, items)
            }
            _ => Err(self.refuse(value)),
        }
    }

    /// An angle, or in space a pair.
    fn of_gene(gene: &Value) -> Self {
        if let Value::List(_) = gene {
            Self::Tuple(2, Box::new(Self::ANY_NUMBER))
        } else {
            Self::ANY_NUMBER
        }
    }

    fn refuse(&self, value: &Value) -> Fault {
        let shown: String = value.to_string().chars().take(60).collect();
        Fault::new(format!("{shown} does not fit here")).fix(format!("use {self}"))
    }

    /// `value` with the texts that stand where numbers belong marked as formulas.
    pub(crate) fn with_formulas(&self, value: &Value) -> Value {
        let each = |kind: &Self| {
            Value::List(value.items().iter().map(|item| kind.with_formulas(item)).collect())
        };
        match (self, value) {
            (Self::Optional(kind), _) if !is_auto(value) => kind.with_formulas(value),
            (Self::Number(..) | Self::Whole(..), Value::Text(text))
                if plain_number(text).is_none() =>
            {
                Value::Formula(text.clone())
            }
            (Self::Genome, Value::List(genes)) => Value::List(
                genes.iter().map(|gene| Self::of_gene(gene).with_formulas(gene)).collect(),
            ),
            (Self::List(kind) | Self::Tuple(_, kind), Value::List(_)) => each(kind),
            (Self::Rgba, Value::List(_)) => each(&Self::FRACTION),
            _ => value.clone(),
        }
    }

    /// The range that a knob or a slider covers, if this is a number or a list of them.
    pub(crate) fn travel(&self) -> Option<(f64, f64)> {
        match self {
            Self::Genome => Some((-90.0, 90.0)),
            Self::Rgba => Some((0.0, 1.0)),
            _ if *self == Self::ANY_NUMBER => Some((-180.0, 180.0)),
            Self::Number(min, max) | Self::Whole(min, max) => Some((*min, *max)),
            Self::List(kind) | Self::Tuple(_, kind) | Self::Optional(kind) => kind.travel(),
            _ => None,
        }
    }

    /// Whether this is a whole number, or a list of them.
    pub(crate) fn is_whole(&self) -> bool {
        match self {
            Self::List(kind) | Self::Tuple(_, kind) | Self::Optional(kind) => kind.is_whole(),
            kind => matches!(kind, Self::Whole(..)),
        }
    }

    /// The nearest allowed number to one that a formula gave.
    pub(crate) fn confine(&self, number: f64) -> f64 {
        match self {
            Self::Number(min, max) => number.max(*min).min(*max),
            Self::Rgba => Self::FRACTION.confine(number),
            Self::Whole(min, max) => number.floor().max(*min).min(*max),
            Self::List(kind) | Self::Tuple(_, kind) | Self::Optional(kind) => kind.confine(number),
            _ => number,
        }
    }
}

fn is_auto(value: &Value) -> bool {
    *value == Value::Unset || value.text().trim().eq_ignore_ascii_case("auto")
}

/// A number in quotes, perhaps pasted with a degree sign or a typographic minus.
fn plain_number(text: &str) -> Option<f64> {
    let number = text.trim().trim_end_matches('°').replace('−', "-").parse::<f64>();
    number.ok().filter(|number| number.is_finite())
}

/// As in `30000/1001`, for the keys that take no formulas.
fn fraction(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/')?;
    Some(plain_number(above)? / plain_number(below)?)
}

/// A noun phrase: "a number from 0 to 1".
impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag => write!(out, "true or false"),
            _ if *self == Self::ANY_NUMBER => write!(out, "a number"),
            Self::Number(min, max) => write!(out, "a number from {min} to {max}"),
            Self::Whole(min, max) => write!(out, "a whole number from {min} to {max}"),
            Self::Text => write!(out, "text in quotes, of up to {MAX_TEXT_LENGTH} bytes"),
            Self::Choice(words) => write!(out, "\"{}\"", words.join("\" or \"")),
            Self::Color => write!(out, "a CSS colour in quotes"),
            Self::Rgba => {
                write!(out, "a CSS colour in quotes, or [red, green, blue, opacity] from 0 to 1")
            }
            Self::Size => write!(out, "[width, height] in pixels"),
            Self::Palette => write!(out, "a palette's name, or a list of colours"),
            Self::Length => {
                write!(out, "a length of up to 2 m, such as \"3mm\", \"2cm\" or \"0.125in\"")
            }
            Self::Binding => write!(out, "a binding such as \"note36 -> next\""),
            Self::History => write!(out, "a list of lines, as the stage saves it"),
            Self::Paper => write!(out, "a paper size, such as \"A2\" or \"50x70cm\""),
            Self::Genome => write!(out, "a list of angles"),
            Self::List(kind) => write!(out, "a list, each item {kind}"),
            Self::Tuple(length, kind) => write!(out, "a list of {length}, each {kind}"),
            Self::Optional(kind) => write!(out, "{kind}, or \"auto\""),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(words: &str) -> Value {
        Value::Text(words.into())
    }

    #[test]
    fn values_are_read_as_people_write_them() {
        for (kind, written, plain) in [
            (Kind::ANY_NUMBER, text(" −30° "), Value::Number(-30.0)),
            (Kind::Length, text("2cm"), Value::Number(20.0)),
            (Kind::Size, text("640x480"), Value::numbers([640.0, 480.0])),
            (Kind::Genome, text("45°; −22,5°"), Value::numbers([45.0, -22.5])),
            (Kind::choice(&["ink"]), text("INK "), text("ink")),
            (Kind::Flag.or_auto(), text("Auto"), Value::Unset),
            (Kind::List(Box::new(Kind::ANY_NUMBER)), Value::Number(1.0), Value::numbers([1.0])),
        ] {
            assert_eq!(kind.read(&written), Ok(plain));
        }
    }

    #[test]
    fn a_range_holds_its_ends_and_nothing_beyond() {
        let fits = |kind: Kind, number| kind.read(&Value::Number(number)).is_ok();
        assert_eq!(
            [0.0, 1.0, 1.01, -0.01].map(|it| fits(Kind::Number(0.0, 1.0), it)),
            [true, true, false, false]
        );
        assert_eq!([2.0, 2.5, 4.0].map(|it| fits(Kind::Whole(1.0, 3.0), it)), [true, false, false]);
        assert_eq!([-9.0, 2.9, 9.0].map(|it| Kind::Whole(1.0, 3.0).confine(it)), [1.0, 2.0, 3.0]);
    }
}
