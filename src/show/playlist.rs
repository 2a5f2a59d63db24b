//! The presets that "next" and "previous" go through.

use std::path::{Path, PathBuf};

use crate::fault::{Fault, Result};
use crate::preset::built_in::PRESETS;
use crate::sketch::Request;

/// A folder's presets or the built-in ones, and the one that is up.
#[derive(Clone, Debug)]
pub struct Playlist {
    folder: Option<PathBuf>,
    /// What the user asked for. Its changes apply to that preset, or to all of a folder.
    asked: Request,
    current: PathBuf,
}

impl Playlist {
    /// Starts at a file among its neighbours, at a folder's first preset, or at a built-in.
    pub fn new(asked: Request) -> Result<Self> {
        let path = &asked.preset;
        if !path.is_dir() {
            let folder = path.parent().filter(|_| path.is_file()).map(Path::to_owned);
            return Ok(Self { folder, current: path.clone(), asked });
        }
        let first = [path.join("presets"), path.clone()]
            .iter()
            .find_map(|it| presets_in(it).into_iter().next());
        let current = first.ok_or_else(|| {
            Fault::new(format!("{} holds no presets", path.display()))
                .fix("put a .toml file in it, or start a folder with `monsters new`")
        })?;
        Ok(Self { folder: current.parent().map(Path::to_owned), current, asked })
    }

    /// The preset that is up.
    pub fn current(&self) -> Request {
        let is_asked = self.asked.preset == self.current || self.asked.preset.is_dir();
        let overrides = if is_asked { self.asked.overrides.clone() } else { Vec::new() };
        Request { preset: self.current.clone(), overrides }
    }

    /// Goes to a file that need not be among the others.
    pub fn visit(&mut self, path: PathBuf) {
        self.current = path;
    }

    /// Moves on or back, round the ends. The folder is listed anew, as presets come and go.
    pub fn step(&mut self, steps: isize) {
        let all = match &self.folder {
            Some(folder) => presets_in(folder),
            None => PRESETS.iter().map(|preset| preset.name.into()).collect(),
        };
        let here = all.iter().position(|path| *path == self.current).map_or(-1, |at| at as isize);
        if !all.is_empty() {
            self.current.clone_from(&all[(here + steps).rem_euclid(all.len() as isize) as usize]);
        }
    }
}

/// The presets in a folder by name, without the hidden files that editors leave.
pub fn presets_in(folder: &Path) -> Vec<PathBuf> {
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = (entries.map(|entry| entry.file_name()))
        .filter(|name| !name.to_string_lossy().starts_with(['.', '#', '~']))
        .map(|name| folder.join(name))
        .filter(|path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("toml")))
        .collect();
    paths.sort_by_key(|path| path.with_extension(""));
    paths
}
