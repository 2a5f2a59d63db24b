//! The presets that "next" and "previous" go through: a set's, a folder's or the built-in ones.

use std::path::{Path, PathBuf};

use crate::fault::{Fault, Result};
use crate::preset::built_in::{self, PRESETS};
use crate::sketch::Request;

/// Presets, and the one that is up.
#[derive(Clone, Debug)]
pub struct Playlist {
    folder: Option<PathBuf>,
    /// A set's presets, which then count instead of the folder's.
    listed: Vec<PathBuf>,
    /// What the user asked for. Its changes apply to that preset, or to all of a folder.
    asked: Request,
    current: PathBuf,
    /// Where in `listed` it is, as a set may play a preset twice.
    place: usize,
}

impl Playlist {
    /// Starts at a file among its neighbours, at a folder's first preset, or at a built-in.
    pub fn new(asked: Request) -> Result<Self> {
        let path = &asked.preset;
        let mut current = path.clone();
        if path.is_dir() {
            let first = [path.join("presets"), path.clone()]
                .iter()
                .find_map(|it| presets_in(it).into_iter().next());
            current = first.ok_or_else(|| {
                Fault::new(format!("{} holds no presets", path.display()))
                    .fix("put a .toml file in it, or start a folder with `monsters new`")
            })?;
        }
        let folder = current.parent().filter(|_| current.is_file()).map(Path::to_owned);
        Ok(Self { folder, listed: Vec::new(), asked, current, place: 0 })
    }

    /// What the user asked for.
    pub fn asked(&self) -> &Request {
        &self.asked
    }

    /// The preset that is up.
    pub fn current(&self) -> Request {
        let is_asked = self.asked.preset == self.current || self.asked.preset.is_dir();
        let overrides = if is_asked { self.asked.overrides.clone() } else { Vec::new() };
        Request { preset: self.current.clone(), overrides }
    }

    /// From now on goes through the presets that a set `names`, keeping its place if it can.
    /// Each is a folder, a file beside the set with or without `.toml`, or a built-in.
    pub fn follow(&mut self, names: &[String]) {
        let beside = |name: &str| self.folder.as_deref().unwrap_or(Path::new("")).join(name);
        let find = |name: &String| {
            let file =
                [beside(name), beside(&format!("{name}.toml"))].into_iter().find(|it| it.is_file());
            match (file, built_in::find(PRESETS, name)) {
                (Some(file), _) => vec![file],
                _ if beside(name).is_dir() => presets_in(&beside(name)),
                (None, Some(_)) => vec![name.into()],
                (None, None) => vec![beside(name)],
            }
        };
        self.listed =
            names.iter().flat_map(find).filter(|path| *path != self.asked.preset).collect();
        if !self.listed.is_empty() && self.listed.get(self.place) != Some(&self.current) {
            self.go(self.listed.iter().position(|path| *path == self.current).unwrap_or(0));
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

    /// Where the current preset is among them.
    pub fn place(&self, all: &[PathBuf]) -> Option<usize> {
        Some(self.place)
            .filter(|&at| all.get(at) == Some(&self.current))
            .or_else(|| all.iter().position(|it| *it == self.current))
    }

    fn go(&mut self, place: usize) {
        if let Some(path) = self.all().into_iter().nth(place) {
            (self.current, self.place) = (path, place);
        }
    }

    /// Goes to the preset with this name, or this number from 1. No other file can be named.
    pub fn go_to(&mut self, wanted: &str) -> Result<()> {
        let names: Vec<String> =
            self.all().into_iter().map(|path| Request::new(path).name()).collect();
        let numbered =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|at| *at < names.len());
        let place = names.iter().position(|name| name == wanted).or_else(numbered);
        place.map(|place| self.go(place)).ok_or_else(|| Fault::unknown("preset", wanted, &names))
    }

    /// Goes to a file that need not be among the others.
    pub fn visit(&mut self, path: PathBuf) {
        self.current = path;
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
