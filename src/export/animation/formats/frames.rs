//! A recording as a folder of numbered PNG files.

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::export::animation::clip::Clip;
use crate::export::animation::options::RecordOptions;
use crate::export::raster::{PngOptions, RasterPage, write_png};
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::files::Destination;

/// Each frame names its recording in a text chunk, so the folder holds nothing but frames.
const RECORDING_KEYWORD: &str = "monsters recording";

/// Writes `00000.png` and on into the folder `destination`.
pub fn write(
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let folder = destination.path();
    let bits = if options.sixteen_bits { 16 } else { 8 };
    let recording = format!("{} {bits}", clip.fingerprint());
    prepare_folder(folder, &recording, options.force)?;
    let write_frame = |index: usize, frame| {
        let path = folder.join(format!("{index:05}.png"));
        if options.resume && is_whole(&path) {
            return Ok(());
        }
        let mut png = PngOptions::remembering(clip.token(index)?, options.sixteen_bits);
        png.texts.push((RECORDING_KEYWORD, recording.clone()));
        let page = RasterPage::new(frame, clip.size);
        write_png(&page, &png, &Destination::Exactly(path), |_| Ok(()))?;
        Ok(())
    };
    task.begin(clip.frames.len());
    for batch in clip.batches() {
        clip.map_frames(batch.clone(), task, write_frame)?;
        // Only between batches, so that a stopped recording has no gaps.
        task.advance(batch.len())?;
    }
    Ok(folder.to_owned())
}

/// Makes sure of a folder that holds no frames but those of `recording`.
fn prepare_folder(folder: &Path, recording: &str, force: bool) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| Fault::io("create", folder, error))?;
    for entry in folder.read_dir().map_err(|error| Fault::io("read", folder, error))? {
        let path = entry.map_err(|error| Fault::io("read", folder, error))?.path();
        if !is_frame(&path) || recording_of(&path).as_deref() == Some(recording) {
            continue;
        }
        if !force {
            return Err(Fault::new(format!("{} holds another recording", folder.display()))
                .fix("choose another folder, or add --force to replace its frames"));
        }
        fs::remove_file(&path).map_err(|error| Fault::io("remove", &path, error))?;
    }
    Ok(())
}

fn is_frame(path: &Path) -> bool {
    let Some(number) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".png")) else {
        return false;
    };
    number.len() >= 5 && number.bytes().all(|byte| byte.is_ascii_digit())
}

/// Ours are whole or absent, but one copied from another machine may have been cut short.
fn is_whole(path: &Path) -> bool {
    last_bytes(path).is_ok_and(|end| end.starts_with(b"IEND"))
}

fn last_bytes(path: &Path) -> io::Result<[u8; 8]> {
    let mut file = File::open(path)?;
    file.seek(SeekFrom::End(-8))?;
    let mut end = [0; 8];
    file.read_exact(&mut end)?;
    Ok(end)
}

fn recording_of(path: &Path) -> Option<String> {
    let reader = png::Decoder::new(BufReader::new(File::open(path).ok()?)).read_info().ok()?;
    let chunks = &reader.info().uncompressed_latin1_text;
    let chunk = chunks.iter().find(|chunk| chunk.keyword == RECORDING_KEYWORD)?;
    Some(chunk.text.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn force_removes_numbered_frames_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let names = ["00007.png", "123456.png", "2024.png", "cover.png", "00007.txt"];
        for name in names {
            fs::write(folder.path().join(name), "").unwrap();
        }
        assert!(prepare_folder(folder.path(), "ours", false).is_err());
        prepare_folder(folder.path(), "ours", true).unwrap();
        let remains = names.map(|name| folder.path().join(name).exists());
        assert_eq!(remains, [false, false, true, true, true]);
    }
}
