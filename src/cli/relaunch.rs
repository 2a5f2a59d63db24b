//! Starting the program again, where a show needs what a running process cannot give itself.

use crate::fault::Result;

/// Replaces this process, if the graphics driver would otherwise print errors at a good start.
/// Mesa asks Wayland which card to prefer, and Wayland's library complains if `XDG_RUNTIME_DIR` is
/// not set. A process cannot safely change its own environment.
#[cfg(unix)]
pub fn for_a_window() -> Result<()> {
    use std::env;
    use std::os::unix::process::CommandExt;

    const DO_NOT_ASK: &str = "NODEVICE_SELECT";
    let settled_by = ["XDG_RUNTIME_DIR", DO_NOT_ASK, "MESA_VK_DEVICE_SELECT", "DRI_PRIME"];
    if cfg!(target_os = "linux")
        && settled_by.iter().all(|name| env::var_os(name).is_none())
        && let Ok(program) = env::current_exe()
    {
        // If this fails, the show goes on with two lines of noise.
        let _ = std::process::Command::new(program)
            .args(env::args_os().skip(1))
            .env(DO_NOT_ASK, "1")
            .exec();
    }
    Ok(())
}

/// Windows ends every process of a console that is closed. So the show runs in a second process
/// with no console, and this one only passes its messages and Ctrl-C on, and exits as it does.
#[cfg(windows)]
pub fn for_a_window() -> Result<()> {
    use std::io::{self, Read, Write};
    use std::process::{Command, Stdio};
    use std::{env, thread};

    use super::signals;
    use crate::fault::Fault;

    const IS_DETACHED: &str = "MONSTERS_DETACHED";
    if env::var_os(IS_DETACHED).is_some() {
        thread::spawn(|| {
            // A byte is a Ctrl-C, and the end is the end of the console.
            while io::stdin().read_exact(&mut [0]).is_ok() {
                signals::interrupt();
            }
            signals::hang_up(false);
        });
        return Ok(());
    }
    let failed = |error: io::Error| Fault::new(format!("cannot start the show: {error}"));
    let mut command = Command::new(env::current_exe().map_err(failed)?);
    command.args(env::args_os().skip(1)).env(IS_DETACHED, "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    crate::files::shield_from_terminal(&mut command);
    let mut show = command.spawn().map_err(failed)?;
    if let Some(interrupts) = show.stdin.take() {
        signals::forward_interrupts(move || drop((&interrupts).write_all(&[1])));
    }
    let (results, messages) = (show.stdout.take(), show.stderr.take());
    thread::scope(|scope| {
        scope.spawn(|| results.map(|mut results| io::copy(&mut results, &mut io::stdout())));
        scope.spawn(|| messages.map(|mut messages| io::copy(&mut messages, &mut io::stderr())));
    });
    std::process::exit(show.wait().map_err(failed)?.code().unwrap_or(1))
}
