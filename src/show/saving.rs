//! Writing what was changed on stage back to the preset.

use std::path::{Path, PathBuf};

use super::edits::Edited;
use crate::fault::{Fault, Result, Source};
use crate::files::{Destination, decode, encode_like, read_bytes, write_whole};
use crate::preset::{MAX_TEXT_BYTES, Preset, write_back};
use crate::sketch::is_picture;

/// Makes the file at `path` say what is playing. A built-in or a picture, which has no such file,
/// gets a new one in `exports`. Returns the file.
pub fn save(edited: &Edited, path: &Path, exports: &Path) -> Result<PathBuf> {
    let (preset, has_file) = (edited.base.preset(), path.is_file() && !is_picture(path));
    let original = if has_file {
        read_bytes(path, MAX_TEXT_BYTES)?
    } else {
        preset.source.text.clone().into_bytes()
    };
    let source = Source::new(path.display().to_string(), decode(&original));
    // A broken file holds work that is not playing, and would be lost.
    Preset::parse(source.clone(), &[])
        .map_err(|fault| fault.about("not saved, as the file needs mending"))?;
    let (mut wanted, changes) = (preset.written(), edited.changes());
    if changes.contains_key("sketch") {
        wanted.retain(|key, _| !key.starts_with("params."));
    }
    wanted.extend(changes);
    let bytes = encode_like(&write_back(&source, &wanted)?, &original);
    if !has_file {
        return write_whole(
            &Destination::Fresh(exports.join(format!("{}.toml", edited.base.name()))),
            &bytes,
        );
    }
    // Through a link, not over it.
    let target = path.canonicalize().map_err(|error| Fault::io("write", path, error))?;
    write_whole(&Destination::Exactly(target), &bytes).map(|_| path.to_owned())
}
