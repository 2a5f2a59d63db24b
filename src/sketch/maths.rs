//! Arithmetic as artists expect it: `1/2` is a half, and every function takes either kind of number.

use std::f64::consts::PI;

use rhai::{Dynamic, Engine};

use super::dynamic::{from_number, number};
use super::engine::Outcome;
use crate::fault::Fault;

type Curve = fn(f64) -> f64;
type Join = fn(f64, f64) -> f64;

/// Easings by name, each from (0, 0) to (1, 1).
const EASINGS: [(&str, Curve); 6] = [
    ("smooth", ease),
    ("linear", |x| x),
    ("sine", |x| 0.5 - 0.5 * (PI * x).cos()),
    ("in", |x| x * x * x),
    ("out", |x| 1.0 - (1.0 - x).powi(3)),
    ("back", |x| 1.0 + 2.7 * (x - 1.0).powi(3) + 1.7 * (x - 1.0).powi(2)),
];

const OF_ONE: [(&str, Curve); 16] = [
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("sinh", f64::sinh),
    ("cosh", f64::cosh),
    ("tanh", f64::tanh),
    ("sqrt", f64::sqrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("log", f64::log10),
    ("to_radians", f64::to_radians),
    ("to_degrees", f64::to_degrees),
    ("fract", |x| x - x.floor()),
];

const ROUNDINGS: [(&str, Curve); 5] = [
    ("floor", f64::floor),
    ("ceil", f64::ceil),
    ("ceiling", f64::ceil),
    ("round", f64::round),
    ("int", f64::trunc),
];

/// From 0 to 1 as `x` goes from 0 to 1, starting and stopping gently.
pub fn ease(x: f64) -> f64 {
    let x = x.clamp(0.0, 1.0);
    x * x * (3.0 - 2.0 * x)
}

/// The easing of this name.
pub fn easing(name: &str) -> Outcome<Curve> {
    let found = EASINGS.iter().find(|(known, _)| *known == name);
    Ok(found.ok_or_else(|| Fault::unknown("easing", name, EASINGS.map(|(known, _)| known)))?.1)
}

/// Adds the arithmetic to `engine`.
pub fn register(engine: &mut Engine) {
    // Rhai's own versions are for exact types, and would win over ones that take any value.
    for (name, curve) in OF_ONE {
        engine.register_fn(name, curve).register_fn(name, move |x: i64| curve(x as f64));
    }
    for (name, round) in ROUNDINGS {
        engine.register_fn(name, move |x: f64| from_number(round(x))).register_fn(name, |x: i64| x);
    }
    let of_two: [(&str, Join); 6] = [
        ("atan", f64::atan2),
        ("atan2", f64::atan2),
        ("hypot", f64::hypot),
        ("log", f64::log),
        ("pow", f64::powf),
        ("wrap", f64::rem_euclid),
    ];
    for (name, join) in of_two {
        engine.register_fn(name, move |x: Dynamic, y: Dynamic| -> Outcome<Dynamic> {
            Ok(from_number(join(number(&x)?, number(&y)?)))
        });
    }
    engine
        .register_fn("/", |x: i64, y: i64| from_number(x as f64 / y as f64))
        .register_fn("/=", |x: &mut Dynamic, y: i64| {
            number(x).map(|number| *x = from_number(number / y as f64))
        })
        .register_fn("**", |x: i64, y: i64| from_number((x as f64).powf(y as f64)))
        .register_fn("ease", |x: Dynamic| number(&x).map(ease))
        .register_fn("ease", |x: Dynamic, name: &str| -> Outcome<f64> {
            Ok(easing(name)?(number(&x)?.clamp(0.0, 1.0)))
        })
        .register_fn("clamp", |x: Dynamic, min: Dynamic, max: Dynamic| -> Outcome<Dynamic> {
            Ok(from_number(number(&x)?.max(number(&min)?).min(number(&max)?)))
        })
        .register_fn("mix", |from: Dynamic, to: Dynamic, amount: Dynamic| -> Outcome<f64> {
            let from = number(&from)?;
            Ok(from + (number(&to)? - from) * number(&amount)?)
        });
}
