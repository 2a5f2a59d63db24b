//! Exports that run behind a show.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use crate::export::{Clip, Container, Shot, Still, Task, write_gif, write_still, write_video};
use crate::fault::{Fault, Result};
use crate::files::Destination;
use crate::input::Notice;
use crate::show::{Export, ExportOrder};

const MOST_WAITING: usize = 8;

/// A failure stays on the notice board under this subject until an export succeeds.
const SUBJECT: &str = "exports";

struct Job {
    export: Export,
    task: Arc<Task>,
    thread: JoinHandle<Result<PathBuf>>,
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
        if self.waiting.len() == MOST_WAITING {
            return Some(Notice::Passing(format!(
                "Not saved: {MOST_WAITING} files are waiting already"
            )));
        }
        self.waiting.push_back(order);
        None
    }

    /// Starts the next export if none is running, and returns the news of one that has ended.
    pub fn poll(&mut self) -> Option<Notice> {
        let ended = self.running.take_if(|job| job.thread.is_finished());
        if self.running.is_none() {
            self.running = self.waiting.pop_front().map(|order| self.start(order));
        }
        let Job { task, thread, .. } = ended?;
        let subject = SUBJECT.to_owned();
        Some(match thread.join().unwrap_or_else(|_| Err(Fault::new("the export broke down"))) {
            Ok(path) => {
                let mut parts = vec![format!("Saved {}", path.display())];
                parts.extend(task.take_notes());
                Notice::Restored { subject, text: parts.join("; ") }
            }
            Err(fault) => Notice::Lost { subject, text: format!("Not saved: {}", fault.message()) },
        })
    }

    /// What is being saved, and how far it has come.
    pub fn progress(&self) -> Option<(Export, f64)> {
        self.running.as_ref().map(|job| (job.export, job.task.progress()))
    }

    /// Whether there is nothing left to do.
    pub fn is_idle(&self) -> bool {
        self.running.is_none() && self.waiting.is_empty()
    }

    fn start(&self, order: ExportOrder) -> Job {
        let (export, folder) = (order.export, self.folder.clone());
        let task = Arc::new(Task::default());
        let shared_task = Arc::clone(&task);
        let thread = thread::spawn(move || {
            // Sized first, or the show's own pool might be born at the lower priority.
            let threads = (rayon::current_num_threads() / 2).max(1);
            give_way();
            // A pool of its own, so that the show's frames never queue behind it.
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            let pool = pool.map_err(|error| Fault::new(error.to_string()))?;
            pool.install(|| write_order(&order, &folder, &shared_task))
        });
        Job { export, task, thread }
    }
}

/// Writes the file that `order` asks for into `folder`, under a name that is not taken.
pub fn write_order(order: &ExportOrder, folder: &Path, task: &Task) -> Result<PathBuf> {
    let piece = &order.snapshot;
    let file = |ending: &str| Destination::Fresh(folder.join(format!("{}{ending}", piece.name())));
    let still = |still, ending| write_still(piece, piece.opening(), still, &file(ending), task);
    let shot = Shot::of(piece);
    match order.export {
        Export::Gif => write_gif(&Clip::new(&shot)?, None, &file(".gif"), task),
        Export::Video => write_video(&Clip::new(&shot)?, Container::Mp4, 1, &file(".mp4"), task),
        Export::Pdf => still(Still::Pdf, "-poster.pdf"),
        Export::Poster => still(Still::Poster { is_deep: false }, "-poster.png"),
        Export::Still => still(Still::Frame { is_deep: false }, ".png"),
    }
}

/// Lowers the priority of this thread, and of the threads and programs that it starts. Only on
/// Linux does that leave the rest of the process alone.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}
