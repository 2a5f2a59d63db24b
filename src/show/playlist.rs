//! The presets that "next" and "previous" go through: a set's, a folder's or the built-in ones.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::fault::{Fault, Result};
use crate::piece::Request;
use crate::preset::built_in::{self, PRESETS};

/// Presets, and the one that is up.
#[derive(Clone, Debug)]
pub struct Playlist {
    folder: Option<PathBuf>,
    /// A set's presets, which then count instead of the folder's.
    listed: Vec<PathBuf>,
    /// What the user asked for. Its changes apply to that preset, or to all of a folder.
    asked: Request,
    /// The entry that the show has reached.
    entry: PathBuf,
    /// Where in `listed` that is, as a set may play a preset twice.
    place: usize,
    /// A file that is up in its stead, without moving the show on.
    visitor: Option<PathBuf>,
    /// The presets that were saved from the stage, each with the file that it was saved to.
    saved: BTreeMap<PathBuf, PathBuf>,
}

impl Playlist {
    /// Starts at a file among its neighbours, at a folder's first preset, or at a built-in.
    pub fn new(asked: Request) -> Result<Self> {
        let path = &asked.preset;
        let mut entry = path.clone();
        if path.is_dir() {
            let folders = [path.join("presets"), path.clone()];
            let first = folders.iter().find_map(|folder| presets_in(folder).into_iter().next());
            entry = first.ok_or_else(|| {
                Fault::new(format!("{} holds no presets", path.display()))
                    .fix("put a .toml file in it, or start a folder with `monsters new`")
            })?;
        }
        let folder = entry.parent().filter(|_| entry.is_file()).map(Path::to_owned);
        let (listed, saved) = Default::default();
        Ok(Self { folder, listed, asked, entry, place: 0, visitor: None, saved })
    }

    /// What the user asked for.
    pub fn asked(&self) -> Request {
        self.request(&self.asked.preset)
    }

    /// The preset that is up.
    pub fn current(&self) -> Request {
        self.request(self.visitor.as_ref().unwrap_or(&self.entry))
    }

    fn request(&self, path: &Path) -> Request {
        match self.saved.get(path) {
            // The flags are in the file now, where later edits can change them.
            Some(saved) => Request::new(saved),
            None if self.asked.preset == path || self.asked.preset.is_dir() => {
                Request { preset: path.to_owned(), overrides: self.asked.overrides.clone() }
            }
            None => Request::new(path),
        }
    }

    /// From now on goes through the presets that a set `names`, keeping its place if it can.
    pub fn follow(&mut self, names: &[String]) {
        let presets = names.iter().flat_map(|name| self.find(name));
        self.listed = presets.filter(|path| *path != self.asked.preset).collect();
        if !self.listed.is_empty() && self.listed.get(self.place) != Some(&self.entry) {
            self.place = self.listed.iter().position(|path| *path == self.entry).unwrap_or(0);
            self.entry = self.listed[self.place].clone();
        }
    }

    /// A name in a set is a file beside it with or without `.toml`, a folder, or a built-in.
    fn find(&self, name: &str) -> Vec<PathBuf> {
        let beside = |name: &str| self.folder.as_deref().unwrap_or(Path::new("")).join(name);
        let file =
            [beside(name), beside(&format!("{name}.toml"))].into_iter().find(|it| it.is_file());
        match (file, built_in::find(PRESETS, name)) {
            (Some(file), _) => vec![file],
            _ if beside(name).is_dir() => presets_in(&beside(name)),
            (None, Some(_)) => vec![name.into()],
            (None, None) => vec![beside(name)],
        }
    }

    /// Every preset. A folder is listed anew, as presets come and go.
    pub fn all(&self) -> Vec<PathBuf> {
        match &self.folder {
            _ if !self.listed.is_empty() => self.listed.clone(),
            Some(folder) => presets_in(folder),
            None => PRESETS.iter().map(|preset| preset.name.into()).collect(),
        }
    }

    /// Where among `all` the show is.
    pub fn place(&self, all: &[PathBuf]) -> Option<usize> {
        if all.get(self.place) == Some(&self.entry) {
            return Some(self.place);
        }
        all.iter().position(|path| *path == self.entry)
    }

    /// Where in its set the show is.
    pub fn place_in_set(&self) -> usize {
        self.place
    }

    fn go(&mut self, place: usize) {
        if let Some(path) = self.all().into_iter().nth(place) {
            self.entry = path;
            self.place = place;
            self.visitor = None;
        }
    }

    /// Goes to the preset with this name, or this number from 1. No other file can be named.
    pub fn go_to(&mut self, wanted: &str) -> Result<()> {
        let names: Vec<String> = self.all().into_iter().map(|it| Request::new(it).name()).collect();
        let numbered =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|at| *at < names.len());
        let place = names.iter().position(|name| name == wanted).or_else(numbered);
        self.go(place.ok_or_else(|| Fault::unknown("preset", wanted, &names))?);
        Ok(())
    }

    /// Plays a file. Unless it is among the others, "next" goes on from where the show was.
    pub fn visit(&mut self, path: PathBuf) {
        let file = path.canonicalize().ok();
        match self.all().iter().position(|it| file.is_some() && it.canonicalize().ok() == file) {
            Some(place) => self.go(place),
            None => {
                self.saved.remove(&path);
                self.visitor = Some(path);
            }
        }
    }

    /// From now on plays the file `saved` wherever it would have played `original`.
    pub fn substitute(&mut self, original: &Path, saved: PathBuf) {
        self.saved.insert(original.to_owned(), saved);
    }

    /// Moves on or back, round the ends.
    pub fn step(&mut self, steps: isize) {
        let all = self.all();
        let here = self.place(&all).map_or(-1, |at| at as isize);
        self.go((here + steps).rem_euclid(all.len().max(1) as isize) as usize);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_show_goes_on_from_where_a_visitor_found_it() {
        let mut playlist = Playlist::new(Request::new(PRESETS[1].name)).unwrap();
        playlist.visit("guest.toml".into());
        assert_eq!(playlist.current().name(), "guest");
        playlist.step(1);
        assert_eq!(playlist.current().name(), PRESETS[2].name);
    }
}
