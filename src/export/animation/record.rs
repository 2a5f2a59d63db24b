//! Recording footage in a format.

use std::path::{Path, PathBuf};

use super::clip::Clip;
use super::footage::Footage;
use super::formats::{ANIMATION_FORMATS, AnimationFormat};
use super::options::RecordOptions;
use super::shot::Shot;
use crate::export::task::Task;
use crate::fault::Result;
use crate::files::Destination;
use crate::piece::Piece;

/// Records one loop of `piece`, and returns the path that was written.
///
/// | `path` | gets |
/// | --- | --- |
/// | `F.gif` | a GIF with one palette |
/// | `F.apng`, `F.png` | an animated PNG |
/// | `F.mp4`, `F.webm`, `F.mov` | video, through the `ffmpeg` on the path or in `MONSTERS_FFMPEG` |
/// | `DIR/`, or a name with no extension | numbered PNG frames |
/// | `-` | Y4M on standard output |
///
/// Any other ending is a fault. A file appears whole or not at all, and replaces an older one.
/// A piece that does not move has one frame.
///
/// ```
/// use fractal_monsters::{Library, RecordOptions, Request, Task, record_loop};
///
/// let folder = tempfile::tempdir()?;
/// let piece = Library::default().open(&Request::new("sweep").set("canvas.size=64x36"))?;
/// let options = RecordOptions::default().frames(0..5);
/// let gif = record_loop(&piece, folder.path().join("sweep.gif"), &options, &Task::default())?;
/// assert!(std::fs::read(gif)?.starts_with(b"GIF89a"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn record_loop(
    piece: &Piece,
    path: impl AsRef<Path>,
    options: &RecordOptions,
    task: &Task,
) -> Result<PathBuf> {
    let path = path.as_ref();
    let format = ANIMATION_FORMATS.for_path(path)?;
    record_footage(&Shot::of(piece), format, options, &Destination::Exactly(path.to_owned()), task)
}

/// Cuts `footage` into frames, and writes those that `options` asks for.
pub fn record_footage(
    footage: &dyn Footage,
    format: AnimationFormat,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let clip = Clip::new(footage)?.part(options.first_frame, options.end_frame)?;
    (format.writer)(&clip, options, destination, task)
}
