//! Playing a take back.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::entry::{SIGNATURE, TakeEntry, VERSION};
use crate::export::Footage;
use crate::fault::{Fault, Result, Source};
use crate::files::{opening, read_text};
use crate::piece::{Library, Recipe};
use crate::preset::{Override, Preset};
use crate::scene::{Frame, Size};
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
    /// Its lines, without the first.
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
        let (header, lines) = text.split_once('\n').unwrap_or((text, ""));
        check_header(header)?;
        let (opener, duration) = scan(lines)?;
        let is_format = |change: &&Override| {
            change.0.starts_with("canvas.size=") || change.0.starts_with("time.fps=")
        };
        if let Some(change) = overrides.iter().find(|change| !is_format(change)) {
            return Err(Fault::new(format!("`{}` cannot change a performance", change.0))
                .fix("only --size and time.fps can"));
        }
        let settings =
            Preset::parse(Source::new(&opener.name, &opener.preset), overrides)?.settings;
        Ok(Self {
            library: library.clone(),
            text: lines.to_owned(),
            duration,
            size: settings.canvas,
            fps: settings.time.fps,
            progress: Mutex::new(None),
        })
    }

    fn apply(&self, player: &mut Player, time: f64, entry: TakeEntry) -> Result<()> {
        match entry {
            TakeEntry::Load(recipe, entrance) => {
                let recipe = recipe
                    .checked()
                    .ok_or_else(|| Fault::new("a preset in the take is damaged"))?;
                player.load(self.library.restore(recipe)?, entrance, time)
            }
            TakeEntry::Do(command) => player.apply(&command, time),
            TakeEntry::Mark => Ok(()),
        }
    }
}

fn check_header(line: &str) -> Result<()> {
    match line.trim().strip_prefix(SIGNATURE).and_then(|version| version.parse().ok()) {
        Some(1..=VERSION) => Ok(()),
        Some(version) => {
            let message = format!("this take is version {version}; we read up to {VERSION}");
            Err(Fault::new(message).fix("install a newer `monsters`"))
        }
        None => {
            Err(Fault::new("its first line is not that of a take")
                .fix("make one with `live --take`"))
        }
    }
}

/// Checks every line, and returns the first piece and the time of the last line.
fn scan(lines: &str) -> Result<(Box<Recipe>, f64)> {
    let mut opener = None;
    let mut duration = 0.0;
    for (line, number) in lines.split_inclusive('\n').zip(2..) {
        match serde_json::from_str::<(f64, TakeEntry)>(line) {
            Ok((time, entry)) if (duration..=MAX_SECONDS).contains(&time) => {
                duration = time;
                if let (TakeEntry::Load(recipe, _), None) = (entry, &opener) {
                    opener = Some(recipe);
                }
            }
            // A kill cut it short.
            Err(_) if !line.ends_with('\n') || line.trim().is_empty() => {}
            _ => {
                let fault = Fault::new(format!("line {number} is damaged"));
                return Err(fault.fix("a copy without that line will replay"));
            }
        }
    }
    Ok((opener.ok_or_else(|| Fault::new("nothing was played in this take"))?, duration))
}

impl Footage for Replay {
    fn format(&self) -> (Size, f64, Option<f64>) {
        // Whole frames, so that the video keeps time with its sound.
        (self.size, self.fps, Some((self.duration * self.fps).ceil().max(1.0) / self.fps))
    }

    fn frame(&self, time: f64) -> Result<Frame> {
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        progress.take_if(|progress| progress.time > time);
        let progress = progress.get_or_insert_with(|| Progress {
            player: Player::new(self.library.clone(), 0.0),
            offset: 0,
            time,
        });
        for line in self.text[progress.offset..].split_inclusive('\n') {
            match serde_json::from_str::<(f64, TakeEntry)>(line) {
                Ok((when, _)) if when > time => break,
                Ok((when, entry)) => {
                    self.apply(&mut progress.player, when, entry)
                        .map_err(|fault| fault.about(format_args!("at {when:.1} s of the take")))?;
                }
                Err(_) => {}
            }
            progress.offset += line.len();
        }
        progress.time = time;
        Ok(progress.player.frame(time))
    }

    /// Whatever brings an effect on names one of those keys.
    fn warm_up(&self) -> Option<f64> {
        (self.text.contains("effects.") || self.text.contains("set.transition")).then_some(0.0)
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
