//! Sound. `analyser` turns samples into readings. The samples come from a `file`, or from the
//! system's inputs (`system`, kept open by `capture`).

mod analyser;
#[cfg(any(has_devices, test))]
mod capture;
mod channels;
mod file;
#[cfg(has_devices)]
mod system;

pub use analyser::{Analyser, BANDS, Sound};
pub use channels::Channels;
pub use file::{analyse_file, play_file};
#[cfg(has_devices)]
pub use system::{listen_to_input, names};

#[cfg(not(has_devices))]
pub use super::no_devices::{listen_to_input, names};
