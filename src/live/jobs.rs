//! Exports that run behind a show.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use super::background::background_pool;
use crate::breed::HerdFile;
use crate::export::{
    ANIMATION_FORMATS, PAGE_FORMATS, RecordOptions, STILL_FORMATS, Shot, Still, StillOptions, Task,
    record_footage,
};
use crate::fault::{Fault, Result};
use crate::files::Destination;
use crate::input::Notice;
use crate::show::{Export, ExportOrder};

const MAX_WAITING: usize = 8;

/// A failure stays on the notice board under this subject until an export succeeds.
const SUBJECT: &str = "exports";

struct Job {
    export: Export,
    task: Arc<Task>,
    thread: JoinHandle<Result<PathBuf>>,
}

impl Job {
    fn start(order: ExportOrder, folder: PathBuf) -> Self {
        let export = order.export;
        let task = Arc::new(Task::default());
        let shared_task = Arc::clone(&task);
        let thread = thread::spawn(move || {
            background_pool()?.install(|| write_order(&order, &folder, &shared_task))
        });
        Self { export, task, thread }
    }

    /// Waits for its end, and says how it went.
    fn into_notice(self) -> Notice {
        let subject = SUBJECT.to_owned();
        match self.thread.join().unwrap_or_else(|_| Err(Fault::new("the export broke down"))) {
            Ok(path) => {
                let mut parts = vec![format!("Saved {}", path.display())];
                parts.extend(self.task.take_notes());
                Notice::Restored { subject, text: parts.join("; ") }
            }
            Err(fault) => Notice::Lost { subject, text: format!("Not saved: {}", fault.message()) },
        }
    }
}

/// A queue of exports, worked off one at a time.
pub struct Jobs {
    folder: PathBuf,
    waiting: VecDeque<ExportOrder>,
    running: Option<Job>,
}

impl Jobs {
    /// Files will go into `folder`, under names that are not taken.
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, waiting: VecDeque::new(), running: None }
    }

    /// Queues `order`, or says why not.
    pub fn queue(&mut self, order: ExportOrder) -> Option<Notice> {
        if self.waiting.len() == MAX_WAITING {
            let text = format!("Not saved: {MAX_WAITING} files are waiting already");
            return Some(Notice::Passing(text));
        }
        self.waiting.push_back(order);
        None
    }

    /// Starts the next export if none is running, and returns the news of one that has ended.
    pub fn poll(&mut self) -> Option<Notice> {
        let ended = self.running.take_if(|job| job.thread.is_finished());
        if self.running.is_none()
            && let Some(order) = self.waiting.pop_front()
        {
            self.running = Some(Job::start(order, self.folder.clone()));
        }
        ended.map(Job::into_notice)
    }

    /// What is being saved, and how far it has come.
    pub fn progress(&self) -> Option<(Export, f64)> {
        self.running.as_ref().map(|job| (job.export, job.task.progress()))
    }

    /// Whether there is nothing left to do.
    pub fn is_idle(&self) -> bool {
        self.running.is_none() && self.waiting.is_empty()
    }
}

/// Writes the file that `order` asks for into `folder`, under a name that is not taken.
pub fn write_order(order: &ExportOrder, folder: &Path, task: &Task) -> Result<PathBuf> {
    let piece = &order.snapshot;
    let file = |suffix: &str| Destination::Fresh(folder.join(format!("{}{suffix}", piece.name())));
    let record = |file: Destination| {
        let format = ANIMATION_FORMATS.for_extension(file.path())?;
        record_footage(&Shot::of(piece), format, &RecordOptions::default(), &file, task)
    };
    let poster = |file: Destination| {
        let format = PAGE_FORMATS.for_extension(file.path())?;
        Still::Poster(format).write(piece, &StillOptions::default(), &file, task)
    };
    let still = |file: Destination| {
        let format = STILL_FORMATS.for_extension(file.path())?;
        Still::Plain(format).write(piece, &StillOptions::default(), &file, task)
    };
    match order.export {
        Export::Gif => record(file(".gif")),
        Export::Video => record(file(".mp4")),
        Export::Pdf => poster(file("-poster.pdf")),
        Export::Poster => poster(file("-poster.png")),
        Export::Still => still(file(".png")),
        Export::Herd => {
            let generation = piece.composer().ballot(piece.opening());
            let generation = generation.ok_or_else(|| Fault::new("this piece shows no herd"))?;
            HerdFile::write(&piece.herd().as_of(generation)?, &file(".herd"))
        }
    }
}
