//! Results to stdout, messages and progress to stderr.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::signals::is_interrupted;
use crate::export::Task;
use crate::fault::{Fault, Result};
pub use crate::terminal::tell;

/// Work that is done sooner than this needs no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// Prints a result. A reader that has had enough, such as `head`, is no failure.
pub fn print(result: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{result}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Fault::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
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
