//! Ctrl-C, SIGTERM and a closed terminal.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::files::abandon_and_exit;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

static ON_HANGUP: OnceLock<Box<dyn Fn() + Send + Sync>> = OnceLock::new();

/// Whether the program has been asked to stop.
pub fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// The first call asks for a tidy stop, and the second ends the program.
pub fn interrupt() {
    if IS_INTERRUPTED.swap(true, Ordering::Relaxed) {
        abandon_and_exit(1);
    }
}

/// Makes a closed terminal call `notify`, instead of stopping the program.
pub fn outlive_terminal(notify: impl Fn() + Send + Sync + 'static) {
    ON_HANGUP.get_or_init(|| Box::new(notify));
}

/// Acts on the closing of the terminal, which `stops` work that was not meant to outlive it.
pub fn hang_up(stops: bool) {
    match ON_HANGUP.get() {
        Some(notify) => notify(),
        None if stops => IS_INTERRUPTED.store(true, Ordering::Relaxed),
        None => {}
    }
}

/// Starts listening for signals.
#[cfg(unix)]
pub fn catch() {
    use std::io::IsTerminal;
    use std::time::{Duration, Instant};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP]) else {
        return;
    };
    // `nohup` takes the messages away from the terminal, and its job is meant to go on.
    let is_in_terminal = std::io::stderr().is_terminal();
    std::thread::spawn(move || {
        let mut terminated: Option<Instant> = None;
        for signal in signals.forever() {
            match signal {
                SIGHUP => hang_up(is_in_terminal),
                // `timeout` signals the process and then its group, and means it once.
                SIGTERM if terminated.is_some_and(|at| at.elapsed() < Duration::from_secs(1)) => {}
                SIGTERM => {
                    terminated = Some(Instant::now());
                    interrupt();
                }
                _ => interrupt(),
            }
        }
    });
}

#[cfg(windows)]
static FORWARD: OnceLock<Box<dyn Fn() + Send + Sync>> = OnceLock::new();

/// Makes Ctrl-C call `forward`, instead of stopping this process.
#[cfg(windows)]
pub fn forward_interrupts(forward: impl Fn() + Send + Sync + 'static) {
    FORWARD.get_or_init(|| Box::new(forward));
}

/// Starts listening for Ctrl-C.
#[cfg(windows)]
pub fn catch() {
    // A program that embeds us may have a handler of its own, which then stands.
    let _ = ctrlc::set_handler(|| FORWARD.get().map_or_else(interrupt, |forward| forward()));
}
