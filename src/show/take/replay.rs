//! Playing a take back.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::entry::{Entry, SIGNATURE, VERSION};
use crate::export::Footage;
use crate::fault::{Fault, Result};
use crate::files::{opening, read_text};
use crate::piece::Library;
use crate::preset::{Override, Preset};
use crate::render::{Scene, Size};
use crate::show::player::Player;

const MAX_BYTES: u64 = 1 << 30;
const MAX_SECONDS: f64 = 7.0 * 86_400.0;

/// How far a replay has got.
struct Progress {
    player: Player,
    /// Into the text.
    offset: usize,
    time: f64,
}

/// A take, ready to be recorded.
pub struct Replay {
    library: Library,
    /// Whole lines, without the first.
    text: String,
    duration: f64,
    size: Size,
    fps: f64,
    progress: Mutex<Option<Progress>>,
}

impl Replay {
    /// Whether the file at `path` begins as a take does.
    pub fn recognises(path: &Path) -> bool {
        opening(path).starts_with(SIGNATURE)
    }

    /// Reads the take at `path`. `overrides` can change its size and its frame rate.
    pub fn open(library: &Library, path: &Path, overrides: &[Override]) -> Result<Self> {
        Self::parse(library, &read_text(path, MAX_BYTES)?, overrides)
            .map_err(|fault| fault.about(path.display()))
    }

    /// The take in `text`.
    pub fn parse(library: &Library, text: &str, overrides: &[Override]) -> Result<Self> {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        match first.trim().strip_prefix(SIGNATURE).and_then(|version| version.parse().ok()) {
            Some(1..=VERSION) => {}
            Some(version) => {
                let message = format!("this take is version {version}; we read up to {VERSION}");
                return Err(Fault::new(message).fix("install a newer `monsters`"));
            }
            None => {
                return Err(Fault::new("its first line is not that of a take")
                    .fix("make one with `live --take`"));
            }
        }
        let (mut duration, mut length, mut opener) = (0.0, 0, None);
        for (line, number) in rest.split_inclusive('\n').zip(2..) {
            match serde_json::from_str::<(f64, Entry)>(line) {
                Ok((time, entry)) if (duration..=MAX_SECONDS).contains(&time) => {
                    duration = time;
                    if let (Entry::Load(recipe, _), None) = (entry, &opener) {
                        opener = Some(recipe);
                    }
                }
                // A kill cut it short.
                Err(_) if !line.ends_with('\n') || line.trim().is_empty() => {}
                _ => {
                    return Err(Fault::new(format!("line {number} is damaged"))
                        .fix("a copy without that line will replay"));
                }
            }
            length += line.len();
        }
        if let Some(change) = overrides
            .iter()
            .find(|it| !["canvas.size=", "time.fps="].iter().any(|key| it.0.starts_with(key)))
        {
            return Err(Fault::new(format!("`{}` cannot change a performance", change.0))
                .fix("only --size and time.fps can"));
        }
        let opener = opener.ok_or_else(|| Fault::new("nothing was played in this take"))?;
        let settings =
            Preset::parse(crate::fault::Source::new(&opener.name, &opener.preset), overrides)?
                .settings;
        let (size, fps, text) = (settings.canvas, settings.time.fps, rest[..length].to_owned());
        Ok(Self { library: library.clone(), text, duration, size, fps, progress: Mutex::new(None) })
    }

    fn enact(&self, player: &mut Player, time: f64, entry: Entry) -> Result<()> {
        match entry {
            Entry::Load(recipe, entrance) => {
                let recipe = recipe
                    .checked()
                    .ok_or_else(|| Fault::new("a preset in the take is damaged"))?;
                player.load(self.library.restore(recipe)?, entrance, time)
            }
            Entry::Do(command) => player.apply(&command, time),
            Entry::Mark => Ok(()),
        }
    }
}

impl Footage for Replay {
    fn format(&self) -> (Size, f64, Option<f64>) {
        // Whole frames, so that the video keeps time with its sound.
        (self.size, self.fps, Some((self.duration * self.fps).ceil().max(1.0) / self.fps))
    }

    fn scene(&self, time: f64) -> Result<Scene> {
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        progress.take_if(|progress| progress.time > time);
        let progress = progress.get_or_insert_with(|| Progress {
            player: Player::new(self.library.clone(), 0.0),
            offset: 0,
            time,
        });
        for line in self.text[progress.offset..].split_inclusive('\n') {
            match serde_json::from_str::<(f64, Entry)>(line) {
                Ok((when, _)) if when > time => break,
                Ok((when, entry)) => {
                    self.enact(&mut progress.player, when, entry)
                        .map_err(|fault| fault.about(format_args!("at {when:.1} s of the take")))?;
                }
                Err(_) => {}
            }
            progress.offset += line.len();
        }
        progress.time = time;
        Ok(progress.player.scene(time))
    }

    /// No one preset made it.
    fn token(&self, _: f64) -> Result<String> {
        Ok(String::new())
    }

    fn fingerprint(&self) -> u64 {
        crc32fast::hash(format!("{} {}{}", self.size, self.fps, self.text).as_bytes()).into()
    }

    fn complaint(&self) -> Option<String> {
        None
    }
}
