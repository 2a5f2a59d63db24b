//! The thread that runs a performance and paints it, so that a window only has to show pictures.

use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::jobs::Jobs;
use super::pace::Pace;
use super::watcher::Watcher;
use super::{Arrangements, Command, Desk, Export, Performance, Playlist, desk};
use crate::export::poster_page;
use crate::input::{Input, Sink};
use crate::render::{Picture, Scene, Size};
use crate::sketch::Library;

const FRAME_TIME: Duration = Duration::from_micros(16_667);

/// A picture that has not changed for this long is at rest.
const REST_SECONDS: f64 = 0.25;

/// Seconds for which news stays on screen.
const NEWS_SECONDS: f64 = 5.0;

/// What a stage can be told.
#[derive(Clone, Debug)]
pub enum Event {
    /// A performer's wish.
    Command(Command),
    /// Something from a controller or the sound.
    Input(Input),
    /// Fill in [`Status::desk`] and [`Frame::preview`] from now on.
    OpenDesk,
    /// Show the poster instead of the canvas, or the reverse.
    TogglePoster,
    /// Pictures are wanted at this size from now on.
    Resize(Size),
    /// The piece's files may have changed.
    Hint,
    /// Finish the exports, then stop.
    Close,
}

/// What there is to say beside the picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Status {
    /// The name of the piece that is playing.
    pub name: String,
    /// Its first monster's genome.
    pub genome: String,
    /// How far through the loop, if the piece moves.
    pub phase: Option<f64>,
    /// Whether the clock stands still.
    pub is_paused: bool,
    /// What needs mending, in full.
    pub fault: Option<String>,
    /// What is being saved, and how far it has come.
    pub job: Option<(Export, f64)>,
    /// What has just happened.
    pub news: Option<String>,
    /// How many times a changed file has been read.
    pub reloads: usize,
    /// For a control window.
    pub desk: Option<Desk>,
}

/// The latest from a stage.
#[derive(Debug)]
pub struct Frame {
    /// None if the last picture still holds.
    pub picture: Option<Picture>,
    /// A small copy of it, for a control window.
    pub preview: Option<Picture>,
    /// What goes with it.
    pub status: Status,
}

/// A terminal that has gone must not end the show, as `eprintln!` would.
fn tell(message: &str) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

type Mailbox = Arc<Mutex<Option<Frame>>>;

/// A running show. Dropping it waits for the exports that were asked for.
pub struct Stage {
    events: Sender<Event>,
    mailbox: Mailbox,
    thread: Option<JoinHandle<()>>,
}

impl Stage {
    /// Starts the show; `wake` is called whenever there is a new [`Frame`] to take.
    /// With `MONSTERS_POLL` set, files are only polled.
    pub fn start(
        library: Library,
        playlist: Playlist,
        arrangements: Arrangements,
        wake: impl Fn() + Send + 'static,
    ) -> Self {
        let use_events = std::env::var_os("MONSTERS_POLL").is_none();
        let ((events, inbox), mailbox) = (mpsc::channel(), Mailbox::default());
        let hints = events.clone();
        let mut crew = Crew {
            jobs: Jobs::new(arrangements.exports.clone()),
            performance: Performance::new(library, playlist, arrangements, 0.0),
            watched: Vec::new(),
            has_desk: false,
            paint_seconds: 0.0,
            watcher: Watcher::new(use_events, move || drop(hints.send(Event::Hint))),
            mailbox: Arc::clone(&mailbox),
            epoch: Instant::now(),
            size: None,
            painted: None,
            shows_poster: false,
            pace: Pace::default(),
            draft_since: None,
            status: Status::default(),
            news: None,
            reloads: 0,
        };
        Self { events, mailbox, thread: Some(thread::spawn(move || crew.run(&inbox, wake))) }
    }

    /// Tells the stage something, without waiting.
    pub fn send(&self, event: Event) {
        // The thread listens until it is closed.
        let _ = self.events.send(event);
    }

    /// Where controllers and sound can send their inputs.
    pub fn sink(&self) -> Sink {
        let events = self.events.clone();
        Arc::new(move |input| drop(events.send(Event::Input(input))))
    }

    /// What is new since the last call.
    pub fn take_frame(&self) -> Option<Frame> {
        self.mailbox.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.send(Event::Close);
        self.thread.take().map(JoinHandle::join);
    }
}

struct Crew {
    performance: Performance,
    watcher: Watcher,
    watched: Vec<PathBuf>,
    has_desk: bool,
    paint_seconds: f64,
    jobs: Jobs,
    mailbox: Mailbox,
    epoch: Instant,
    size: Option<Size>,
    painted: Option<(Scene, Size)>,
    shows_poster: bool,
    pace: Pace,
    /// When the picture on screen was painted, if it is only a draft.
    draft_since: Option<f64>,
    status: Status,
    news: Option<(String, f64)>,
    reloads: usize,
}

impl Crew {
    fn now(&self) -> f64 {
        self.epoch.elapsed().as_secs_f64()
    }

