//! Playing a set through with nobody there, to record it.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use super::performance::{Performance, ShowOptions};
use super::playlist::Playlist;
use super::take::{Recorder, Replay};
use crate::fault::{Fault, Result};
use crate::input::sound::Analyser;
use crate::input::{Input, Sound};
use crate::piece::{Library, Request};

/// A preset with no bars plays its loop for at least this many seconds.
const LEAST_SECONDS: f64 = 8.0;

#[derive(Clone, Default)]
struct Tape(Arc<Mutex<Vec<u8>>>);

impl Write for Tape {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().map_err(|_| io::ErrorKind::Other)?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Opens every preset of `set`, and fails with the first that is broken.
pub fn check_set(library: &Library, set: &Request, names: &[String]) -> Result<()> {
    let mut playlist = Playlist::new(set.clone())?;
    playlist.follow(names);
    playlist.all().into_iter().try_for_each(|path| library.open(&Request::new(path)).map(drop))
}

/// The take of `set` played once through or, with a `track`, for as long as that.
pub fn rehearse(library: &Library, set: &Request, track: Option<&[Sound]>) -> Result<Replay> {
    let piece = library.open(set)?;
    let (settings, tape) = (piece.settings(), Tape::default());
    check_set(library, set, &settings.programme.presets)?;
    let take = Recorder::new(tape.clone()).ok();
    let options = ShowOptions { take, unattended: Some(LEAST_SECONDS), ..ShowOptions::default() };
    let mut performance =
        Performance::new(library.clone(), Playlist::new(set.clone())?, options, 0.0);
    let count = performance.cueing().playlist().all().len();
    let (mut step, mut turns) = (0, 0);
    while track.map_or(turns < count, |track| step < track.len()) {
        let now = Analyser::time_of(step);
        if now > 86_400.0 {
            return Err(Fault::new("the set is longer than a day").fix("lower `set.bars`"));
        }
        if let Some(track) = track {
            performance.handle_input(Input::Sound(track[step]), now);
        }
        let began = performance.cueing().began();
        performance.advance(now);
        turns += usize::from(performance.cueing().began() != began);
        step += 1;
    }
    let text =
        tape.0.lock().map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).unwrap_or_default();
    let format =
        [format!("canvas.size={}", settings.canvas), format!("time.fps={}", settings.time.fps)];
    Replay::parse(library, &text, &format.map(crate::preset::Override))
}
