//! A recording as a folder of numbered PNG files.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::png::{Tags, write_png};
use super::{Clip, Task};
use crate::fault::{Fault, Result};
use crate::files::Destination;

/// Each frame names its recording in a text chunk, so the folder holds nothing but frames.
const RECORDING_KEYWORD: &str = "monsters recording";

/// Writes `00000.png` and on into `folder`. Frames of another recording are an error, or with
/// `force` are removed.
pub fn write_frames(clip: &Clip<'_>, folder: &Path, force: bool, task: &Task) -> Result<PathBuf> {
    let fingerprint = clip.fingerprint();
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

    let tags = Tags { texts: vec![(RECORDING_KEYWORD, fingerprint)], ..Tags::default() };
    task.begin(clip.frames.len());
    for batch in clip.batches() {
        batch.clone().into_par_iter().try_for_each(|frame| {
            let file = Destination::Exactly(folder.join(format!("{frame:05}.png")));
            write_png(&clip.scene(frame)?, clip.size(), &tags, &file, |_| Ok(())).map(drop)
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

fn recording_of(frame: &Path) -> Option<String> {
    let reader = png::Decoder::new(BufReader::new(File::open(frame).ok()?)).read_info().ok()?;
    let chunk = reader.info().utf8_text.iter().find(|chunk| chunk.keyword == RECORDING_KEYWORD)?;
    chunk.get_text().ok()
}
