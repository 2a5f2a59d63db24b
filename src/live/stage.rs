//! The handle of a running show.

use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};

use super::frame_loop::{Event, FrameLoop};
use super::mailbox::Mailbox;
use super::status::StageUpdate;
use super::watcher::Watcher;
use crate::input::Sink;
use crate::piece::Library;
use crate::show::{Command, Playlist, ShowOptions};

/// A running show. Dropping it waits for the exports that were asked for.
pub struct Stage {
    events: Sender<Event>,
    mailbox: Mailbox,
    thread: Option<JoinHandle<()>>,
}

impl Stage {
    /// Starts the show; `wake` is called whenever there is a new [`StageUpdate`] to take.
    /// With `MONSTERS_POLL` set, files are only polled.
    pub fn start(
        library: Library,
        playlist: Playlist,
        options: ShowOptions,
        wake: impl Fn() + Send + 'static,
    ) -> Self {
        let (events, inbox) = mpsc::channel();
        let hints = events.clone();
        let use_events = std::env::var_os("MONSTERS_POLL").is_none();
        let watcher = Watcher::new(use_events, move || drop(hints.send(Event::Hint)));
        let mailbox = Mailbox::new();
        let frame_loop = FrameLoop::new(library, playlist, options, watcher, mailbox.clone());
        Self { events, mailbox, thread: Some(thread::spawn(move || frame_loop.run(&inbox, wake))) }
    }

    /// Tells the stage something, without waiting.
    pub fn send(&self, event: Event) {
        // The thread listens until it is closed.
        let _ = self.events.send(event);
    }

    /// Asks something of the performance, without waiting.
    pub fn command(&self, command: impl Into<Command>) {
        self.send(Event::Command(command.into()));
    }

    /// Where controllers and sound can send their inputs.
    pub fn sink(&self) -> Sink {
        let events = self.events.clone();
        Arc::new(move |input| drop(events.send(Event::Input(input))))
    }

    /// What is due to be shown. Call it once for each refresh of the display, whose rate the show
    /// then follows: the next picture is painted while this one is presented.
    pub fn take_update(&self) -> Option<StageUpdate> {
        let update = self.mailbox.take(self.mailbox.now());
        self.send(Event::Refresh);
        update
    }

    /// Whether an update is waiting for a later refresh.
    #[cfg(feature = "window")]
    pub fn has_update(&self) -> bool {
        !self.mailbox.is_empty()
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.send(Event::Close);
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}
