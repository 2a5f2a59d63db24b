//! Results to stdout, messages and progress to stderr.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::signals::is_interrupted;
use crate::export::Task;
use crate::fault::{Fault, Result};
pub use crate::terminal::tell;

/// Work that is done sooner than this needs no bar.
const PATIENCE: Duration = Duration::from_millis(300);

const POLL_INTERVAL: Duration = Duration::from_millis(50);
const BAR_STEPS: u64 = 1000;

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
    let task = &Task::default();
    let (working, work_ended) = mpsc::channel();
    thread::scope(|scope| {
        scope.spawn(move || watch(label, task, &work_ended));
        // Dropped when the work ends, even by a panic, which ends the watching.
        let _working = working;
        work(task)
    })
}

fn watch(label: &'static str, task: &Task, work_ended: &Receiver<()>) {
    let started = Instant::now();
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {eta:>4}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(BAR_STEPS).with_style(style).with_message(label);
    loop {
        let has_ended = work_ended.recv_timeout(POLL_INTERVAL) != Err(RecvTimeoutError::Timeout);
        for note in task.take_notes() {
            bar.suspend(|| tell(format!("note: {note}")));
        }
        if has_ended {
            return bar.finish_and_clear();
        }
        if is_interrupted() {
            task.stop();
        }
        if started.elapsed() > PATIENCE {
            bar.set_position((task.progress() * BAR_STEPS as f64) as u64);
        }
    }
}
