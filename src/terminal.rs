//! Messages for the terminal, which may be closed or stalled.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Sender, SyncSender};
use std::thread;
use std::time::Duration;

/// Messages beyond this many are dropped while the terminal takes none.
const MOST_WAITING: usize = 1024;

enum Message {
    Print(String),
    Confirm(Sender<()>),
}

static QUEUE: OnceLock<SyncSender<Message>> = OnceLock::new();

/// Prints a message, if anyone is listening. Unlike `eprintln!`, it never panics.
pub fn tell(message: impl Display) {
    match QUEUE.get() {
        Some(queue) => drop(queue.try_send(Message::Print(message.to_string()))),
        None => print(message),
    }
}

fn print(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// From now on [`tell`] does not wait, so that a terminal which Ctrl-S or a selection has stalled
/// does not stall a show.
pub fn never_wait() {
    QUEUE.get_or_init(|| {
        let (queue, requests) = mpsc::sync_channel(MOST_WAITING);
        thread::spawn(move || {
            for request in requests {
                match request {
                    Message::Print(message) => print(message),
                    Message::Confirm(printed) => drop(printed.send(())),
                }
            }
        });
        queue
    });
}

/// Gives the messages that are waiting a moment to be printed.
pub fn flush() {
    let (printed, confirmation) = mpsc::channel();
    if QUEUE.get().is_some_and(|queue| queue.try_send(Message::Confirm(printed)).is_ok()) {
        let _ = confirmation.recv_timeout(Duration::from_secs(2));
    }
}
