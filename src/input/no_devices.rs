//! What a Linux build without the feature `devices` says instead.

use super::Sink;
use super::sound::Channels;
use crate::fault::{Fault, Result};

fn absent() -> Fault {
    Fault::new("this build of `monsters` cannot open MIDI ports or sound inputs by name").fix(
        "install ALSA's headers (on Debian or Ubuntu, `apt install libasound2-dev pkg-config`) and \
         build with `--features devices`; or give --midi a raw device such as /dev/snd/midiC1D0",
    )
}

/// Always fails.
pub fn names() -> Result<Vec<String>> {
    Err(absent())
}

/// Always fails.
pub fn listen_to_ports(_: &str, _: Sink) -> Result<()> {
    Err(absent())
}

/// Always fails.
pub fn listen_to_input(_: &str, _: Channels, _: Sink) -> Result<()> {
    Err(absent())
}
