//! The words that performers reach for: oscillators, keyframes, noise, envelopes and inputs.

use std::cell::RefCell;
use std::f64::consts::TAU;

use rhai::{Array, Dynamic, Engine};

use super::dynamic::number;
use super::engine::Outcome;
use super::maths::{ease, easing};
use super::{Cue, Signals};
use crate::fault::Fault;

type Wave = fn(f64) -> f64;

/// Each goes from 0 up to 1 and back, or starts again, once as its argument gains 1.
const WAVES: [(&str, Wave); 4] = [
    ("sine", |x| 0.5 - 0.5 * (TAU * x).cos()),
    ("triangle", |x| 1.0 - (2.0 * x - 1.0).abs()),
    ("saw", |x| x),
    ("square", |x| f64::from(x >= 0.5)),
];

thread_local! {
    /// The seed and the signals of the cue whose code is running.
    static PRESENT: RefCell<(u64, Signals)> = RefCell::default();
}

/// Makes these words answer for `cue` on this thread, until the result is dropped.
pub fn attend(cue: &Cue) -> impl Drop + use<> {
    struct Attending;
    impl Drop for Attending {
        fn drop(&mut self) {
            // Held on to, the signals would have to be copied for each new input.
            PRESENT.with_borrow_mut(|present| present.1 = Signals::default());
        }
    }
    PRESENT.set((cue.settings.seed, cue.moment.signals.clone()));
    Attending
}

/// A signal's value; the mouse rests in the middle, and all else at 0.
pub fn signal(signals: &Signals, name: &str) -> f64 {
    signals.value(name).unwrap_or(if name.starts_with("mouse_") { 0.5 } else { 0.0 })
}

fn present(name: &str) -> f64 {
    PRESENT.with_borrow(|(_, signals)| signal(signals, name))
}

/// From 0 up to 1, the same for ever for a seed, a whole number and a stream.
fn random(index: f64, stream: f64) -> f64 {
    let seed = PRESENT.with_borrow(|(seed, _)| *seed);
    let stir = |bits: u64, more: u64| {
        crate::render::mix_bits((bits ^ more).wrapping_add(0x9e37_79b9_7f4a_7c15))
    };
    (stir(stir(stir(0, seed), stream.to_bits()), index.floor() as i64 as u64) >> 11) as f64
        / 2_f64.powi(53)
}

fn noise(x: f64, stream: f64) -> f64 {
    let (before, after) = (random(x, stream), random(x + 1.0, stream));
    before + (after - before) * ease(x - x.floor())
}

fn keys(x: &Dynamic, frames: &Array, easing: Wave) -> Outcome<f64> {
    let (x, numbers) = (number(x)?, frames.iter().map(number).collect::<Outcome<Vec<f64>>>()?);
    let (frames @ [first, .., last] | frames @ [first @ last], []) = numbers.as_chunks::<2>()
    else {
        return Err(Fault::new("`keys` needs times and values in turn")
            .fix("write keys(x, [0, 10, 2, 45])")
            .into());
    };
    if !frames.is_sorted_by(|earlier, later| earlier[0] <= later[0]) {
        return Err(Fault::new("the times in `keys` go backward").fix("put them in order").into());
    }
    let between = frames.windows(2).find(|pair| (pair[0][0]..pair[1][0]).contains(&x));
    let moving = between.map(|pair| {
        pair[0][1]
            + (pair[1][1] - pair[0][1]) * easing((x - pair[0][0]) / (pair[1][0] - pair[0][0]))
    });
    Ok(moving.unwrap_or(if x < first[0] { first[1] } else { last[1] }))
}

/// Adds the words to `engine`.
pub fn register(engine: &mut Engine) {
    for (name, wave) in WAVES {
        let at = move |x: &Dynamic| number(x).map(|x| wave(x.rem_euclid(1.0)));
        engine.register_fn(name, move |x: Dynamic| at(&x));
        engine.register_fn(name, move |x: Dynamic, low: Dynamic, high: Dynamic| -> Outcome<f64> {
            Ok(number(&low)? + (number(&high)? - number(&low)?) * at(&x)?)
        });
    }
    for (name, chance) in [("random", random as fn(f64, f64) -> f64), ("noise", noise)] {
        engine.register_fn(name, move |x: Dynamic| number(&x).map(|x| chance(x, 0.0)));
        engine.register_fn(name, move |x: Dynamic, stream: Dynamic| {
            Outcome::Ok(chance(number(&x)?, number(&stream)?))
        });
    }
    for name in ["cc", "note", "band"] {
        engine.register_fn(name, move |which: Dynamic| {
            number(&which).map(|it| present(&format!("{name}{}", it as u8)))
        });
    }
    engine
        .register_fn("control", present)
        .register_fn("since", |name: &str| PRESENT.with_borrow(|(_, signals)| signals.since(name)))
        .register_fn("smooth", |name: &str, seconds: Dynamic| {
            number(&seconds).map(|lag| {
                PRESENT.with_borrow(|(_, it)| it.smoothed(name, lag).unwrap_or(signal(it, name)))
            })
        })
        .register_fn("keys", |x: Dynamic, frames: Array| keys(&x, &frames, ease))
        .register_fn("keys", |x: Dynamic, frames: Array, name: &str| {
            keys(&x, &frames, easing(name)?)
        })
        .register_fn("pulse", |x: Dynamic| number(&x).map(|x| (1.0 - x.rem_euclid(1.0)).powi(4)))
        .register_fn(
            "envelope",
            |age: Dynamic, attack: Dynamic, release: Dynamic| -> Outcome<f64> {
                let (age, attack, release) =
                    (number(&age)?, number(&attack)?, number(&release)?.max(1e-9));
                Ok(if age < attack {
                    (age / attack).max(0.0)
                } else {
                    (1.0 - (age - attack) / release).max(0.0).powi(2)
                })
            },
        );
}
