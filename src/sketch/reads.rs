//! A record of the files that a piece was made from, to tell when it must be made again.

use std::path::{Path, PathBuf};

use crate::fault::{Fault, Result};
use crate::files::read_text;
use crate::preset::MAX_TEXT_BYTES;

/// What each file that was looked for held, or that it was not there.
#[derive(Clone, Debug, Default)]
pub struct Reads {
    files: Vec<(PathBuf, Result<Option<String>>)>,
}

fn look(path: &Path) -> Result<Option<String>> {
    if !path.exists() {
        return Ok(None);
    }
    let text = read_text(path, MAX_TEXT_BYTES)?;
    // Editors empty a file before they write it, and an empty preset would be valid.
    if text.trim().is_empty() {
        return Err(Fault::io("read", path, "it is empty").fix("write something in it, and save"));
    }
    Ok(Some(text))
}

impl Reads {
    /// The text at `path`, if there is such a file.
    pub(super) fn read(&mut self, path: &Path) -> Result<Option<String>> {
        let found = look(path);
        self.files.push((path.to_owned(), found.clone()));
        found
    }

    /// The files that were looked for.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(path, _)| path.as_path())
    }

    /// Whether any of them now holds something else.
    pub fn are_stale(&self) -> bool {
        self.files.iter().any(|(path, found)| look(path) != *found)
    }
}
