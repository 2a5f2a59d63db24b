//! A herd on disk. Actions are only ever appended, so saving costs the same at any age.

use std::fs::File;
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::{journal, web_import};
use crate::breed::action::Action;
use crate::breed::herd::Herd;
use crate::breed::rules::Rules;
use crate::fault::{Fault, Result};
use crate::files::{
    Destination, decode, flush_to_disk, opening, read_open, read_text, write_whole,
};

/// About 100,000 generations of the usual herd.
const MAX_BYTES: u64 = 512 << 20;

/// A herd that this program alone may change.
pub struct HerdFile {
    herd: Herd,
    path: PathBuf,
    file: File,
    length: u64,
    /// The file that a tidy copy replaced, still locked against whoever had just opened it.
    _replaced: Option<File>,
}

impl HerdFile {
    /// The herd at `path` as it is now, whoever has it open. The web app's saves are read too.
    pub fn read(path: &Path) -> Result<Herd> {
        Self::parse(&Self::text(path)?, path)
    }

    /// The text of the herd file at `path`.
    pub fn text(path: &Path) -> Result<String> {
        read_text(path, MAX_BYTES)
    }

    /// The herd in `text`, which faults call `path`.
    pub fn parse(text: &str, path: &Path) -> Result<Herd> {
        if web_import::recognises(text) {
            let mut herd = Herd::default();
            herd.apply(web_import::start(text, path)?)?;
            return Ok(herd);
        }
        journal::replay(text, path).map(|(herd, _)| herd)
    }

    /// Writes `herd` as a whole new file, and returns its path.
    pub fn write(herd: &Herd, destination: &Destination) -> Result<PathBuf> {
        let mut text = journal::header();
        for action in herd.actions() {
            text.push_str(&journal::line(&action)?);
        }
        write_whole(destination, text.as_bytes())
    }

    /// Whether the file at `path` begins as a herd does, ours or the web app's.
    pub fn recognises(path: &Path) -> bool {
        let opening = opening(path);
        opening.starts_with(journal::SIGNATURE) || web_import::recognises(&opening)
    }

    /// Where the herd that `path` stands for is kept. A save from the web app is never changed:
    /// it is imported, once, into a `.herd` file beside it.
    pub fn home(path: &Path) -> Result<PathBuf> {
        if !web_import::recognises(&opening(path)) {
            return Ok(path.to_owned());
        }
        let mut home = path.with_extension("herd");
        if home == path {
            home = path.with_extension("imported.herd");
        }
        let start = web_import::start(&read_text(path, MAX_BYTES)?, path)?;
        if !home.exists() {
            create(&home, &start)?;
        }
        Ok(home)
    }

    /// Opens and locks the herd at `path`. If there is none, one is started under `rules`.
    pub fn open(path: &Path, rules: &Rules) -> Result<Self> {
        if !path.exists() {
            create(path, &Herd::default().start(rules)?)?;
        }
        Self::open_existing(path)
    }

    /// Opens and locks the herd at `path`, which must be there.
    pub fn open_existing(path: &Path) -> Result<Self> {
        let mut file = lock(path)?;
        let mut replaced = None;
        let bytes = read_open(&file, path, MAX_BYTES)?;
        let text = decode(&bytes);
        let (herd, sound) = journal::replay(&text, path)?;
        let tidy = format!("{}\n", sound.trim_end());
        // A line was cut short, or an editor changed the encoding: more cannot simply be appended.
        if tidy.as_bytes() != bytes {
            let silhouette = path.canonicalize().map_err(|error| Fault::io("open", path, error))?;
            // Windows replaces no file that is open.
            if cfg!(windows) {
                drop(file);
            } else {
                replaced = Some(file);
            }
            write_whole(&Destination::Exactly(silhouette), tidy.as_bytes())?;
            file = lock(path)?;
        }
        Ok(Self {
            herd,
            path: path.to_owned(),
            file,
            length: tidy.len() as u64,
            _replaced: replaced,
        })
    }

    /// The herd.
    pub fn herd(&self) -> &Herd {
        &self.herd
    }

    /// Where it is kept.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Puts `action` on disk, and only then applies it.
    pub fn apply(&mut self, action: Action) -> Result<()> {
        self.herd.check(&action)?;
        let line = journal::line(&action)?;
        if self.length + line.len() as u64 > MAX_BYTES {
            return Err(Fault::io(
                "write",
                &self.path,
                "the herd has reached its limit of 512 MiB",
            )
            .fix("keep its best monsters as presets, and start another"));
        }
        if let Err(error) = self.append(&line) {
            // Half a line would read as damage once another followed it.
            let _ = self.file.set_len(self.length);
            return Err(
                Fault::io("write", &self.path, error).fix("make room on the disk, and try again")
            );
        }
        self.length += line.len() as u64;
        self.herd.apply(action)
    }

    /// The file is not opened for appending, as Windows would then refuse to shorten it.
    fn append(&mut self, line: &str) -> io::Result<()> {
        self.file.seek(SeekFrom::Start(self.length))?;
        self.file.write_all(line.as_bytes())?;
        flush_to_disk(&self.file)
    }
}

/// If another program creates the file first, theirs stands.
fn create(path: &Path, start: &Action) -> Result<()> {
    let text = [journal::header(), journal::line(start)?].concat();
    write_whole(&Destination::IfAbsent(path.to_owned()), text.as_bytes()).map(drop)
}

fn lock(path: &Path) -> Result<File> {
    if !path.exists() {
        return Err(Fault::io("open", path, "there is no such file").fix("name a herd file"));
    }
    if !path.is_file() {
        return Err(Fault::io("open", path, "it is not an ordinary file").fix("name a herd file"));
    }
    open_alone(path).map_err(|error| match error.kind() {
        ErrorKind::WouldBlock => Fault::io("open", path, "another program has this herd open")
            .fix("close that program, or breed from a copy"),
        ErrorKind::Unsupported => {
            Fault::io("lock", path, error).fix("keep the herd on a local disk")
        }
        _ => Fault::io("open", path, error),
    })
}

/// Opens a file that others may read meanwhile, but not open in this way.
#[cfg(not(windows))]
fn open_alone(path: &Path) -> io::Result<File> {
    let file = File::options().read(true).write(true).open(path)?;
    file.try_lock()?;
    Ok(file)
}

/// On Windows a lock would keep readers out too.
#[cfg(windows)]
fn open_alone(path: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;

    const FILE_SHARE_READ: u32 = 1;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    match File::options().read(true).write(true).share_mode(FILE_SHARE_READ).open(path) {
        Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => {
            Err(ErrorKind::WouldBlock.into())
        }
        outcome => outcome,
    }
}
