//! The thread that runs a performance and paints it.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::control_state::ControlState;
use super::governor::QualityGovernor;
use super::jobs::Jobs;
use super::notice_board::NoticeBoard;
use super::status::{self, StageUpdate, Status};
use super::watcher::Watcher;
use crate::export::poster_page;
use crate::input::Input;
use crate::piece::Library;
use crate::render::Picture;
use crate::scene::{Scene, Size};
use crate::show::{Command, Performance, Playlist, ShowOptions};
use crate::terminal::tell;

const FRAME_TIME: Duration = Duration::from_micros(16_667);

/// A picture that has not changed for this long is at rest.
const REST_SECONDS: f64 = 0.25;

/// More events than this wait for the next round, so that a flood cannot hold up the frames.
const MOST_EVENTS: usize = 10_000;

/// The status names no longer genome.
const LONGEST_GENOME: usize = 16;

/// What a stage can be told.
#[derive(Clone, Debug)]
pub enum Event {
    /// What the performer asks for.
    Command(Command),
    /// Something from a controller or the sound.
    Input(Input),
    /// Send the state of the controls and a preview with each picture from now on.
    OpenControls,
    /// Show the poster instead of the canvas, or the reverse.
    TogglePoster,
    /// Pictures are wanted at this size from now on.
    Resize(Size),
    /// The piece's files may have changed.
    Hint,
    /// Finish the exports, then stop.
    Close,
}

/// Holds the latest update until the window takes it.
pub type Mailbox = Arc<Mutex<Option<StageUpdate>>>;

/// The state of that thread.
pub struct FrameLoop {
    performance: Performance,
    watcher: Watcher,
    watched: Vec<PathBuf>,
    jobs: Jobs,
    notices: NoticeBoard,
    governor: QualityGovernor,
    mailbox: Mailbox,
    epoch: Instant,
    size: Option<Size>,
    has_controls: bool,
    shows_poster: bool,
    /// What the last picture shows, and how long it took.
    painted: Option<(Scene, Size)>,
    paint_seconds: f64,
    /// When it was painted, if it is only a draft.
    draft_since: Option<f64>,
    status: Status,
    reloads: usize,
}

impl FrameLoop {
    /// Opens the show. Its time starts now.
    pub fn new(
        library: Library,
        playlist: Playlist,
        options: ShowOptions,
        watcher: Watcher,
        mailbox: Mailbox,
    ) -> Self {
        Self {
            jobs: Jobs::new(options.exports.clone()),
            performance: Performance::new(library, playlist, options, 0.0),
            watcher,
            watched: Vec::new(),
            notices: NoticeBoard::default(),
            governor: QualityGovernor::default(),
            mailbox,
            epoch: Instant::now(),
            size: None,
            has_controls: false,
            shows_poster: false,
            painted: None,
            paint_seconds: 0.0,
            draft_since: None,
            status: Status::default(),
            reloads: 0,
        }
    }

    fn now(&self) -> f64 {
        self.epoch.elapsed().as_secs_f64()
    }

    /// Runs until it is closed, calling `wake` for each new update.
    pub fn run(mut self, inbox: &Receiver<Event>, wake: impl Fn()) {
        let mut due = Instant::now();
        loop {
            let first = match inbox.recv_timeout(due.saturating_duration_since(Instant::now())) {
                Err(RecvTimeoutError::Disconnected) => Some(Event::Close),
                event => event.ok(),
            };
            // Other events wait for the frame, as the mouse sends more than there are frames.
            let (mut is_urgent, mut is_hinted) = (false, false);
            for event in first.into_iter().chain(inbox.try_iter().take(MOST_EVENTS)) {
                match event {
                    Event::Command(command) => self.performance.apply(command, self.now()),
                    Event::Input(input) => self.performance.handle_input(input, self.now()),
                    Event::OpenControls => self.has_controls = true,
                    Event::TogglePoster => self.shows_poster = !self.shows_poster,
                    Event::Resize(size) => {
                        self.size = Some(size);
                        is_urgent = true;
                    }
                    Event::Hint => is_hinted = true,
                    Event::Close => return self.finish(),
                }
            }
            if is_hinted && self.performance.refresh(self.now()) {
                self.reloads += 1;
                is_urgent = true;
            }
            let is_due = Instant::now() >= due;
            if is_due {
                due = (due + FRAME_TIME).max(Instant::now());
                // Also while the window takes no frames, as when it is hidden.
                self.performance.advance(self.now());
            }
            self.watch_files();
            self.tend_jobs();
            // A frame that the window has no time to show is not worth painting.
            let is_taken = self.mailbox.lock().is_ok_and(|update| update.is_none());
            if (is_urgent || is_due && is_taken) && self.publish() {
                wake();
            }
        }
    }

