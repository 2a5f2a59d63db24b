//! A raw device such as `/dev/snd/midiC1D0`, or a pipe.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use super::stream::MidiStream;
use crate::input::{Input, Notice, Sink};

const RETRY_INTERVAL: Duration = Duration::from_millis(250);

/// Whether `source` is a path. A port's name can hold a slash too, as in "MIDI In/Out".
pub fn is_meant_by(source: &Path) -> bool {
    let first = source.components().next();
    let is_special = source.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
    is_special || !matches!(first, None | Some(Component::Normal(_)))
}

/// Reads `path`, opening it again whenever it ends.
pub fn listen(path: PathBuf, sink: Sink) {
    thread::spawn(move || {
        let subject = format!("MIDI: {}", path.display());
        let mut is_lost = false;
        loop {
            let outcome = File::open(&path).and_then(|device| {
                if std::mem::take(&mut is_lost) {
                    sink(Input::Notice(Notice::restored(&subject, "is connected")));
                }
                read_to_end(device, &sink)
            });
            if let Err(error) = outcome
                && !is_lost
            {
                is_lost = true;
                let how = format!("cannot be read ({}); waiting for it", error.kind());
                sink(Input::Notice(Notice::lost(&subject, &how)));
            }
            thread::sleep(RETRY_INTERVAL);
        }
    });
}

fn read_to_end(mut device: File, sink: &Sink) -> io::Result<()> {
    let start = Instant::now();
    let mut stream = MidiStream::default();
    let mut bytes = [0; 256];
    loop {
        let count = device.read(&mut bytes)?;
        if count == 0 {
            return Ok(());
        }
        for input in stream.feed(&bytes[..count], start.elapsed().as_secs_f64()) {
            sink(input);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::test_sink;

    #[test]
    fn paths_are_told_from_names_of_ports() {
        for path in ["./fifo", "../fifo", "/dev/snd/midiC9D9"] {
            assert!(is_meant_by(Path::new(path)), "{path}");
        }
        for name in ["", "APC40", "MIDI In/Out", "src", "Cargo.toml"] {
            assert!(!is_meant_by(Path::new(name)), "{name}");
        }
    }

    #[test]
    fn a_device_that_is_missing_is_reported_and_read_once_it_comes() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("device");
        let (sink, inputs) = test_sink();
        let next = || inputs.recv_timeout(Duration::from_secs(30)).unwrap();
        listen(path.clone(), sink);
        assert!(matches!(next(), Input::Notice(Notice::Lost { .. })));
        std::fs::write(&path, [0xB1, 7, 127]).unwrap();
        assert!(matches!(next(), Input::Notice(Notice::Restored { .. })));
        assert_eq!(next(), Input::Control("cc7".into(), 2, 1.0));
    }
}
