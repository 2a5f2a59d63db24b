//! The thread that runs a performance and paints it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::audience::Rounds;
use super::control_state::ControlState;
use super::display_clock::USUAL_PERIOD;
use super::jobs::Jobs;
use super::listing::Listing;
use super::live_painter::LivePainter;
use super::mailbox::Mailbox;
use super::ndi::NdiFeed;
use super::notice_board::NoticeBoard;
use super::rig::Rig;
use super::status::{self, StageUpdate, Status};
use super::thumbnails::Thumbnails;
use super::watcher::Watcher;
use crate::export::poster_page;
use crate::input::Input;
use crate::input::audience::Room;
use crate::piece::Library;
use crate::scene::{Frame, Size};
use crate::show::{Command, Performance, Playlist, ShowOptions};
use crate::terminal::tell;

/// Seconds between reports of the pace, if they are asked for.
const REPORT_SECONDS: f64 = 2.0;

/// More events than this wait for the next round, so that a flood cannot hold up the frames.
const MOST_EVENTS: usize = 10_000;

/// The status names no longer genome.
const LONGEST_GENOME: usize = 16;

/// What a stage can be told.
#[derive(Clone)]
pub enum Event {
    /// What the performer asks for.
    Command(Command),
    /// Something from a controller or the sound.
    Input(Input),
    /// Send the state of the controls and a preview with each picture from now on.
    OpenControls,
    /// Let the phones of this room vote from now on.
    OpenRoom(Arc<Room>),
    /// Send the show to this output from now on.
    OpenNdi(NdiFeed),
    /// Paint every picture at full quality from now on, however late it comes.
    KeepFullQuality,
    /// Tell the terminal of the pace from now on.
    ReportPace,
    /// The window has begun a frame.
    Refresh,
    /// Show the poster instead of the canvas, or the reverse.
    TogglePoster,
    /// Pictures are wanted at this size from now on.
    Resize(Size),
    /// The piece's files may have changed.
    Hint,
    /// Finish the exports, then stop.
    Close,
}

/// The state of that thread.
pub struct FrameLoop {
    performance: Performance,
    watcher: Watcher,
    watched: Vec<PathBuf>,
    jobs: Jobs,
    rig: Rig,
    notices: NoticeBoard,
    painter: LivePainter,
    mailbox: Mailbox,
    /// The latest time that the performance has been given, which must never go back.
    show_time: f64,
    size: Option<Size>,
    library: Library,
    /// For a control window, if there is one.
    thumbnails: Option<Thumbnails>,
    listing: Listing,
    shows_poster: bool,
    next_report: Option<f64>,
    status: Status,
    reloads: usize,
}

