//! The state of a show. It has no threads and no clock of its own: each call is told the time.

use std::path::PathBuf;
use std::sync::Arc;

use super::Playlist;
use super::clock::Clock;
use super::glide::Glide;
use crate::fault::Fault;
use crate::monster::{Point, Shape};
use crate::preset::Settings;
use crate::render::Scene;
use crate::sketch::{Hand, Library, Moment, Piece, Reads, is_picture};

/// Editors leave a file empty, missing or locked for a moment as they save. A fault is shown only
/// once it has lasted this many seconds.
const GRACE: f64 = 0.2;

/// What a performer can ask for.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Pause, or play on.
    TogglePause,
    /// Pause, and move by this many of the recording's frames.
    Step(i64),
    /// Move by this many seconds.
    Skip(f64),
    /// Go to this fraction of the loop.
    Scrub(f64),
    /// Go to time 0.
    Restart,
    /// Move this many presets on.
    Turn(isize),
    /// Play this preset, or the one that this picture remembers.
    Open(PathBuf),
    /// Drag by this much, in shorter sides of the picture: it orbits a monster in space, or pans.
    Drag([f64; 2]),
    /// Pan by this much, in space too.
    Pan([f64; 2]),
    /// Magnify by a factor and turn by degrees, about a point given from the picture's centre.
    Twist([f64; 2], f64, f64),
    /// Undo all that the mouse did.
    ResetView,
}

/// The last good piece, playing.
pub struct Performance {
    library: Library,
    playlist: Playlist,
    reads: Reads,
    piece: Option<Arc<Piece>>,
    clock: Clock,
    hand: Hand,
    glide: Option<Glide>,
    shown: Scene,
    /// What is wrong, and from when it is to be shown.
    fault: Option<(Fault, f64)>,
}

impl Performance {
    /// Opens the playlist's current preset at `now`. If it is broken, the stage is empty.
    pub fn new(library: Library, playlist: Playlist, now: f64) -> Self {
        let mut performance = Self {
            library,
            playlist,
            reads: Reads::default(),
            piece: None,
            clock: Clock::new(now),
            hand: Hand::default(),
            glide: None,
            shown: Settings::default().blank_scene(),
            fault: None,
        };
        performance.load(now, now, true);
        performance
    }

    /// Loads the piece again if any of its files has changed, and says whether one had.
    pub fn refresh(&mut self, now: f64) -> bool {
        let is_stale = self.reads.are_stale();
        if is_stale {
            self.load(now, now + GRACE, false);
        }
        is_stale
    }

    /// A piece that `is_another` starts at its own opening; an edited one carries on.
    fn load(&mut self, now: f64, show_fault_at: f64, is_another: bool) {
        self.reads = Reads::default();
        let (request, so_far) = (self.playlist.current(), self.moment(now));
        let opened = self.library.open_noting(&request, &mut self.reads);
        let prepare = |mut piece: Piece| {
            let moment = if is_another { piece.opening().clone() } else { so_far };
            if let Some(old) = self.piece.as_ref().filter(|_| !is_another) {
                piece.take_over(old, &moment);
            }
            Ok((piece.scene(&moment)?, piece, moment))
        };
        match opened.and_then(prepare) {
            Ok((target, piece, moment)) => {
                let (shown, seconds) = (self.scene(now).clone(), piece.settings().time.glide);
                self.glide = self.piece.is_some().then(|| Glide::new(shown, &target, now, seconds));
                (self.piece, self.fault, self.hand) = (Some(Arc::new(piece)), None, moment.hand);
                self.clock.seek(moment.time, now);
                // A picture comes back as it was, and waits there.
                if is_another && is_picture(&request.preset) {
                    self.clock.set_paused(true, now);
                }
            }
            Err(fault) => {
                let since = self.fault.as_ref().map_or(show_fault_at, |(_, since)| *since);
                self.fault = Some((fault, since));
            }
        }
    }

    /// Carries out `command`.
    pub fn obey(&mut self, command: &Command, now: f64) {
        let time = self.clock.time(now);
        let fps = self.piece.as_ref().map_or(1.0, |piece| piece.settings().time.fps);
        match *command {
            Command::TogglePause => self.clock.set_paused(!self.clock.is_paused(), now),
            Command::Step(frames) => {
                self.clock.set_paused(true, now);
                self.clock.seek(((time * fps + 1e-6).floor() + frames as f64) / fps, now);
            }
            Command::Skip(seconds) => self.clock.seek(time + seconds, now),
            Command::Scrub(phase) => {
                if let Some(duration) = self.piece.as_ref().and_then(|piece| piece.duration()) {
                    let loops = (time / duration).floor() + phase.clamp(0.0, 0.999_999);
                    self.clock.seek(loops * duration, now);
                }
            }
            Command::Drag([x, y])
                if self.shown.layers.iter().any(|it| it.monster.shape == Shape::Space) =>
            {
                self.hand.orbit = [self.hand.orbit[0] + 180.0 * x, self.hand.orbit[1] + 180.0 * y];
            }
            Command::Drag([x, y]) | Command::Pan([x, y]) => {
                self.hand.pan = [self.hand.pan[0] + x, self.hand.pan[1] + y]
            }
            Command::Twist([x, y], factor, degrees) => {
                let (zoom, about) = ((self.hand.zoom * factor).clamp(0.01, 1e11), Point::new(x, y));
                let pan = about
                    + (self.hand.lens().start - about)
                        * Point::from_polar(zoom / self.hand.zoom, degrees.to_radians());
                self.hand = Hand {
                    pan: [pan.re, pan.im],
                    zoom,
                    rotate: self.hand.rotate + degrees,
                    ..self.hand
                };
            }
            Command::ResetView => self.hand = Hand::default(),
            Command::Restart => self.clock.seek(0.0, now),
            Command::Turn(steps) => {
                self.playlist.step(steps);
                self.load(now, now, true);
            }
            Command::Open(ref path) => {
                self.playlist.visit(path.clone());
                self.load(now, now, true);
            }
        }
    }

    /// The scene to show. If the sketch fails, it is the last one that was good.
    pub fn scene(&mut self, now: f64) -> &Scene {
        self.glide.take_if(|glide| glide.is_over(now));
        match self.piece.as_ref().map(|piece| piece.scene(&self.moment(now))) {
            Some(Ok(mut scene)) => {
                self.glide.iter().for_each(|glide| glide.apply(&mut scene, now));
                self.shown = scene;
            }
            Some(Err(fault)) => drop(self.fault.get_or_insert((fault, now))),
            None => {}
        }
        &self.shown
    }

    /// Where the show is.
    pub fn moment(&self, now: f64) -> Moment {
        Moment { time: self.clock.time(now), hand: self.hand }
    }

    /// Whether the clock stands still.
    pub fn is_paused(&self) -> bool {
        self.clock.is_paused()
    }

    /// The last piece that was good.
    pub fn piece(&self) -> Option<&Arc<Piece>> {
        self.piece.as_ref()
    }

    /// What needs mending.
    pub fn fault(&self, now: f64) -> Option<&Fault> {
        self.fault.as_ref().filter(|(_, since)| now >= *since).map(|(fault, _)| fault)
    }

    /// The files that the piece was made from.
    pub fn reads(&self) -> &Reads {
        &self.reads
    }
}
