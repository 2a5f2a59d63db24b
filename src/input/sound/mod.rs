//! Sound. `analyser` turns samples into readings. The samples come from a `file`, or from the
//! system's inputs (`system`, kept open by `capture`).

mod analyser;
#[cfg(any(has_devices, test))]
mod capture;
mod channels;
mod file;
mod flags;
#[cfg(has_devices)]
mod system;

pub use analyser::Analyser;
#[cfg(not(has_devices))]
pub use channels::Channels;
pub use file::analyse_file;
pub use flags::{SoundChannels, SoundFlags};
#[cfg(has_devices)]
pub use system::names;

#[cfg(not(has_devices))]
pub use super::no_devices::names;
