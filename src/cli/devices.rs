//! `devices`: what `live` can be connected to.

use super::terminal::{print, tell};
use crate::fault::Result;
use crate::input::{midi, sound};
use crate::window;

/// Prints the flag for each monitor, MIDI port and sound input.
pub fn list() -> Result<()> {
    let monitors = window::list_monitors();
    for line in &monitors {
        print(line)?;
    }
    let ports = match midi::names() {
        Ok(ports) => ports,
        Err(fault) if monitors.is_empty() => return Err(fault),
        Err(fault) => {
            tell(fault.to_string().replacen("error", "note", 1));
            return Ok(());
        }
    };
    for port in ports {
        print(format_args!("--midi {port:?}"))?;
    }
    for input in sound::names()? {
        print(format_args!("--sound-input {input:?}"))?;
    }
    Ok(())
}
