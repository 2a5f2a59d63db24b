//! The thread that runs a session and paints its pages, so that a window never waits for either.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use super::{Session, Sheet, Wish, keep};
use crate::monster::Monster;
use crate::piece::Request;
use crate::render::Picture;

/// A running session. Dropping it waits until every wish is on disk.
pub struct Breeder {
    wishes: Option<Sender<Wish>>,
    pages: Receiver<(Picture, Sheet)>,
    request: Request,
    thread: Option<JoinHandle<()>>,
}

impl Breeder {
    /// Starts the session; `wake` is called whenever there is a new page to take.
    pub fn start(mut session: Session, wake: impl Fn() + Send + 'static) -> Self {
        let ((wishes, inbox), (outbox, pages)) = (mpsc::channel(), mpsc::channel());
        let request = session.request().clone();
        let thread = thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                [first].into_iter().chain(inbox.try_iter()).for_each(|wish| session.grant(wish));
                let (scene, sheet) = session.page();
                if outbox.send((scene.draw(scene.canvas), sheet)).is_ok() {
                    wake();
                }
            }
        });
        Self { wishes: Some(wishes), pages, request, thread: Some(thread) }
    }

    /// Passes on a wish, without waiting.
    pub fn send(&self, wish: Wish) {
        // The thread listens until this sender is dropped.
        if let Some(wishes) = &self.wishes {
            let _ = wishes.send(wish);
        }
    }

    /// The newest page, if there is one since the last call.
    pub fn take_page(&self) -> Option<(Picture, Sheet)> {
        self.pages.try_iter().last()
    }

    /// What the stage is to play for `monster`.
    pub fn on_stage(&self, monster: &Monster) -> Request {
        keep::on_stage(&self.request, monster)
    }
}

impl Drop for Breeder {
    fn drop(&mut self) {
        self.wishes = None;
        self.thread.take().map(JoinHandle::join);
    }
}