    fn run(&mut self, inbox: &Receiver<Event>, wake: impl Fn()) {
        let mut due = Instant::now();
        loop {
            let first = match inbox.recv_timeout(due.saturating_duration_since(Instant::now())) {
                Err(RecvTimeoutError::Disconnected) => Some(Event::Close),
                event => event.ok(),
            };
            let (mut is_urgent, mut is_hinted) = (false, false);
            for event in first.into_iter().chain(inbox.try_iter().take(10_000)) {
                match event {
                    Event::Close => return self.finish_jobs(),
                    Event::Hint => is_hinted = true,
                    event => {
                        // The mouse sends more than there are frames.
                        is_urgent |= matches!(event, Event::Resize(_));
                        self.handle(event);
                    }
                }
            }
            if is_hinted && self.performance.refresh(self.now()) {
                self.reloads += 1;
                is_urgent = true;
            }
            let is_due = Instant::now() >= due;
            if is_due {
                due = (due + FRAME_TIME).max(Instant::now());
            }
            // A frame that the window has no time to show is not worth painting.
            let is_taken = self.mailbox.lock().is_ok_and(|frame| frame.is_none());
            if is_due {
                // Also while the window takes no frames, as when it is hidden.
                self.performance.advance(self.now());
            }
            if !self.performance.files().eq(&self.watched) {
                self.watched = self.performance.files().map(PathBuf::from).collect();
                self.watcher.watch(self.performance.files());
            }
            self.poll_jobs();
            if (is_urgent || is_due && is_taken) && self.publish() {
                wake();
            }
        }
    }

    fn handle(&mut self, event: Event) {
        let now = self.now();
        match event {
            Event::Command(command) => self.performance.obey(command, now),
            Event::Input(input) => self.performance.hear(input, now),
            Event::OpenDesk => self.has_desk = true,
            Event::TogglePoster => self.shows_poster = !self.shows_poster,
            Event::Resize(size) => self.size = Some(size),
            Event::Hint | Event::Close => {}
        }
        for export in std::mem::take(&mut self.performance.orders) {
            let player = self.performance.player();
            player
                .piece()
                .into_iter()
                .for_each(|piece| self.jobs.order(export, Arc::clone(piece), player.moment(now)));
        }
    }

    fn poll_jobs(&mut self) {
        for news in std::mem::take(&mut self.performance.news).into_iter().chain(self.jobs.poll()) {
            // A controller can repeat a mistake a thousand times a second.
            if self.news.as_ref().is_none_or(|(last, since)| {
                *last != news && self.now() > since + 0.1 || news.starts_with("Saved")
            }) {
                tell(&news);
            }
            self.news = Some((news, self.now()));
        }
    }

    fn finish_jobs(&mut self) {
        if !self.jobs.is_idle() {
            tell("Finishing the files that are being saved…");
        }
        while !self.jobs.is_idle() {
            self.poll_jobs();
            thread::sleep(FRAME_TIME);
        }
    }

    /// Paints the scene if it has changed, and says whether there is anything new.
    fn publish(&mut self) -> bool {
        let now = self.now();
        let mut scene = self.performance.scene(now);
        let mut status = self.status_of(&scene, now);
        if let Some((piece, size)) =
            self.performance.player().piece().zip(self.size).filter(|_| self.shows_poster)
        {
            match poster_page(piece, scene.clone()) {
                Ok(page) => scene = page.previewed(size),
                Err(fault) => drop(status.fault.get_or_insert(fault.to_string())),
            }
        }
        let wanted = self.size.map(|size| (scene, size));
        let picture = wanted.as_ref().and_then(|wanted| self.paint(wanted, now));
        if picture.is_none() && status == self.status {
            return false;
        }
        if let Some(fault) = status.fault.as_ref().filter(|_| status.fault != self.status.fault) {
            tell(fault);
        }
        (self.painted, self.status) = (wanted, status.clone());
        let mut mailbox = self.mailbox.lock().unwrap_or_else(PoisonError::into_inner);
        let picture = picture.or_else(|| mailbox.take()?.picture);
        let preview = picture.as_ref().filter(|_| self.has_desk).map(desk::preview);
        *mailbox = Some(Frame { picture, preview, status });
        true
    }

    /// A changed scene is painted as well as there is time for, and refined once it rests.
    fn paint(&mut self, wanted: &(Scene, Size), now: f64) -> Option<Picture> {
        let (scene, size) = wanted;
        if self.painted.as_ref() == Some(wanted) {
            return self
                .draft_since
                .take_if(|since| now > *since + REST_SECONDS)
                .map(|_| scene.draw(*size));
        }
        self.draft_since = (!self.pace.is_full()).then_some(now);
        let picture = self.pace.paint(scene, *size);
        self.paint_seconds = self.now() - now;
        self.pace.note(self.paint_seconds);
        Some(picture)
    }

    fn status_of(&self, scene: &Scene, now: f64) -> Status {
        let player = self.performance.player();
        let (piece, time) = (player.piece(), player.moment(now).time);
        let news = self.news.as_ref().filter(|(_, since)| now < since + NEWS_SECONDS);
        Status {
            name: piece.map(|piece| piece.name().to_owned()).unwrap_or_default(),
            genome: match scene.layers.as_slice() {
                [only] if only.monster.genome.genes().len() <= 16 => {
                    only.monster.genome.to_string()
                }
                _ => String::new(),
            },
            phase: piece.and_then(|piece| Some((time / piece.duration()?).rem_euclid(1.0))),
            is_paused: player.is_paused(),
            fault: self.performance.fault(now).map(ToString::to_string),
            job: self.jobs.progress(),
            news: news.map(|(news, _)| news.clone()),
            reloads: self.reloads,
            desk: self
                .has_desk
                .then(|| Desk::of(&self.performance, scene, self.paint_seconds, now)),
        }
    }
}
