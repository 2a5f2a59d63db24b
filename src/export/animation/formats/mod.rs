//! The formats of a recording: a writer to a file, and the table that names them.
//!
//! `apng.rs` is the shortest to learn from. A new row is all that the command line and
//! `record_loop` need.

mod apng;
mod frames;
mod gif;
mod rgba;
mod video;
mod video_codecs;
mod y4m;

use std::path::PathBuf;

use super::clip::Clip;
use super::options::RecordOptions;
use crate::export::format::Capability::{Codecs, Loops, MaxBytes, Resume, SixteenBits};
use crate::export::format::{FOLDER, Format, FormatTable, STREAM};
use crate::export::task::Task;
use crate::fault::Result;
use crate::files::Destination;

/// Writes a clip, and returns the name that it got.
type AnimationWriter = fn(&Clip<'_>, &RecordOptions, &Destination, &Task) -> Result<PathBuf>;

/// A format for a recording.
pub type AnimationFormat = Format<AnimationWriter>;

/// Every format for a recording.
pub const ANIMATION_FORMATS: FormatTable<AnimationWriter> = FormatTable(&[
    AnimationFormat::new("gif", &[MaxBytes], gif::write),
    AnimationFormat::new("apng", &[SixteenBits], apng::write),
    AnimationFormat::new("png", &[SixteenBits], apng::write),
    AnimationFormat::new("mp4", &[Loops], video::write_mp4),
    AnimationFormat::new("webm", &[Loops], video::write_webm),
    AnimationFormat::new("mov", &[Loops, Codecs], video::write_mov),
    AnimationFormat::new(FOLDER, &[SixteenBits, Resume], frames::write),
    AnimationFormat::new(STREAM, &[Loops], y4m::write_to_stdout),
]);
