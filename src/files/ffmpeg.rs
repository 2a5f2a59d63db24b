//! Running the `ffmpeg` program, which is never linked.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};

use super::shield_from_terminal;
use crate::fault::Fault;

/// The `ffmpeg` on the path, or the one that `MONSTERS_FFMPEG` names.
pub fn command() -> Command {
    let mut command = Command::new(std::env::var_os("MONSTERS_FFMPEG").unwrap_or("ffmpeg".into()));
    command.args(["-hide_banner", "-loglevel", "error", "-nostdin"]).stdin(Stdio::null());
    shield_from_terminal(&mut command);
    command
}

/// Why ffmpeg could not be started.
pub fn missing(error: io::Error) -> Fault {
    Fault::new(format!("cannot run ffmpeg: {error}")).fix(
        "install it (on Debian or Ubuntu, `apt install ffmpeg`), or name it in MONSTERS_FFMPEG",
    )
}

/// A path that ffmpeg cannot take for an option or a protocol.
pub fn as_file(path: &Path) -> OsString {
    let mut named = OsString::from("file:");
    named.push(path);
    named
}
