//! A recording as a folder of numbered PNG files.

use std::fs::{self, File};
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::page::Page;
use super::png::{PngOptions, write_png};
use super::{Clip, Task};
use crate::fault::{Fault, Result};
use crate::files::Destination;

/// Each frame names its recording in a text chunk, so the folder holds nothing but frames.
const RECORDING_KEYWORD: &str = "monsters recording";

/// How frames are written.
#[derive(Clone, Copy, Debug)]
pub struct FrameOptions {
    /// Sixteen bits a channel.
    pub is_deep: bool,
    /// Remove the frames of another recording, instead of refusing.
    pub force: bool,
    /// Leave the frames that are there already.
    pub resume: bool,
}

/// Writes `00000.png` and on into `folder`.
pub fn write_frames(
    clip: &Clip<'_>,
    folder: &Path,
    options: FrameOptions,
    task: &Task,
) -> Result<PathBuf> {
    let FrameOptions { is_deep, force, resume } = options;
    let fingerprint = format!("{} {}", clip.fingerprint(), if is_deep { 16 } else { 8 });
    fs::create_dir_all(folder).map_err(|error| Fault::io("create", folder, error))?;
    for entry in folder.read_dir().map_err(|error| Fault::io("read", folder, error))? {
        let path = entry.map_err(|error| Fault::io("read", folder, error))?.path();
        if !is_frame(&path) || recording_of(&path).as_ref() == Some(&fingerprint) {
            continue;
        }
        if !force {
            return Err(Fault::new(format!("{} holds another recording", folder.display()))
                .fix("choose another folder, or add --force to replace its frames"));
        }
        fs::remove_file(&path).map_err(|error| Fault::io("remove", &path, error))?;
    }

    task.begin(clip.frames.len());
    for batch in clip.batches() {
        clip.each(batch.clone(), |frame, scene| {
            let path = folder.join(format!("{frame:05}.png"));
            if resume && is_whole(&path) {
                return Ok(());
            }
            let mut options = PngOptions::remembering(clip.token(frame)?, is_deep);
            options.texts.push((RECORDING_KEYWORD, fingerprint.clone()));
            let page = Page { size: clip.size(), ..Page::of(scene) };
            write_png(&page, &options, &Destination::Exactly(path), |_| Ok(())).map(drop)
        })?;
        // Only between batches, so that a stopped recording has no gaps.
        task.advance(batch.len())?;
    }
    Ok(folder.to_owned())
}

fn is_frame(path: &Path) -> bool {
    let number = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".png"));
    number.is_some_and(|number| number.len() >= 5 && number.bytes().all(|it| it.is_ascii_digit()))
}

/// Ours are whole or absent, but one copied from another machine may have been cut short.
fn is_whole(frame: &Path) -> bool {
    let mut end = [0; 8];
    let read = File::open(frame)
        .and_then(|mut file| file.seek(SeekFrom::End(-8)).and_then(|_| file.read_exact(&mut end)));
    read.is_ok() && end.starts_with(b"IEND")
}

fn recording_of(frame: &Path) -> Option<String> {
    let reader = png::Decoder::new(BufReader::new(File::open(frame).ok()?)).read_info().ok()?;
    let chunk = reader
        .info()
        .uncompressed_latin1_text
        .iter()
        .find(|chunk| chunk.keyword == RECORDING_KEYWORD)?;
    Some(chunk.text.clone())
}
