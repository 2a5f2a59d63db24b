//! Inputs as the signals that formulas read.

use crate::input::{BANDS, Sound};
use crate::show::command::SignalCommand;
use crate::sketch::Signals;

const BAND_NAMES: [&str; BANDS] =
    ["band0", "band1", "band2", "band3", "band4", "band5", "band6", "band7"];

/// Carries out `command`.
pub fn apply(signals: &mut Signals, command: &SignalCommand, now: f64) {
    match command {
        SignalCommand::Signal(name, value) => signals.note(name, *value, now, true),
        SignalCommand::Sound(sound) => note_sound(signals, sound, now, true),
    }
}

/// Notes a reading of the sound. With `forgets`, the distant past is let go.
pub fn note_sound(signals: &mut Signals, sound: &Sound, time: f64, forgets: bool) {
    let loudest = |bands: &[f32]| bands.iter().copied().fold(0.0, f32::max);
    let named = [
        ("level", sound.level),
        ("bass", loudest(&sound.bands[..2])),
        ("mid", loudest(&sound.bands[2..5])),
        ("treble", loudest(&sound.bands[5..])),
        ("onset", sound.is_onset.into()),
    ];
    for (name, value) in named.into_iter().chain(BAND_NAMES.into_iter().zip(sound.bands)) {
        signals.note(name, value, time, forgets);
    }
}
