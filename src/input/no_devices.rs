//! What a build without the feature `devices` says instead.

use super::Sink;
use crate::fault::{Fault, Result};

/// Always fails.
pub fn device_names() -> Result<Vec<String>> {
    Err(Fault::new("this build of `monsters` cannot open MIDI ports or sound inputs by name").fix(
        "build it with `--features devices` (on Debian, install libasound2-dev and pkg-config first), \
         or give --midi a raw device such as /dev/snd/midiC1D0",
    ))
}

/// Always fails.
pub fn listen_to_midi(_: &str, _: Sink) -> Result<()> {
    device_names().map(drop)
}

/// Always fails.
pub fn listen_to_sound(_: &str, _: Sink) -> Result<()> {
    device_names().map(drop)
}
