//! Tables of file formats, in which the ending of a name picks a row.

use std::path::{Path, is_separator};

use crate::fault::{Fault, Result};

/// The ending of a folder.
pub const FOLDER: &str = "/";

/// The name of standard output, which is also its ending.
pub const STREAM: &str = "-";

/// What only some formats can do. An option that asks for it means nothing to the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capability {
    /// Store sixteen bits a channel.
    SixteenBits,
    /// Carry on where an earlier recording ended.
    Resume,
    /// Give up quality to stay within a size.
    MaxBytes,
    /// Go round a given number of times.
    Loops,
    /// Be measured by the poster's paper, not by the canvas.
    Paper,
    /// Hold more than one page.
    ManyPages,
    /// Hold one of several codecs.
    Codecs,
    /// Be separated into the inks of a press.
    Profile,
}

/// One row of a table.
#[derive(Clone, Copy)]
pub struct Format<Writer> {
    /// An extension in lower case, [`FOLDER`] or [`STREAM`].
    pub ending: &'static str,
    capabilities: &'static [Capability],
    pub(super) writer: Writer,
}

impl<Writer> Format<Writer> {
    pub(super) const fn new(
        ending: &'static str,
        capabilities: &'static [Capability],
        writer: Writer,
    ) -> Self {
        Self { ending, capabilities, writer }
    }

    /// Whether it has `capability`.
    pub fn supports(&self, capability: Capability) -> bool {
        self.capabilities.contains(&capability)
    }
}

/// The formats of one kind of export, in the order in which messages list them.
pub struct FormatTable<Writer: 'static>(pub(super) &'static [Format<Writer>]);

impl<Writer: Copy> FormatTable<Writer> {
    /// The format with this ending.
    pub fn find(&self, ending: &str) -> Option<Format<Writer>> {
        self.0.iter().find(|format| format.ending == ending).copied()
    }

    /// The format that `path` asks for.
    pub fn for_path(&self, path: &Path) -> Result<Format<Writer>> {
        self.find(&ending_of(path)).ok_or_else(|| self.unknown(path))
    }

    /// The format of `file`'s extension, even if a folder has taken that name.
    pub fn for_extension(&self, file: &Path) -> Result<Format<Writer>> {
        let extension = file.extension().unwrap_or_default().to_string_lossy();
        self.find(&extension).ok_or_else(|| self.unknown(file))
    }

    /// What to tell someone whose name fits none of them.
    pub fn advice(&self) -> String {
        endings_advice(self.0.iter().map(|format| format.ending))
    }

    fn unknown(&self, path: &Path) -> Fault {
        Fault::io("write", path, "no format has this ending").fix(self.advice())
    }
}

/// The extension in lower case, or [`STREAM`]. Any other name without one is a [`FOLDER`].
pub fn ending_of(path: &Path) -> String {
    let is_folder = path.is_dir() || path.to_string_lossy().ends_with(is_separator);
    match path.extension() {
        Some(extension) if !is_folder => extension.to_string_lossy().to_lowercase(),
        _ if path == Path::new(STREAM) => STREAM.to_owned(),
        _ => FOLDER.to_owned(),
    }
}

/// Asks for a name with one of `endings`.
pub fn endings_advice<'a>(endings: impl Iterator<Item = &'a str>) -> String {
    let choices: Vec<String> = endings
        .map(|ending| match ending {
            FOLDER => "/ (a folder)".to_owned(),
            STREAM => "be - (standard output)".to_owned(),
            extension => format!(".{extension}"),
        })
        .collect();
    format!("end the name in {}", choices.join(" or "))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TABLE: FormatTable<u8> =
        FormatTable(&[Format::new("gif", &[Capability::MaxBytes], 1), Format::new(FOLDER, &[], 2)]);

    #[test]
    fn an_ending_is_an_extension_a_folder_or_the_stream() {
        let endings = ["a.GIF", "v1.2/", "frames", "-"].map(|name| ending_of(Path::new(name)));
        assert_eq!(endings, ["gif", FOLDER, FOLDER, STREAM]);
    }

    #[test]
    fn a_name_picks_its_row_or_is_told_the_choices() {
        let gif = TABLE.for_path(Path::new("a.gif")).unwrap();
        assert_eq!(gif.writer, 1);
        assert!(gif.supports(Capability::MaxBytes) && !gif.supports(Capability::Loops));
        let fault = TABLE.for_path(Path::new("a.bmp")).err().unwrap().to_string();
        assert!(fault.ends_with("end the name in .gif or / (a folder)"), "{fault}");
    }

    #[test]
    fn a_folder_named_like_a_file_is_a_folder_unless_a_file_is_meant() {
        let folder = tempfile::Builder::new().suffix(".gif").tempdir().unwrap();
        assert_eq!(TABLE.for_path(folder.path()).unwrap().ending, FOLDER);
        assert_eq!(TABLE.for_extension(folder.path()).unwrap().ending, "gif");
    }
}
