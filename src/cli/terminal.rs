//! Results to stdout, messages and progress to stderr, and Ctrl-C.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::export::Task;
use crate::fault::{Fault, Result};

/// Work that is done sooner than this needs no bar.
const PATIENCE: Duration = Duration::from_millis(300);

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Makes the first Ctrl-C ask for a tidy stop, and the second end the program.
pub fn catch_interrupts() {
    // A program that embeds us may have a handler of its own, which then stands.
    let _ = ctrlc::set_handler(|| {
        if IS_INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(1);
        }
    });
}

/// Whether Ctrl-C has been pressed.
pub fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// Prints a result. A reader that has had enough, such as `head`, is no failure.
pub fn print(result: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{result}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Fault::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a message, if anyone is listening.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Does `work` with a progress bar on a terminal, passing on its notes and Ctrl-C.
pub fn with_progress<T>(label: &'static str, work: impl FnOnce(&Task) -> Result<T>) -> Result<T> {
    let (task, started) = (&Task::default(), Instant::now());
    let (working, is_done) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {eta:>4}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar = ProgressBar::new(1000).with_style(style).with_message(label);
            loop {
                let heard = is_done.recv_timeout(Duration::from_millis(50));
                task.take_notes()
                    .iter()
                    .for_each(|note| bar.suspend(|| tell(format!("note: {note}"))));
                if heard != Err(RecvTimeoutError::Timeout) {
                    return bar.finish_and_clear();
                }
                if is_interrupted() {
                    task.stop();
                }
                if started.elapsed() > PATIENCE {
                    bar.set_position((task.progress() * 1000.0) as u64);
                }
            }
        });
        let _working = working;
        work(task)
    })
}
