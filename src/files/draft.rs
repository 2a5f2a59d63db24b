//! Files that get their name only once they are complete.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tempfile::{PathPersistError, TempPath};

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

/// The hidden names of the drafts that are being written.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft. No other can be started until the result is dropped.
pub(super) fn remove_all() -> impl Sized {
    let unfinished = unfinished();
    for path in unfinished.iter() {
        let _ = fs::remove_file(path);
    }
    unfinished
}

/// A draft's entry in [`UNFINISHED`].
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        unfinished().remove(&self.0);
    }
}

/// A file being written under a hidden name. Dropping it unfinished removes it.
pub struct Draft {
    file: BufWriter<File>,
    hidden: TempPath,
    destination: Destination,
    _listed: Listed,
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
        let mut unfinished = unfinished();
        let created = fs::create_dir_all(folder).and_then(|()| builder.tempfile_in(folder));
        let file = created.map_err(|error| {
            Fault::io("write", path, error.kind()).fix(match error.kind() {
                ErrorKind::StorageFull => "make room on the disk",
                _ => "choose a folder that you can write to",
            })
        })?;
        let (file, hidden) = file.into_parts();
        unfinished.insert(hidden.to_path_buf());
        Ok(Self {
            _listed: Listed(hidden.to_path_buf()),
            file: BufWriter::with_capacity(1 << 16, file),
            hidden,
            destination: destination.clone(),
        })
    }

    /// The name that it is meant to get.
    pub fn path(&self) -> &Path {
        self.destination.path()
    }

    /// Its name until then, for another program to write to.
    pub fn hidden_path(&self) -> &Path {
        &self.hidden
    }

    /// Flushes the file to disk and names it. Returns the name that it got.
    pub fn finish(self) -> Result<PathBuf> {
        let path = self.destination.path();
        let failed = |error: io::Error| Fault::io("write", path, error);
        let file = self.file.into_inner().map_err(|error| failed(error.into_error()))?;
        flush_to_disk(&file).map_err(failed)?;
        drop(file);
        let hidden = self.hidden;
        match self.destination {
            Destination::Exactly(_) => replace(hidden, path),
            Destination::Fresh(_) => take_fresh_name(hidden, path).map_err(failed),
            Destination::IfAbsent(_) => match take_name(hidden, path) {
                Err(lost) if lost.error.kind() != ErrorKind::AlreadyExists => {
                    Err(failed(lost.error))
                }
                _ => Ok(path.to_owned()),
            },
        }
    }
}

/// Waits until `file` is on the disk, on a volume that can tell.
pub fn flush_to_disk(file: &File) -> io::Result<()> {
    /// What macOS answers for network shares. The standard library has no name for it.
    const ENOTSUP: i32 = 45;
    let cannot_tell = |error: &io::Error| {
        matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
            || cfg!(target_os = "macos") && error.raw_os_error() == Some(ENOTSUP)
    };
    match file.sync_data() {
        Err(error) if !cannot_tell(&error) => Err(error),
        _ => Ok(()),
    }
}

/// If the older file will not give way, as on Windows while a player has it open, the finished
/// work is kept beside it.
fn replace(hidden: TempPath, path: &Path) -> Result<PathBuf> {
    let Err(lost) = rename_patiently(hidden, path) else { return Ok(path.to_owned()) };
    let fault = Fault::io("replace", path, lost.error);
    match take_fresh_name(lost.path, path) {
        Ok(kept) => Err(fault.fix(format!("the new file is kept as {}", kept.display()))),
        Err(_) => Err(fault),
    }
}

/// On Windows no file can be replaced while it is open, and a watcher or a virus scanner often has
/// one open for a moment.
fn rename_patiently(mut hidden: TempPath, path: &Path) -> Result<(), PathPersistError> {
    let retries = if cfg!(windows) { 50 } else { 0 };
    for _ in 0..retries {
        match hidden.persist(path) {
            Err(busy) if busy.error.kind() == ErrorKind::PermissionDenied => hidden = busy.path,
            outcome => return outcome,
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    hidden.persist(path)
}

fn take_fresh_name(mut hidden: TempPath, path: &Path) -> io::Result<PathBuf> {
    let mut name = path.to_owned();
    for copy in 2_u64.. {
        match take_name(hidden, &name) {
            Ok(()) => break,
            Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => hidden = taken.path,
            Err(lost) => return Err(lost.error),
        }
        let mut numbered = path.file_stem().unwrap_or_default().to_owned();
        numbered.push(format!("-{copy}."));
        numbered.push(path.extension().unwrap_or_default());
        name.set_file_name(numbered);
    }
    Ok(name)
}

/// Renames `hidden`, unless `name` is taken.
fn take_name(hidden: TempPath, name: &Path) -> Result<(), PathPersistError> {
    match hidden.persist_noclobber(name) {
        // Some volumes have neither an exclusive rename nor hard links.
        Err(lost) if lost.error.kind() != ErrorKind::AlreadyExists => {
            reserve_and_rename(lost.path, name)
        }
        outcome => outcome,
    }
}

fn reserve_and_rename(hidden: TempPath, name: &Path) -> Result<(), PathPersistError> {
    if let Err(error) = File::create_new(name) {
        return Err(PathPersistError { error, path: hidden });
    }
    hidden.persist(name).inspect_err(|_| drop(fs::remove_file(name)))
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
    fn a_volume_without_exclusive_renames_still_gets_the_file_and_keeps_the_older() {
        let folder = tempfile::tempdir().unwrap();
        let name = folder.path().join("a.gif");
        let finished = |text: &str| {
            let hidden = tempfile::NamedTempFile::new_in(folder.path()).unwrap().into_temp_path();
            fs::write(&hidden, text).unwrap();
            hidden
        };
        reserve_and_rename(finished("first"), &name).unwrap();
        let refusal = reserve_and_rename(finished("second"), &name).unwrap_err();
        assert_eq!(refusal.error.kind(), ErrorKind::AlreadyExists);
        assert_eq!(fs::read(name).unwrap(), b"first");
        assert_eq!(fs::read(refusal.path).unwrap(), b"second");
    }

    #[test]
    fn work_that_cannot_replace_the_older_file_is_kept_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        let name = folder.path().join("a.mp4");
        let mut draft = Draft::create(&Destination::Exactly(name.clone())).unwrap();
        draft.write_all(b"hours of work").unwrap();
        fs::create_dir(&name).unwrap();
        assert!(draft.finish().unwrap_err().to_string().contains("a-2.mp4"));
        assert_eq!(fs::read(folder.path().join("a-2.mp4")).unwrap(), b"hours of work");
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
