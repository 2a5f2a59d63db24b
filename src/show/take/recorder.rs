//! Writing a take as it happens.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use super::entry::{SIGNATURE, TakeEntry, VERSION};
use crate::fault::{Fault, Result};
use crate::files::{Destination, write_whole};
use crate::input::Notice;

/// Seconds between the marks of a show in which nothing happens, and between tries on a full disk.
const INTERVAL: f64 = 0.25;

/// Hours of a busy show.
const MOST_UNWRITTEN_BYTES: usize = 256 << 20;

const SUBJECT: &str = "The take";

/// Each line goes straight to the system, so a kill loses none. While the disk is full they wait
/// in memory.
pub struct Recorder {
    out: Box<dyn Write + Send>,
    unwritten: Vec<u8>,
    /// When the last line was logged, and when writing was last tried.
    logged: f64,
    tried: f64,
    /// Why lines are waiting.
    failure: Option<ErrorKind>,
    /// Whether so many were waiting that no more are taken.
    has_ended: bool,
    /// What the performer is yet to be told.
    notice: Option<Notice>,
}

impl Recorder {
    /// Starts a take in a new file.
    pub fn create(path: &Path) -> Result<Self> {
        let failed = |error: io::Error| {
            let fix = match error.kind() {
                ErrorKind::AlreadyExists => "choose a new name; a take is never written over",
                _ => "choose a folder that you can write to, on a disk with room",
            };
            Fault::io("write", path, error).fix(fix)
        };
        let file = File::create_new(path).map_err(failed)?;
        Self::new(file).map_err(failed).inspect_err(|_| drop(fs::remove_file(path)))
    }

    /// Removes the take at `path` if nothing was played in it, so that its name is free again.
    pub fn remove_if_empty(path: &Path) {
        if path.metadata().is_ok_and(|it| it.len() == header().len() as u64) {
            let _ = fs::remove_file(path);
        }
    }

    /// Starts a take in `out`.
    pub fn new(mut out: impl Write + Send + 'static) -> io::Result<Self> {
        out.write_all(header().as_bytes())?;
        Ok(Self {
            out: Box::new(out),
            unwritten: Vec::new(),
            logged: 0.0,
            tried: 0.0,
            failure: None,
            has_ended: false,
            notice: None,
        })
    }

    /// Logs `entry`.
    pub(super) fn log(&mut self, entry: &TakeEntry, now: f64) {
        if self.unwritten.len() > MOST_UNWRITTEN_BYTES && !self.has_ended {
            self.has_ended = true;
            self.notice = Some(Notice::lost(SUBJECT, "has ended, as its disk stayed full"));
        }
        if let Some(line) = serde_json::to_vec(&(now, entry)).ok().filter(|_| !self.has_ended) {
            self.unwritten.extend(line);
            self.unwritten.push(b'\n');
        }
        self.logged = now;
        if self.failure.is_none() || now >= self.tried + INTERVAL {
            self.tried = now;
            self.catch_up();
        }
    }

    /// Logs that the show is still running, unless other lines show that. Returns what the
    /// performer should be told of the take.
    pub(super) fn mark(&mut self, now: f64) -> Option<Notice> {
        if now >= self.logged + INTERVAL {
            self.log(&TakeEntry::Mark, now);
        }
        self.notice.take()
    }

    /// Ends the take at `now`. What its disk still refuses is put among the temporary files.
    pub(super) fn finish(mut self, now: f64) -> Result<()> {
        self.log(&TakeEntry::Mark, now);
        self.catch_up();
        let Some(cause) = self.failure else { return Ok(()) };
        let rest = Destination::Fresh(std::env::temp_dir().join("monsters-take-rest.txt"));
        let fault = Fault::new(format!("the end of the take could not be written: {cause}"));
        Err(match write_whole(&rest, &self.unwritten) {
            Ok(rest) => fault.fix(format!("make room, and append {} to the take", rest.display())),
            Err(_) => fault.fix("the take replays up to where the disk filled"),
        })
    }

    fn catch_up(&mut self) {
        let failure = self.write_waiting().err().map(|error| error.kind());
        match (self.failure, failure) {
            _ if self.has_ended => {}
            (None, Some(cause)) => {
                let how =
                    format!("cannot be written ({cause}); it waits in memory until there is room");
                self.notice = Some(Notice::lost(SUBJECT, &how));
            }
            (Some(_), None) => self.notice = Some(Notice::restored(SUBJECT, "is whole again")),
            _ => {}
        }
        self.failure = failure;
    }

    fn write_waiting(&mut self) -> io::Result<()> {
        while !self.unwritten.is_empty() {
            match self.out.write(&self.unwritten) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(count) => drop(self.unwritten.drain(..count)),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

fn header() -> String {
    format!("{SIGNATURE}{VERSION}\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_take_that_outgrows_memory_ends_and_says_so() {
        let room = io::Cursor::new([0; 32]);
        let mut recorder = Recorder::new(room).unwrap();
        recorder.unwritten = vec![0; MOST_UNWRITTEN_BYTES + 1];
        recorder.failure = Some(ErrorKind::StorageFull);
        // So lately that nothing is written, or moved in memory.
        recorder.tried = 1.0;
        assert!(recorder.mark(1.0).unwrap().text().contains("has ended"));
        assert_eq!(recorder.unwritten.len(), MOST_UNWRITTEN_BYTES + 1);
    }
}
