//! Arithmetic as artists expect it: `1/2` is a half, and every function takes either kind of number.

use rhai::Dynamic;

use super::vocabulary::Vocabulary;
use crate::script::dynamic::{Outcome, from_number, number};

type Curve = fn(f64) -> f64;
type Join = fn(f64, f64) -> f64;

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

const OF_TWO: [(&str, Join); 6] = [
    ("atan", f64::atan2),
    ("atan2", f64::atan2),
    ("hypot", f64::hypot),
    ("log", f64::log),
    ("pow", f64::powf),
    ("wrap", f64::rem_euclid),
];

/// Adds the arithmetic.
pub fn register(words: &mut Vocabulary) {
    // Rhai's own versions are for exact types, and would win over ones that take any value.
    for (name, curve) in OF_ONE {
        words.add(name, curve);
        words.add(name, move |x: i64| curve(x as f64));
    }
    for (name, round) in ROUNDINGS {
        words.add(name, move |x: f64| from_number(round(x)));
        words.add(name, |x: i64| x);
    }
    for (name, join) in OF_TWO {
        words.add(name, move |x: Dynamic, y: Dynamic| -> Outcome<Dynamic> {
            Ok(from_number(join(number(&x)?, number(&y)?)))
        });
    }
    words.add("/", |x: i64, y: i64| from_number(x as f64 / y as f64));
    words.add("/=", |x: &mut Dynamic, y: i64| -> Outcome<()> {
        *x = from_number(number(x)? / y as f64);
        Ok(())
    });
    words.add("**", |x: i64, y: i64| from_number((x as f64).powf(y as f64)));
    words.add("clamp", |x: Dynamic, min: Dynamic, max: Dynamic| -> Outcome<Dynamic> {
        Ok(from_number(number(&x)?.max(number(&min)?).min(number(&max)?)))
    });
    words.add("mix", |from: Dynamic, to: Dynamic, amount: Dynamic| -> Outcome<f64> {
        let from = number(&from)?;
        Ok(from + (number(&to)? - from) * number(&amount)?)
    });
}
