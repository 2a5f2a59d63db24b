//! `record`: one loop, as a file, a folder of frames or a stream.

use std::io;
use std::path::PathBuf;

use clap::Args;

use super::arguments::{Bits, PresetArguments};
use super::output::{FOLDER, Output, STREAM};
use super::terminal::{print, tell, with_progress};
use crate::export::{
    Clip, Container, Footage, FrameOptions, Shot, Task, write_apng, write_frames, write_gif,
    write_video, write_y4m,
};
use crate::fault::{Fault, Result};
use crate::input::sound::{Analyser, SoundChannels, analyse_file};
use crate::piece::Library;
use crate::show::{Replay, note_sound, rehearse};
use crate::sketch::Signals;

#[derive(Args)]
pub struct Record {
    #[command(flatten)]
    preset: PresetArguments,
    /// F.gif, F.apng, F.mp4 or F.webm; DIR/ for numbered PNG frames; - for Y4M on standard output
    #[arg(short, long, allow_hyphen_values = true, value_parser = Output::parser(&["gif", "apng", "png", "mp4", "webm", FOLDER, STREAM]))]
    output: Output,
    /// Only frames A up to B, which is excluded; either may be left out
    #[arg(long, value_name = "A..B", value_parser = frame_range)]
    frames: Option<(usize, Option<usize>)>,
    /// Replace the frames of another recording in DIR
    #[arg(long)]
    force: bool,
    /// Draw only the frames that are missing from DIR
    #[arg(long)]
    resume: bool,
    /// Keep a GIF within this size, such as 5000000, 800k or 8M
    #[arg(long, value_name = "BYTES", value_parser = byte_count)]
    max_bytes: Option<u64>,
    /// Let this sound file drive the picture for as long as it lasts, and put it in the video
    #[arg(long, value_name = "FILE", group = "sound_source")]
    sound: Option<PathBuf>,
    #[command(flatten)]
    channels: SoundChannels,
    /// How many times a video or a stream goes round
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    loops: Option<u32>,
    #[command(flatten)]
    bits: Bits,
}

fn frame_range(text: &str) -> Result<(usize, Option<usize>), &'static str> {
    let side = |side: &str| (!side.is_empty()).then(|| side.trim().parse()).transpose().ok();
    (text.split_once("..").and_then(|(start, end)| Some((side(start)?.unwrap_or(0), side(end)?))))
        .ok_or("write two frame numbers, as in 0..100")
}

fn byte_count(text: &str) -> Result<u64, &'static str> {
    let text = text.to_lowercase();
    let text = text.trim().trim_end_matches('b');
    let scaled = |(unit, bytes): (&str, f64)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * bytes)
    };
    let count = [("k", 1e3), ("m", 1e6), ("g", 1e9), ("", 1.0)].into_iter().find_map(scaled);
    count
        .filter(|count| *count >= 1.0)
        .map(|count| count as u64)
        .ok_or("write a number of bytes, such as 800k or 8M")
}

impl Record {
    /// A flag that this kind of output would ignore, and what it is for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        let flags = [
            (self.resume, &[FOLDER][..], "--resume is for a folder of frames"),
            (self.max_bytes.is_some(), &["gif"], "--max-bytes is for GIFs"),
            (self.loops.is_some(), &["mp4", "webm", STREAM], "--loops is for video"),
            (self.bits.is_deep(), &["apng", "png", FOLDER], "--bits 16 is for PNG frames and APNG"),
        ];
        flags
            .into_iter()
            .find(|(is_given, formats, _)| *is_given && !formats.contains(&self.output.format))
            .map(|it| it.2)
    }

    pub fn run(self, library: &Library) -> Result<()> {
        let request = self.preset.request();
        if Replay::recognises(&request.preset) {
            return self.record(&Replay::open(library, &request.preset, &request.overrides)?);
        }
        let piece = library.open(&request)?;
        let analyse = |path| analyse_file(path, &self.channels.chosen());
        let track = self.sound.as_deref().map(analyse).transpose()?;
        if !piece.settings().programme.presets.is_empty() {
            return self.record(&rehearse(library, &request, track.as_deref())?);
        }
        let Some(track) = track else { return self.record(&Shot::of(&piece)) };
        let mut signals = Signals::default();
        for (name, value) in piece.opening().signals.values() {
            signals.note(name, value as f32, 0.0, false);
        }
        for (reading, sound) in track.iter().enumerate() {
            note_sound(&mut signals, sound, Analyser::time_of(reading), false);
        }
        self.record(&Shot::with_track(&piece, signals, Analyser::time_of(track.len() - 1)))
    }

    fn record(&self, footage: &dyn Footage) -> Result<()> {
        let (start, end) = self.frames.unwrap_or_default();
        let clip = Clip::new(footage)?.part(start, end)?.with_track(self.sound.as_deref());
        let written = with_progress("Recording", |task| self.write(&clip, task))?;
        footage
            .complaint()
            .into_iter()
            .for_each(|complaint| tell(format_args!("note: {complaint}")));
        written.into_iter().try_for_each(|path| print(path.display()))
    }

    fn write(&self, clip: &Clip<'_>, task: &Task) -> Result<Option<PathBuf>> {
        let (file, loops, is_deep) =
            (self.output.destination(), self.loops.unwrap_or(1) as usize, self.bits.is_deep());
        match self.output.format {
            STREAM => {
                let has_left = Fault::new("the reader has gone");
                let failed = |error: io::Error| match error.kind() {
                    io::ErrorKind::BrokenPipe => has_left.clone(),
                    _ => Fault::new(format!("cannot write to standard output: {error}")),
                };
                let streamed = write_y4m(clip, loops, &mut io::stdout(), &failed, task);
                return streamed
                    .or_else(|fault| if fault == has_left { Ok(()) } else { Err(fault) })
                    .map(|()| None);
            }
            FOLDER => write_frames(
                clip,
                &self.output.path,
                FrameOptions { is_deep, force: self.force, resume: self.resume },
                task,
            ),
            "gif" => write_gif(clip, self.max_bytes, &file, task),
            "mp4" => write_video(clip, Container::Mp4, loops, &file, task),
            "webm" => write_video(clip, Container::WebM, loops, &file, task),
            _ => write_apng(clip, is_deep, &file, task),
        }
        .map(Some)
    }
}
