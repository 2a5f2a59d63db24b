//! The words that performers reach for: oscillators, keyframes, noise, envelopes and inputs.

use rhai::{Array, Dynamic, NativeCallContext as Call};

use super::vocabulary::Vocabulary;
use crate::fault::Fault;
use crate::script::dynamic::{Outcome, number};
use crate::script::run::Run;
use crate::sketch::motion::{self, Easing, Wave};

const WAVES: [(&str, Wave); 4] = [
    ("sine", Wave::Sine),
    ("triangle", Wave::Triangle),
    ("saw", Wave::Saw),
    ("square", Wave::Square),
];

/// Adds the words.
pub fn register(words: &mut Vocabulary) {
    for (name, wave) in WAVES {
        words.add(name, move |x: Dynamic| -> Outcome<f64> { Ok(wave.at(number(&x)?)) });
        words.add(name, move |x: Dynamic, low: Dynamic, high: Dynamic| -> Outcome<f64> {
            let (low, high) = (number(&low)?, number(&high)?);
            Ok(low + (high - low) * wave.at(number(&x)?))
        });
    }
    words.add("pulse", |x: Dynamic| number(&x).map(motion::pulse));
    words.add("envelope", |age: Dynamic, attack: Dynamic, release: Dynamic| -> Outcome<f64> {
        Ok(motion::envelope(number(&age)?, number(&attack)?, number(&release)?))
    });
    words.add("ease", |x: Dynamic| number(&x).map(motion::ease));
    words.add("ease", |x: Dynamic, name: &str| -> Outcome<f64> {
        Ok(name.parse::<Easing>()?.at(number(&x)?))
    });
    words.add("keys", |x: Dynamic, frames: Array| keys(&x, &frames, Easing::Smooth));
    words.add("keys", |x: Dynamic, frames: Array, name: &str| keys(&x, &frames, name.parse()?));
    register_chance(words);
    register_signals(words);
}

fn register_chance(words: &mut Vocabulary) {
    type Seeded = fn(u64, f64, f64) -> f64;
    for (name, function) in [("random", motion::random as Seeded), ("noise", motion::noise)] {
        words.add(name, move |call: Call<'_>, x: Dynamic| -> Outcome<f64> {
            Ok(function(Run::of(&call).seed, number(&x)?, 0.0))
        });
        words.add(name, move |call: Call<'_>, x: Dynamic, stream: Dynamic| -> Outcome<f64> {
            Ok(function(Run::of(&call).seed, number(&x)?, number(&stream)?))
        });
    }
}

fn register_signals(words: &mut Vocabulary) {
    for kind in ["cc", "note", "band"] {
        words.add(kind, move |call: Call<'_>, which: Dynamic| -> Outcome<f64> {
            Ok(Run::of(&call).signals.value_or_rest(&format!("{kind}{}", number(&which)? as u8)))
        });
    }
    words.add("control", |call: Call<'_>, name: &str| Run::of(&call).signals.value_or_rest(name));
    words.add("since", |call: Call<'_>, name: &str| Run::of(&call).signals.since(name));
    words.add("smooth", |call: Call<'_>, name: &str, seconds: Dynamic| -> Outcome<f64> {
        Ok(Run::of(&call).signals.smoothed_or_rest(name, number(&seconds)?))
    });
}

fn keys(time: &Dynamic, frames: &Array, easing: Easing) -> Outcome<f64> {
    let time = number(time)?;
    let numbers = frames.iter().map(number).collect::<Outcome<Vec<f64>>>()?;
    let (frames @ [_, ..], []) = numbers.as_chunks::<2>() else {
        let fault = Fault::new("`keys` needs times and values in turn");
        return Err(fault.fix("write keys(x, [0, 10, 2, 45])").into());
    };
    if !frames.is_sorted_by(|earlier, later| earlier[0] <= later[0]) {
        return Err(Fault::new("the times in `keys` go backward").fix("put them in order").into());
    }
    Ok(motion::keyframes(time, frames, easing))
}
