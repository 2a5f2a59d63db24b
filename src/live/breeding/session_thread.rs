//! The thread that runs a session and paints its pages, so that a window never waits for either.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use super::command::BreedCommand;
use super::keep;
use super::page::PageState;
use super::session::Session;
use crate::monster::Monster;
use crate::piece::Request;
use crate::render::Picture;

/// A running session. Dropping it waits until every command is on disk.
pub struct SessionThread {
    commands: Option<Sender<BreedCommand>>,
    pages: Receiver<(Picture, PageState)>,
    request: Request,
    thread: Option<JoinHandle<()>>,
}

impl SessionThread {
    /// Starts the session; `wake` is called whenever there is a new page to take.
    pub fn start(mut session: Session, wake: impl Fn() + Send + 'static) -> Self {
        let (commands, inbox) = mpsc::channel();
        let (outbox, pages) = mpsc::channel();
        let request = session.request().clone();
        let thread = thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                // Only the page after the last waiting command is worth painting.
                session.apply(first);
                for command in inbox.try_iter() {
                    session.apply(command);
                }
                let (frame, page_state) = session.page();
                if outbox.send((frame.draw(frame.canvas), page_state)).is_ok() {
                    wake();
                }
            }
        });
        Self { commands: Some(commands), pages, request, thread: Some(thread) }
    }

    /// Passes on a command, without waiting.
    pub fn send(&self, command: BreedCommand) {
        // The thread listens until this sender is dropped.
        if let Some(commands) = &self.commands {
            let _ = commands.send(command);
        }
    }

    /// The newest page, if there is one since the last call.
    pub fn take_page(&self) -> Option<(Picture, PageState)> {
        self.pages.try_iter().last()
    }

    /// What the stage is to play for `monster`.
    pub fn on_stage(&self, monster: &Monster) -> Request {
        keep::on_stage(&self.request, monster)
    }
}

impl Drop for SessionThread {
    fn drop(&mut self) {
        self.commands = None;
        if let Some(thread) = self.thread.take() {
            // Its panic has been reported already.
            let _ = thread.join();
        }
    }
}
