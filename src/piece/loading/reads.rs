//! A record of the files that a piece was made from, to tell when it must be made again.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::fault::{Fault, Result};
use crate::files::read_source;
use crate::preset::MAX_TEXT_BYTES;

/// What each file that was looked for held, or that it was not there.
#[derive(Clone, Debug, Default)]
pub struct Reads {
    files: Vec<(PathBuf, Result<Option<String>>)>,
    /// Files too large to compare, by their length and time.
    stamps: Vec<(PathBuf, Stamp)>,
}

type Stamp = Option<(u64, Option<SystemTime>)>;

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()))
}

fn look(path: &Path) -> Result<Option<String>> {
    if !path.exists() {
        return Ok(None);
    }
    let text = read_source(path, MAX_TEXT_BYTES)?;
    // Editors empty a file before they write it, and an empty preset would be valid.
    if text.trim().is_empty() {
        return Err(Fault::io("read", path, "it is empty").fix("write something in it, and save"));
    }
    Ok(Some(text))
}

impl Reads {
    /// The text at `path`, if there is such a file.
    pub fn read(&mut self, path: &Path) -> Result<Option<String>> {
        let found = look(path);
        self.files.push((path.to_owned(), found.clone()));
        found
    }

    /// Notes a large file that is about to be read.
    pub fn note(&mut self, path: &Path) {
        self.stamps.push((path.to_owned(), stamp(path)));
    }

    /// The files that were looked for.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let stamped = self.stamps.iter().map(|(path, _)| path.as_path());
        self.files.iter().map(|(path, _)| path.as_path()).chain(stamped)
    }

    /// Whether any of them now holds something else.
    pub fn are_stale(&self) -> bool {
        self.files.iter().any(|(path, found)| look(path) != *found)
            || self.stamps.iter().any(|(path, found)| stamp(path) != *found)
    }
}
