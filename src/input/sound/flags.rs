//! `--sound`, `--sound-input` and `--sound-channels`.

use std::path::PathBuf;
use std::sync::Arc;

use super::channels::Channels;
use super::file::play_file;
#[cfg(has_devices)]
use super::system::listen_to_input;
use crate::fault::{Fault, Result};
use crate::input::Sink;
#[cfg(not(has_devices))]
use crate::input::no_devices::listen_to_input;
use crate::input::source::{Connection, InputSource};

/// Which sound to listen to.
#[derive(clap::Args, Default)]
pub struct SoundFlags {
    /// Play this file, and let it drive the picture
    #[arg(long, value_name = "FILE", group = "sound_source")]
    sound: Option<PathBuf>,
    /// Listen to the sound input whose name holds this, or to "default"
    #[arg(long, value_name = "NAME", group = "sound_source")]
    sound_input: Option<String>,
    #[command(flatten)]
    channels: SoundChannels,
}

/// Which channels of the sound count.
#[derive(clap::Args, Default)]
pub struct SoundChannels {
    /// Listen only to these channels of the sound, as in 3,4 or 1-8 [default: all]
    #[arg(long, value_name = "LIST", value_parser = channels, requires = "sound_source")]
    sound_channels: Option<Channels>,
}

fn channels(text: &str) -> Result<Channels, String> {
    text.parse().map_err(|fault: Fault| fault.message().to_owned())
}

impl SoundChannels {
    /// The channels that were chosen, or all.
    pub fn chosen(&self) -> Channels {
        self.sound_channels.clone().unwrap_or_default()
    }
}

impl InputSource for SoundFlags {
    fn connect(&self, sink: &Sink) -> Result<Option<Connection>> {
        if let Some(name) = &self.sound_input {
            listen_to_input(name, self.channels.chosen(), Arc::clone(sink))?;
        }
        let Some(path) = &self.sound else { return Ok(None) };
        let player = play_file(path, &self.channels.chosen(), Arc::clone(sink))?;
        Ok(Some(Box::new(player)))
    }
}
