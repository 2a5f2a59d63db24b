//! What the name after `-o` asks for.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::files::Destination;

/// The format of a folder.
pub const FOLDER: &str = "/";

/// The format of standard output.
pub const STREAM: &str = "-";

/// A path, and the format that its ending names.
#[derive(Clone, Debug)]
pub struct Output {
    /// As it was given.
    pub path: PathBuf,
    /// An extension in lower case, or [`FOLDER`].
    pub format: &'static str,
}

impl Output {
    /// Accepts the names that end in one of `formats`.
    pub fn parser(formats: &'static [&'static str]) -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(move |path| {
            let ending = ending(&path);
            match formats.iter().find(|format| **format == ending) {
                Some(format) => Ok(Self { path, format }),
                None => {
                    let shown = formats.iter().map(|format| match *format {
                        FOLDER => "/ (a folder)".to_owned(),
                        STREAM => "be - (standard output)".to_owned(),
                        extension => format!(".{extension}"),
                    });
                    Err(format!("end the name in {}", shown.collect::<Vec<_>>().join(" or ")))
                }
            }
        })
    }

    /// The file, which replaces an older one.
    pub fn destination(&self) -> Destination {
        Destination::Exactly(self.path.clone())
    }
}

fn ending(path: &Path) -> String {
    let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
    match path.extension().filter(|_| !is_folder) {
        Some(extension) => extension.to_string_lossy().to_lowercase(),
        None if path == Path::new(STREAM) => STREAM.to_owned(),
        None => FOLDER.to_owned(),
    }
}
