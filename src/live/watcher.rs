//! Hearing that files may have changed.
//!
//! hotwatch gives the instant signal, and notify's poller is the net beneath it. Both only hint:
//! the listener compares contents, so temporary files, exports and its own reads cause no reload.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Once};
use std::thread;
use std::time::{Duration, SystemTime};

use hotwatch::Hotwatch;
use notify::{Config, PollWatcher, RecursiveMode, Watcher as _};

const DEBOUNCE: Duration = Duration::from_millis(12);
const POLL_INTERVAL: Duration = Duration::from_millis(1000);
const PATROL_INTERVAL: Duration = Duration::from_millis(250);

/// hotwatch walks and watches all that is under a folder. Past this many entries, as in a home
/// folder, the file itself is watched, and watched anew when a save replaces it.
const MOST_ENTRIES: usize = 2000;

/// How many of notify's threads have panicked, as its debouncer can on a burst of events.
static DEATHS: AtomicUsize = AtomicUsize::new(0);

type Hint = Arc<dyn Fn() + Send + Sync>;

/// Watches a changing set of files from a thread of its own, until it is dropped.
pub struct Watcher {
    files: Sender<Vec<PathBuf>>,
}

impl Watcher {
    /// Calls `hint` whenever a watched file may have changed. Without `use_events` only the poller
    /// is used, as on a mount that sends none.
    pub fn new(use_events: bool, hint: impl Fn() + Send + Sync + 'static) -> Self {
        count_deaths();
        let (files, changes) = mpsc::channel::<Vec<PathBuf>>();
        let hint: Hint = Arc::new(hint);
        thread::spawn(move || {
            let mut files = Vec::new();
            let mut armed: Option<Watches> = None;
            loop {
                match changes.recv_timeout(PATROL_INTERVAL) {
                    Ok(others) => files = others,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return,
                }
                let list = WatchList::of(&files);
                if armed.as_ref().is_none_or(|armed| armed.list != list) {
                    armed = Some(Watches::arm(list, use_events, &hint));
                    // For whatever happened while nothing was watching.
                    hint();
                }
            }
        });
        Self { files }
    }

    /// Watches these files from now on. They need not exist.
    pub fn watch<'a>(&self, files: impl Iterator<Item = &'a Path>) {
        // The thread ends only once this sender is dropped.
        let _ = self.files.send(files.map(Path::to_owned).collect());
    }
}

/// What there is to watch. When it differs, old watches may be dead and are made anew.
#[derive(PartialEq)]
struct WatchList {
    files: BTreeSet<(PathBuf, Identity)>,
    /// Each file's folder, and its target's if it is a link. Saving by rename kills a file's watch.
    folders: BTreeSet<(PathBuf, Identity)>,
    deaths: usize,
}

/// Tells a file from a new one of the same name: its inode, and when it was made.
type Identity = (u64, Option<SystemTime>);

fn identified(path: &Path) -> Option<(PathBuf, Identity)> {
    let path = Path::new(".").join(path).canonicalize().ok()?;
    let metadata = path.metadata().ok()?;
    #[cfg(unix)]
    let inode = std::os::unix::fs::MetadataExt::ino(&metadata);
    #[cfg(not(unix))]
    let inode = 0;
    Some((path, (inode, metadata.created().ok())))
}

impl WatchList {
    fn of(wanted: &[PathBuf]) -> Self {
        let files: BTreeSet<_> = wanted.iter().filter_map(|path| identified(path)).collect();
        let named = wanted.iter().chain(files.iter().map(|(target, _)| target));
        let folders = named.filter_map(|path| identified(path.parent()?)).collect();
        Self { files, folders, deaths: DEATHS.load(Ordering::Relaxed) }
    }
}

struct Watches {
    list: WatchList,
    instant: Option<Hotwatch>,
    _poller: Option<PollWatcher>,
}

impl Watches {
    /// A watch that cannot be made is left out: the other kind still serves.
    fn arm(list: WatchList, use_events: bool, hint: &Hint) -> Self {
        let on_poll = Arc::clone(hint);
        let config =
            Config::default().with_poll_interval(POLL_INTERVAL).with_compare_contents(true);
        let mut poller = PollWatcher::new(move |_| on_poll(), config).ok();
        if let Some(poller) = &mut poller {
            for (file, _) in &list.files {
                let _ = poller.watch(file, RecursiveMode::NonRecursive);
            }
        }
        let mut instant =
            use_events.then(|| Hotwatch::new_with_custom_delay(DEBOUNCE).ok()).flatten();
        if let Some(instant) = &mut instant {
            let folders = list.folders.iter().map(|(folder, _)| folder);
            let folders: Vec<_> = folders.filter(|folder| is_small(folder, &mut 0)).collect();
            // Never both: the debouncer lets the old file's removal cancel the new one's arrival.
            let files = list.files.iter().map(|(file, _)| file);
            let alone = files.filter(|file| !folders.iter().any(|folder| file.starts_with(folder)));
            for path in alone.chain(folders.iter().copied()) {
                let hint = Arc::clone(hint);
                let _ = instant.watch(path, move |_| hint());
            }
        }
        Self { list, instant, _poller: poller }
    }
}

impl Drop for Watches {
    fn drop(&mut self) {
        // notify panics on dropping a watcher whose thread has died.
        let _ = panic::catch_unwind(AssertUnwindSafe(|| drop(self.instant.take())));
    }
}

fn is_small(folder: &Path, seen: &mut usize) -> bool {
    folder.read_dir().into_iter().flatten().flatten().all(|entry| {
        *seen += 1;
        *seen <= MOST_ENTRIES && (!entry.path().is_dir() || is_small(&entry.path(), seen))
    })
}

/// A panic inside notify is counted, so that watches are made anew, and kept off the terminal.
fn count_deaths() {
    static HOOKED: Once = Once::new();
    HOOKED.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let is_notify = |name: &str| name.starts_with("notify-rs");
            let is_in_notify = panic.location().is_some_and(|at| at.file().contains("notify-"));
            if thread::current().name().is_some_and(is_notify) {
                DEATHS.fetch_add(1, Ordering::Relaxed);
            } else if !is_in_notify {
                report(panic);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_poller_alone_sees_a_change_that_keeps_size_and_time() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("p.toml");
        std::fs::write(&path, "seed = 1").unwrap();
        let modified = path.metadata().unwrap().modified().unwrap();
        let (hint, hints) = mpsc::channel();
        let watcher = Watcher::new(false, move || hint.send(()).unwrap_or_default());
        watcher.watch([path.as_path()].into_iter());
        hints.recv().unwrap();
        while hints.recv_timeout(2 * PATROL_INTERVAL).is_ok() {}

        std::fs::write(&path, "seed = 2").unwrap();
        std::fs::File::options().write(true).open(&path).unwrap().set_modified(modified).unwrap();
        assert_eq!(hints.recv_timeout(60 * POLL_INTERVAL), Ok(()));
    }
}
