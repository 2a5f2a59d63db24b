//! Files that get their name only once they are complete.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::fault::{Fault, Result};

/// Where a finished file goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Destination {
    /// A name that the user chose. An older file is replaced.
    Exactly(PathBuf),
    /// A name that we chose. If it is taken, `-2`, `-3` and so on are added.
    Fresh(PathBuf),
    /// If the name is taken, the older file stands and the new one is dropped.
    IfAbsent(PathBuf),
}

impl Destination {
    /// The name that is tried first.
    pub fn path(&self) -> &Path {
        let (Self::Exactly(path) | Self::Fresh(path) | Self::IfAbsent(path)) = self;
        path
    }
}

/// A file being written under a hidden name. Dropping it unfinished removes it.
pub struct Draft {
    file: BufWriter<NamedTempFile>,
    destination: Destination,
}

impl Draft {
    /// Starts a file beside its destination, creating the folder if need be.
    pub fn create(destination: &Destination) -> Result<Self> {
        let path = destination.path();
        if matches!(destination, Destination::Exactly(_)) && path.exists() && !path.is_file() {
            return Err(Fault::io("write", path, "it is not an ordinary file").fix("name a file"));
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new("."));
        let mut builder = tempfile::Builder::new();
        builder.prefix(".monsters-").suffix(".part");
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let file = std::fs::create_dir_all(folder)
            .and_then(|()| builder.tempfile_in(folder))
            .map_err(|error| {
                Fault::io("write", path, error.kind()).fix("choose a folder that you can write to")
            })?;
        Ok(Self { file: BufWriter::with_capacity(1 << 16, file), destination: destination.clone() })
    }

    /// The name that it is meant to get.
    pub fn path(&self) -> &Path {
        self.destination.path()
    }

    /// Its name until then, for another program to write to.
    pub fn hidden_path(&self) -> &Path {
        self.file.get_ref().path()
    }

    /// Flushes the file to disk and names it. Returns the name that it got.
    pub fn finish(self) -> Result<PathBuf> {
        let path = self.destination.path();
        let failed = |error: io::Error| Fault::io("write", path, error);
        let mut file = self.file.into_inner().map_err(|error| failed(error.into_error()))?;
        file.as_file().sync_data().map_err(failed)?;
        if let Destination::Exactly(_) = self.destination {
            return file.persist(path).map(|_| path.to_owned()).map_err(|lost| failed(lost.error));
        }
        let (mut name, mut copies) = (path.to_owned(), 1);
        loop {
            match file.persist_noclobber(&name) {
                Ok(_) => return Ok(name),
                Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => file = taken.file,
                Err(lost) => return Err(failed(lost.error)),
            }
            if let Destination::IfAbsent(_) = self.destination {
                return Ok(name);
            }
            copies += 1;
            let mut numbered = path.file_stem().unwrap_or_default().to_owned();
            numbered.push(format!("-{copies}."));
            numbered.push(path.extension().unwrap_or_default());
            name.set_file_name(numbered);
        }
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Writes `bytes` as one whole file, and returns the name that it got.
pub fn write_whole(destination: &Destination, bytes: &[u8]) -> Result<PathBuf> {
    let mut draft = Draft::create(destination)?;
    draft.write_all(bytes).map_err(|error| Fault::io("write", destination.path(), error))?;
    draft.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_own_names_never_overwrite() {
        let folder = tempfile::tempdir().unwrap();
        let wanted = Destination::Fresh(folder.path().join("v1.2.gif"));
        let first = write_whole(&wanted, b"first").unwrap();
        let second = write_whole(&wanted, b"second").unwrap();
        assert_eq!(std::fs::read(first).unwrap(), b"first");
        assert_eq!(second, folder.path().join("v1.2-2.gif"));
    }

    #[test]
    fn an_abandoned_draft_leaves_only_the_older_file() {
        let folder = tempfile::tempdir().unwrap();
        let wanted = Destination::Exactly(folder.path().join("a.png"));
        write_whole(&wanted, b"old").unwrap();
        Draft::create(&wanted).unwrap().write_all(b"new").unwrap();
        assert_eq!(std::fs::read(wanted.path()).unwrap(), b"old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
