//! Sound. `analyser` turns samples into readings, with the `flux` in which the beat is sought. They
//! come from the system's inputs (`system`, kept open by `capture`), or from a `file`, whose `decoder`
//! mends a `wav` and leaves out an M4A's `priming`.

mod analyser;
#[cfg(any(has_devices, test))]
mod capture;
mod channels;
mod decoder;
mod file;
mod flags;
mod flux;
mod priming;
#[cfg(has_devices)]
mod system;
mod wav;

pub use analyser::{Analyser, READINGS_A_SECOND};
#[cfg(not(has_devices))]
pub use channels::Channels;
pub use file::analyse_file;
pub use flags::{SoundChannels, SoundFlags};
#[cfg(test)]
pub use priming::seconds as priming_seconds;
#[cfg(has_devices)]
pub use system::names;
#[cfg(test)]
pub use wav::mended as mended_wav;

#[cfg(not(has_devices))]
pub use super::no_devices::names;
