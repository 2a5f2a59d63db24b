//! Between a control's travel and the values of its target.

use crate::preset::{Kind, Value};

/// An encoder crosses a range in this many clicks.
const CLICKS: f64 = 127.0;

/// A fader that comes this near the present value, as a share of its travel, has picked it up.
const NEARNESS: f64 = 0.02;

/// The values that a control goes through.
#[derive(Debug)]
pub enum Scale<'a> {
    /// Each has an equal share of the travel.
    Words(&'a [String]),
    /// From `low` to `high`, which may be the smaller.
    Numbers {
        /// At the start of the travel.
        low: f64,
        /// At its end.
        high: f64,
        /// Whether only whole numbers count.
        is_whole: bool,
    },
}

impl<'a> Scale<'a> {
    /// For a key of `kind`, over `range` or else its usual one.
    pub fn of_key(kind: &'a Kind, range: Option<(f64, f64)>) -> Self {
        if let Kind::Choice(words) = kind {
            return Self::Words(words);
        }
        let (low, high) = range.or(kind.travel()).unwrap_or((0.0, 1.0));
        Self::Numbers { low, high, is_whole: *kind == Kind::Flag || kind.is_whole() }
    }

    /// The value at `position`, from 0 to 1.
    pub fn at(&self, position: f64) -> Value {
        match *self {
            Self::Words(words) => word(words, position * words.len() as f64),
            Self::Numbers { low, high, .. } => Value::Number(low + (high - low) * position),
        }
    }

    /// Whether a fader that went from `before` to `after` has met `present`. A formula is met
    /// anywhere.
    pub fn is_met(&self, present: &Value, before: f64, after: f64) -> bool {
        let (position, step) = match (self, number(present)) {
            (Self::Words(words), _) => {
                let step = 1.0 / words.len() as f64;
                ((index(words, present) + 0.5) * step, step / 2.0)
            }
            (&Self::Numbers { low, high, is_whole }, Some(number)) if low != high => {
                let step = if is_whole { 1.0 / (high - low).abs() } else { 0.0 };
                (((number - low) / (high - low)).clamp(0.0, 1.0), step)
            }
            _ => return true,
        };
        let slack = step.max(NEARNESS);
        (before.min(after) - slack..=before.max(after) + slack).contains(&position)
    }

    /// `present`, moved by the `clicks` of an encoder. A formula counts as the middle.
    pub fn turned(&self, present: &Value, clicks: f64) -> Value {
        match *self {
            Self::Words(words) => word(words, index(words, present) + clicks),
            Self::Numbers { low, high, is_whole } => {
                let from = number(present).unwrap_or((low + high) / 2.0);
                let mut stride = (high - low) / CLICKS;
                if is_whole {
                    stride = stride.abs().round().max(1.0).copysign(stride);
                }
                // A value outside the range is brought back by clicks, not by a jump.
                let (least, most) = (low.min(high).min(from), low.max(high).max(from));
                Value::Number((from + clicks * stride).clamp(least, most))
            }
        }
    }
}

fn number(value: &Value) -> Option<f64> {
    match *value {
        Value::Number(number) => Some(number),
        Value::Flag(flag) => Some(flag.into()),
        _ => None,
    }
}

fn word(words: &[String], index: f64) -> Value {
    words.get(index as usize).or(words.last()).cloned().map_or(Value::Unset, Value::Text)
}

fn index(words: &[String], value: &Value) -> f64 {
    words.iter().position(|word| word == value.text()).unwrap_or(0) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_encoder_moves_whole_numbers_and_words_by_one_and_stops_at_the_ends() {
        let count = Kind::Whole(1.0, 9.0);
        let turned =
            |from: f64, clicks| Scale::of_key(&count, None).turned(&Value::Number(from), clicks);
        assert_eq!(
            [turned(4.0, 1.0), turned(4.0, -1.0), turned(8.0, 5.0)],
            [5.0, 3.0, 9.0].map(Value::Number)
        );
        let look = Kind::choice(&["ink", "glow"]);
        let [ink, glow] = ["ink", "glow"].map(|word| Value::Text(word.into()));
        let scale = Scale::of_key(&look, None);
        assert_eq!([scale.turned(&ink, 3.0), scale.turned(&ink, -1.0)], [glow, ink]);
    }

    #[test]
    fn a_fader_meets_a_value_by_coming_near_or_by_crossing_it() {
        let scale = Scale::of_key(&Kind::ANY_NUMBER, Some((100.0, 0.0)));
        let is_met = |before, after| scale.is_met(&Value::Number(25.0), before, after);
        assert!(is_met(0.5, 0.74) && is_met(1.0, 0.1));
        assert!(!is_met(0.2, 0.3) && !is_met(0.9, 0.8));
    }
}
