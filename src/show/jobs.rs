//! Exports that run behind a show.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use crate::export::{Clip, Container, Shot, Still, Task, write_gif, write_still, write_video};
use crate::fault::{Fault, Result};
use crate::files::Destination;
use crate::sketch::{Moment, Piece};

/// More than this many waiting is a key held down.
const MOST_WAITING: usize = 8;

/// What a key can save.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Export {
    /// One loop.
    Gif,
    /// One loop, as an MP4.
    Video,
    /// The poster, as a PDF.
    Pdf,
    /// This moment, on the preset's paper.
    Poster,
    /// This moment, at the size of the canvas.
    Still,
}

struct Order {
    export: Export,
    piece: Arc<Piece>,
    moment: Moment,
}

struct Running {
    export: Export,
    task: Arc<Task>,
    thread: JoinHandle<Result<PathBuf>>,
}

/// A queue of exports, worked off one at a time.
pub struct Jobs {
    folder: PathBuf,
    waiting: VecDeque<Order>,
    running: Option<Running>,
}

impl Jobs {
    /// Files will go into `folder`, under names that are not taken.
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, waiting: VecDeque::new(), running: None }
    }

    /// Queues an export of `piece` as it is now; later edits do not reach it.
    pub fn order(&mut self, export: Export, piece: Arc<Piece>, moment: Moment) {
        if self.waiting.len() < MOST_WAITING {
            self.waiting.push_back(Order { export, piece, moment });
        }
    }

    /// Starts the next export if none is running, and returns the news of one that has ended.
    pub fn poll(&mut self) -> Option<String> {
        let ended = self.running.take_if(|running| running.thread.is_finished());
        if self.running.is_none() {
            self.running = self.waiting.pop_front().map(|order| self.start(order));
        }
        let Running { task, thread, .. } = ended?;
        Some(match thread.join().unwrap_or_else(|_| Err(Fault::new("the export broke down"))) {
            Ok(path) => {
                [vec![format!("Saved {}", path.display())], task.take_notes()].concat().join("; ")
            }
            Err(fault) => format!("Not saved: {}", fault.message()),
        })
    }

    /// What is being saved, and how far it has come.
    pub fn progress(&self) -> Option<(Export, f64)> {
        self.running.as_ref().map(|running| (running.export, running.task.progress()))
    }

    /// Whether there is nothing left to do.
    pub fn is_idle(&self) -> bool {
        self.running.is_none() && self.waiting.is_empty()
    }

    fn start(&self, Order { export, piece, moment }: Order) -> Running {
        let ending = match export {
            Export::Gif => ".gif",
            Export::Video => ".mp4",
            Export::Pdf => "-poster.pdf",
            Export::Poster => "-poster.png",
            Export::Still => ".png",
        };
        let file = Destination::Fresh(self.folder.join(format!("{}{ending}", piece.name())));
        let task = Arc::new(Task::default());
        let seen = Arc::clone(&task);
        let thread = thread::spawn(move || {
            // Sized first, or the show's own pool might be born at the lower priority.
            let threads = (rayon::current_num_threads() / 2).max(1);
            give_way();
            // A pool of its own, so that the show's frames never queue behind it.
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            let shot = Shot { base: moment.clone(), ..Shot::of(&piece) };
            let clip = || Clip::new(&shot);
            let still = |still| write_still(&piece, &moment, still, &file, &task);
            pool.map_err(|error| Fault::new(error.to_string()))?.install(|| match export {
                Export::Gif => write_gif(&clip()?, None, &file, &task),
                Export::Video => write_video(&clip()?, Container::Mp4, 1, &file, &task),
                Export::Pdf => still(Still::Pdf),
                Export::Poster => still(Still::Poster { is_deep: false }),
                Export::Still => still(Still::Frame { is_deep: false }),
            })
        });
        Running { export, task: seen, thread }
    }
}

/// Lowers the priority of this thread, and of the threads and programs that it starts. Only on
/// Linux does that leave the rest of the process alone.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}