    fn watch_files(&mut self) {
        let files = || self.performance.cueing().files();
        if !files().eq(&self.watched) {
            self.watched = files().map(PathBuf::from).collect();
            self.watcher.watch(files());
        }
    }

    /// Starts the exports that were asked for, and posts all notices.
    fn tend_jobs(&mut self) {
        let mut notices = self.performance.take_notices();
        for order in self.performance.take_orders() {
            notices.extend(self.jobs.queue(order));
        }
        notices.extend(self.jobs.poll());
        for notice in notices {
            let text = notice.text().to_owned();
            if self.notices.post(notice, self.now()) {
                tell(text);
            }
        }
    }

    fn finish(mut self) {
        if let Err(fault) = self.performance.finish(self.now()) {
            tell(fault);
        }
        self.tend_jobs();
        if !self.jobs.is_idle() {
            tell("Finishing the files that are being saved…");
        }
        while !self.jobs.is_idle() {
            thread::sleep(FRAME_TIME);
            self.tend_jobs();
        }
    }

    /// Paints the scene if it has changed, and says whether there is anything new.
    fn publish(&mut self) -> bool {
        let now = self.now();
        let mut scene = self.performance.scene(now);
        let mut status = self.status_of(&scene, now);
        if self.shows_poster
            && let (Some(piece), Some(size)) = (self.performance.player().piece(), self.size)
        {
            match poster_page(piece, scene.clone()) {
                Ok(page) => scene = page.previewed(size),
                Err(fault) => status.fault = status.fault.or(Some(fault.to_string())),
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
        self.painted = wanted;
        self.status = status.clone();
        let mut mailbox = self.mailbox.lock().unwrap_or_else(PoisonError::into_inner);
        let picture = picture.or_else(|| mailbox.take()?.picture);
        let preview = picture.as_ref().filter(|_| self.has_controls).map(status::preview);
        *mailbox = Some(StageUpdate { picture, preview, status });
        true
    }

    /// A changed scene is painted as well as there is time for, and refined once it rests.
    fn paint(&mut self, wanted: &(Scene, Size), now: f64) -> Option<Picture> {
        let (scene, size) = wanted;
        if self.painted.as_ref() == Some(wanted) {
            let rested = self.draft_since.take_if(|since| now > *since + REST_SECONDS);
            return rested.map(|_| scene.draw(*size));
        }
        self.draft_since = (!self.governor.is_full()).then_some(now);
        let picture = self.governor.paint(scene, *size);
        self.paint_seconds = self.now() - now;
        self.governor.note(self.paint_seconds);
        Some(picture)
    }

    fn status_of(&self, scene: &Scene, now: f64) -> Status {
        let player = self.performance.player();
        let (piece, time) = (player.piece(), player.transport().time(now));
        let genome = match scene.layers.as_slice() {
            [only] if only.monster.genome.genes().len() <= LONGEST_GENOME => {
                Some(&only.monster.genome)
            }
            _ => None,
        };
        let controls = || ControlState::of(&self.performance, scene, self.paint_seconds, now);
        Status {
            name: piece.map(|piece| piece.name().to_owned()).unwrap_or_default(),
            genome: genome.map(ToString::to_string).unwrap_or_default(),
            phase: piece.and_then(|piece| Some((time / piece.duration()?).rem_euclid(1.0))),
            is_paused: player.transport().is_paused(),
            fault: self.performance.fault(now).map(ToString::to_string),
            job: self.jobs.progress(),
            troubles: self.notices.troubles(),
            news: self.notices.news(now),
            reloads: self.reloads,
            controls: self.has_controls.then(controls),
        }
    }
}
