//! What a shader lets its host set.

use serde_json::Value as Json;

use crate::fault::{Fault, Result};

const TYPES: [&str; 9] =
    ["event", "bool", "long", "float", "point2D", "color", "image", "audio", "audioFFT"];

/// Columns of a sound's image, unless the shader asks for another number, and the most it can have.
const USUAL_COLUMNS: f64 = 256.0;
const MAX_COLUMNS: f64 = 4096.0;

/// One of a header's `INPUTS`.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// Its variable.
    pub name: String,
    /// What people know it as.
    pub label: String,
    /// Its type.
    pub kind: InputKind,
    /// As many of these as its type has, and then zeros.
    pub default: [f64; 4],
    /// The least and the greatest of its numbers, if the shader says. It holds the default.
    pub range: Option<(f64, f64)>,
}

/// The type of an [`Input`].
#[derive(Clone, Debug, PartialEq)]
pub enum InputKind {
    /// A button.
    Event,
    /// A switch.
    Bool,
    /// A whole number, with the labels of the values that have one.
    Long(Vec<(f64, String)>),
    /// A number.
    Float,
    /// Two.
    Point,
    /// Red, green, blue and opacity.
    Color,
    /// A picture.
    Image,
    /// The sound's wave, in this many columns.
    Wave(usize),
    /// Its spectrum, likewise.
    Spectrum(usize),
}

impl Input {
    /// The input `name`, as `json` describes it.
    pub fn parse(name: &str, json: &Json) -> Result<Self> {
        let values = numbers(&json["VALUES"]);
        let columns = number(&json["MAX"]).unwrap_or(USUAL_COLUMNS).clamp(1.0, MAX_COLUMNS);
        let kind = match json["TYPE"].as_str().unwrap_or_default() {
            "event" => InputKind::Event,
            "bool" => InputKind::Bool,
            "long" | "int" => InputKind::Long(labelled(&values, &json["LABELS"])),
            "float" => InputKind::Float,
            "point2D" => InputKind::Point,
            "color" => InputKind::Color,
            "image" => InputKind::Image,
            "audio" => InputKind::Wave(columns as usize),
            "audioFFT" => InputKind::Spectrum(columns as usize),
            other => return Err(Fault::unknown("TYPE", other, TYPES)),
        };
        let mut ends = [numbers(&json["MIN"]), numbers(&json["MAX"])].concat();
        if json["MIN"].is_null() || json["MAX"].is_null() || !values.is_empty() {
            ends = values;
        }
        let mut given = numbers(&json["DEFAULT"]);
        if given.is_empty() && !ends.is_empty() {
            let (least, most) = extent(&ends);
            given = vec![0_f64.clamp(least, most); if kind == InputKind::Point { 2 } else { 1 }];
        }
        let mut default = [0.0, 0.0, 0.0, f64::from(kind == InputKind::Color)];
        for (slot, number) in default.iter_mut().zip(&given) {
            *slot = if matches!(kind, InputKind::Long(_)) { number.trunc() } else { *number };
        }
        let range = (!ends.is_empty()).then(|| extent(&[ends, given].concat()));
        let label = json["LABEL"].as_str().unwrap_or(name).to_owned();
        Ok(Self { name: name.to_owned(), label, kind, default, range })
    }

    /// Whether the shader samples it.
    pub fn is_texture(&self) -> bool {
        self.kind == InputKind::Image || self.is_sound()
    }

    /// Whether it has values between any two.
    pub fn can_glide(&self) -> bool {
        matches!(self.kind, InputKind::Float | InputKind::Point | InputKind::Color)
    }

    /// Whether it is the wave or the spectrum.
    pub fn is_sound(&self) -> bool {
        matches!(self.kind, InputKind::Wave(_) | InputKind::Spectrum(_))
    }
}

/// Editors write numbers as flags and in quotes too.
pub fn number(json: &Json) -> Option<f64> {
    let number = match json {
        Json::Bool(flag) => Some(f64::from(*flag)),
        Json::String(text) if text == "true" => Some(1.0),
        Json::String(text) => text.trim().parse().ok(),
        other => other.as_f64(),
    };
    number.filter(|number| number.is_finite())
}

fn numbers(json: &Json) -> Vec<f64> {
    match json {
        Json::Array(items) => items.iter().filter_map(number).collect(),
        single => number(single).into_iter().collect(),
    }
}

fn labelled(values: &[f64], labels: &Json) -> Vec<(f64, String)> {
    let mut choices = Vec::new();
    for (index, value) in values.iter().enumerate() {
        let label = labels[index].as_str().map_or_else(|| value.to_string(), str::to_owned);
        choices.push((*value, label));
    }
    choices
}

fn extent(numbers: &[f64]) -> (f64, f64) {
    let least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
    (least, numbers.iter().copied().fold(least, f64::max))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_range_holds_the_default_and_a_default_lies_in_the_range() {
        for (json, default, range) in [
            (json!({"TYPE": "float", "MIN": 0, "MAX": "1", "DEFAULT": 2}), 2.0, Some((0.0, 2.0))),
            (json!({"TYPE": "float", "MIN": 3, "MAX": 4}), 3.0, Some((3.0, 4.0))),
            (json!({"TYPE": "long", "VALUES": [2, 8, 4]}), 2.0, Some((2.0, 8.0))),
            (json!({"TYPE": "bool", "DEFAULT": true}), 1.0, None),
        ] {
            let input = Input::parse("x", &json).unwrap();
            assert_eq!((input.default[0], input.range), (default, range), "{json}");
        }
    }
}