/// What a batch of events asks of the round.
#[derive(Default)]
struct Heard {
    is_refreshed: bool,
    is_urgent: bool,
    is_hinted: bool,
    is_closed: bool,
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
            performance: Performance::new(library.clone(), playlist, options, 0.0),
            watcher,
            watched: Vec::new(),
            rig: Rig::default(),
            notices: NoticeBoard::default(),
            painter: LivePainter::default(),
            mailbox,
            show_time: 0.0,
            size: None,
            library,
            thumbnails: None,
            listing: Listing::default(),
            shows_poster: false,
            next_report: None,
            status: Status::default(),
            reloads: 0,
        }
    }

    fn now(&self) -> f64 {
        self.mailbox.now()
    }

    /// The performance runs as far ahead as a picture takes to reach the screen.
    fn show_time(&mut self) -> f64 {
        let lead = f64::from(self.painter.pace.quality.refreshes + 1) * self.mailbox.period();
        self.show_time = self.show_time.max(self.now() + lead);
        self.performance.set_latency(self.show_time - self.now());
        self.show_time
    }

    fn advance_rig(&mut self, time: f64) {
        self.rig.advance(&mut self.performance, time, || self.mailbox.now());
    }

    /// Runs until it is closed, calling `wake` for each new update. A round begins with each of the
    /// window's refreshes, or by the clock while the window rests.
    pub fn run(mut self, inbox: &Receiver<Event>, wake: impl Fn()) {
        let mut due = 0.0;
        loop {
            let wait = (self.rig.due().min(due) - self.now()).max(0.0);
            let first = match inbox.recv_timeout(Duration::from_secs_f64(wait)) {
                Err(RecvTimeoutError::Disconnected) => Some(Event::Close),
                event => event.ok(),
            };
            let mut heard = Heard::default();
            for event in first.into_iter().chain(inbox.try_iter().take(MOST_EVENTS)) {
                self.handle(event, &mut heard);
            }
            if heard.is_closed {
                return self.finish();
            }
            if heard.is_hinted {
                let time = self.show_time();
                if self.performance.refresh(time) {
                    self.reloads += 1;
                    heard.is_urgent = true;
                }
            }
            // Other events wait for the round, as the mouse sends more than there are frames.
            let is_due = heard.is_refreshed || self.now() >= due;
            if is_due {
                let patience =
                    if heard.is_refreshed { 3.0 * self.mailbox.period() } else { USUAL_PERIOD };
                due = self.now() + patience;
            }
            // A picture that the window has no time to show is not worth painting.
            if heard.is_urgent || is_due && self.mailbox.is_empty() {
                if self.publish() {
                    wake();
                }
            } else if is_due {
                let time = self.show_time();
                self.advance_rig(time);
                self.performance.advance(time);
            }
            self.feed_ndi();
            self.watch_files();
            self.tend_jobs();
            self.report_pace();
        }
    }

    fn handle(&mut self, event: Event, heard: &mut Heard) {
        match event {
            Event::Command(command) => {
                let time = self.show_time();
                self.performance.apply(command, time);
            }
            Event::Input(input) => {
                let time = self.show_time();
                self.performance.handle_input(input, time);
            }
            Event::OpenControls => self.thumbnails = Some(Thumbnails::start(self.library.clone())),
            Event::OpenRoom(room) => self.rig.rounds = Some(Rounds::new(room)),
            Event::OpenNdi(feed) => self.rig.ndi = Some(feed),
            Event::KeepFullQuality => self.painter.keeps_full_quality = true,
            Event::ReportPace => self.next_report = Some(self.now() + REPORT_SECONDS),
            Event::Refresh => heard.is_refreshed = true,
            Event::TogglePoster => self.shows_poster = !self.shows_poster,
            Event::Resize(size) => {
                self.size = Some(size);
                heard.is_urgent = true;
            }
            Event::Hint => heard.is_hinted = true,
            Event::Close => heard.is_closed = true,
        }
    }

    fn feed_ndi(&mut self) {
        let now = self.now();
        if now < self.rig.due() {
            return;
        }
        let time = self.show_time();
        self.advance_rig(time);
        if let Some(feed) = &mut self.rig.ndi {
            feed.tick(now, || self.performance.frame(time));
        }
    }

    fn report_pace(&mut self) {
        if self.next_report.is_some_and(|due| due <= self.now()) {
            self.next_report = Some(self.now() + REPORT_SECONDS);
            tell(self.painter.pace);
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
        notices.extend(self.painter.effects.take_notice());
        for notice in notices {
            let text = notice.text().to_owned();
            if self.notices.post(notice, self.now()) {
                tell(text);
            }
        }
    }

    fn finish(mut self) {
        let time = self.show_time();
        if let Err(fault) = self.performance.finish(time) {
            tell(fault);
        }
        self.tend_jobs();
        if !self.jobs.is_idle() {
            tell("Finishing the files that are being saved…");
        }
        while !self.jobs.is_idle() {
            thread::sleep(Duration::from_secs_f64(USUAL_PERIOD));
            self.tend_jobs();
        }
    }

    /// Paints the frame if it has changed, and says whether there is anything new.
    fn publish(&mut self) -> bool {
        let began = self.now();
        let period = self.mailbox.period();
        self.painter.pace.rate = period.recip();
        let slot = self.mailbox.slot(self.painter.pace.quality.refreshes, began);
        self.show_time = self.show_time.max(slot.shown_at);
        self.advance_rig(self.show_time);
        let mut frame = self.performance.frame(self.show_time);
        if let Some(piece) = self.performance.player().piece() {
            self.listing.follow(&piece.preset().source);
        }
        let mut status = self.status_of(&frame, self.show_time);
        if self.shows_poster
            && let (Some(piece), Some(size)) = (self.performance.player().piece(), self.size)
        {
            match poster_page(piece, frame.clone()) {
                Ok(page) => frame = page.previewed(size),
                Err(fault) => status.fault = status.fault.or(Some(fault.to_string())),
            }
        }
        // Effects may remember earlier pictures, so each output runs its own.
        let (canvas, is_plain) = (frame.canvas, frame.effects.is_empty() && !self.shows_poster);
        let painted = self.size.and_then(|size| self.painter.paint(frame, size, began));
        if let Some(painted) = &painted {
            self.rig.share(&painted.picture, canvas, is_plain && painted.is_exact);
        }
        if painted.is_none() && status == self.status {
            return false;
        }
        if let Some(fault) = status.fault.as_ref().filter(|_| status.fault != self.status.fault) {
            tell(fault);
        }
        self.status = status.clone();
        let has_moved = painted.as_ref().is_some_and(|painted| painted.has_moved);
        let picture = painted.map(|painted| painted.picture);
        let preview = picture.as_deref().filter(|_| self.thumbnails.is_some()).map(status::preview);
        let is_late = self.mailbox.post(StageUpdate { picture, preview, status }, slot);
        if has_moved {
            self.painter.note(self.now() - began, period, is_late);
        }
        true
    }

    fn status_of(&self, frame: &Frame, now: f64) -> Status {
        let player = self.performance.player();
        let (piece, time) = (player.piece(), player.transport().time(now));
        let genome = match frame.layers.as_slice() {
            [only] if only.monster.genome.genes().len() <= LONGEST_GENOME => {
                Some(&only.monster.genome)
            }
            _ => None,
        };
        let controls = |thumbnails| {
            ControlState::of(&self.performance, frame, thumbnails, self.painter.pace, now)
        };
        Status {
            name: piece.map(|piece| piece.name().to_owned()).unwrap_or_default(),
            genome: genome.map(ToString::to_string).unwrap_or_default(),
            listing: self.listing.clone(),
            phase: piece.and_then(|piece| Some((time / piece.duration()?).rem_euclid(1.0))),
            is_paused: player.transport().is_paused(),
            fault: self.performance.fault(now).map(ToString::to_string),
            job: self.jobs.progress(),
            troubles: self.notices.troubles(),
            news: self.notices.news(self.now()),
            reloads: self.reloads,
            audience: self.rig.rounds.as_ref().map(|rounds| rounds.status().clone()),
            controls: self.thumbnails.as_ref().map(controls),
        }
    }
}
