//! Small pictures of a show's presets, made in the background, and again when their files change.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::Duration;

use super::background::background_pool;
use crate::piece::{Library, Reads, Request};
use crate::render::Picture;
use crate::scene::Size;
use crate::sketch::Moment;

/// Twice what a control window shows at one pixel to the point.
const SIZE: Size = Size::new(256, 144);

/// A longer list has pictures for the first this many.
const MOST_THUMBNAILS: usize = 500;

/// How long the thread rests before it looks at the files again.
const REST: Duration = Duration::from_millis(400);

/// The pictures so far. Their thread ends when this is dropped.
pub struct Thumbnails(Arc<Shared>);

#[derive(Default)]
struct Shared(Mutex<Contents>);

#[derive(Default)]
struct Contents {
    wanted: Vec<PathBuf>,
    /// A broken preset has no picture.
    made: BTreeMap<PathBuf, Option<Arc<Picture>>>,
}

impl Shared {
    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Thumbnails {
    /// Starts the thread.
    pub fn start(library: Library) -> Self {
        let shared = Arc::<Shared>::default();
        let weak = Arc::downgrade(&shared);
        thread::spawn(move || background_pool().map(|pool| pool.install(|| work(&library, &weak))));
        Self(shared)
    }

    /// The pictures of `presets` that are ready. The others are on their way.
    pub fn of(&self, presets: &[PathBuf]) -> Vec<Option<Arc<Picture>>> {
        let mut contents = self.0.contents();
        if contents.wanted != presets {
            contents.wanted = presets.to_vec();
            contents.made.retain(|path, _| presets.contains(path));
        }
        presets.iter().map(|path| contents.made.get(path)?.clone()).collect()
    }
}

fn work(library: &Library, shared: &Weak<Shared>) {
    let mut sources: BTreeMap<PathBuf, Reads> = BTreeMap::new();
    while let Some(wanted) = shared.upgrade().map(|shared| shared.contents().wanted.clone()) {
        sources.retain(|path, _| wanted.contains(path));
        for path in wanted.into_iter().take(MOST_THUMBNAILS) {
            let Some(shared) = shared.upgrade() else { return };
            let is_made = shared.contents().made.contains_key(&path);
            if !is_made || sources.get(&path).is_none_or(Reads::are_stale) {
                let mut reads = Reads::default();
                let picture = draw(library, &path, &mut reads).map(Arc::new);
                sources.insert(path.clone(), reads);
                shared.contents().made.insert(path, picture);
            }
        }
        thread::sleep(REST);
    }
}

fn draw(library: &Library, path: &Path, reads: &mut Reads) -> Option<Picture> {
    let mut open = |path: &Path| library.open_noting(&Request::new(path), reads).ok();
    let mut piece = open(path)?;
    // A set is known by its first preset.
    if let Some(first) = piece.settings().programme.presets.first() {
        let beside = path.with_file_name(first);
        let places = [beside.with_extension("toml"), beside, first.into()];
        piece = places.iter().find_map(|place| open(place))?;
    }
    // Many loops begin on a bare line.
    let time = (0.4 * piece.duration().unwrap_or(0.0)).min(10.0);
    let mut frame = piece.frame(&Moment::at(time)).ok()?;
    if !frame.effects.is_empty()
        && let Ok(picture) = piece.picture(&Moment::at(time), SIZE)
    {
        return Some(picture);
    }
    frame.labels.clear();
    Some(frame.draw(SIZE))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::{Studio, eventually};

    #[test]
    fn a_thumbnail_comes_and_follows_its_sketch_and_a_broken_preset_has_none() {
        let studio = Studio::new();
        let presets = [studio.write("a.toml", "[oops"), studio.write("b.toml", "sketch = 'c'")];
        let thumbnails = Thumbnails::start(Library::default());
        for (ground, wanted) in [("teal", [0, 128, 128, 255]), ("gold", [255, 215, 0, 255])] {
            studio.write("c.rhai", format!("background({ground:?});"));
            eventually(ground, || {
                let [None, Some(picture)] = &thumbnails.of(&presets)[..] else { return false };
                picture.pixel(0, 0) == wanted
            });
        }
    }
}
