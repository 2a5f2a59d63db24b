//! Keeping a sound input open as its card comes and goes.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::input::{Input, Notice, Sink, Sound};

const SUBJECT: &str = "The sound input";

/// A stream that has sent nothing in this many checks is dead, though it has reported no error.
const MOST_QUIET_CHECKS: u32 = 4;

/// What an open stream reports to, from its own thread.
#[derive(Clone)]
pub struct Reporter {
    sink: Sink,
    has_read: Arc<AtomicBool>,
    has_failed: Arc<AtomicBool>,
}

impl Reporter {
    /// Passes a reading on.
    pub fn send(&self, sound: Sound) {
        self.has_read.store(true, Ordering::Relaxed);
        (self.sink)(Input::Sound(sound));
    }

    /// Says that the stream will not recover by itself.
    pub fn fail(&self) {
        self.has_failed.store(true, Ordering::Relaxed);
    }
}

/// One input, opened again whenever it stops.
pub struct Capture<Stream, Open> {
    open: Open,
    reporter: Reporter,
    stream: Option<Stream>,
    quiet_checks: u32,
    is_lost: bool,
}

impl<Stream, Open: FnMut(Reporter) -> Result<Stream, String>> Capture<Stream, Open> {
    /// `open` starts a stream, which runs until it is dropped, or says why it cannot.
    pub fn new(open: Open, sink: Sink) -> Self {
        let reporter = Reporter { sink, has_read: Arc::default(), has_failed: Arc::default() };
        Self { open, reporter, stream: None, quiet_checks: 0, is_lost: false }
    }

    /// Looks after the stream. It is to be called about twice a second.
    pub fn check(&mut self) {
        let has_read = self.reporter.has_read.swap(false, Ordering::Relaxed);
        let has_failed = self.reporter.has_failed.swap(false, Ordering::Relaxed);
        self.quiet_checks = if has_read { 0 } else { self.quiet_checks + 1 };
        if self.stream.is_none() {
            self.quiet_checks = 0;
            match (self.open)(self.reporter.clone()) {
                Ok(stream) => self.stream = Some(stream),
                Err(cause) => self.lose(&format!("will not open ({cause}); waiting for it")),
            }
        } else if has_failed || self.quiet_checks >= MOST_QUIET_CHECKS {
            self.stream = None;
            self.lose("has stopped; waiting for it");
        } else if has_read && self.is_lost {
            self.is_lost = false;
            (self.reporter.sink)(Input::Notice(Notice::restored(SUBJECT, "is back")));
        }
    }

    fn lose(&mut self, how: &str) {
        // Or the picture would hold the last loud reading.
        (self.reporter.sink)(Input::Sound(Sound::default()));
        if !self.is_lost {
            self.is_lost = true;
            (self.reporter.sink)(Input::Notice(Notice::lost(SUBJECT, how)));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::input::test_sink;

    #[test]
    fn a_card_that_fails_or_falls_mute_is_missed_once_and_comes_back() {
        for reports_its_failure in [true, false] {
            let (sink, inputs) = test_sink();
            let is_plugged = Cell::new(true);
            let open = |reporter| if is_plugged.get() { Ok(reporter) } else { Err("gone".into()) };
            let mut capture = Capture::new(open, sink);
            let mut notices = |is_sounding: bool| {
                for _ in 0..10 {
                    match &capture.stream {
                        Some(card) if is_sounding => card.send(Sound::default()),
                        Some(card) if reports_its_failure => card.fail(),
                        _ => {}
                    }
                    capture.check();
                }
                let text = |input| match input {
                    Input::Notice(notice) => Some(notice.text().to_owned()),
                    _ => None,
                };
                inputs.try_iter().filter_map(text).collect::<Vec<_>>()
            };
            assert_eq!(notices(true), [""; 0]);
            is_plugged.set(false);
            assert_eq!(notices(false), ["The sound input has stopped; waiting for it"]);
            is_plugged.set(true);
            assert_eq!(notices(true), ["The sound input is back"]);
        }
    }
}
