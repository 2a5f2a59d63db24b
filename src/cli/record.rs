//! `record`: one loop, as a file, a folder of frames or a stream.

use std::ops::Bound;
use std::path::PathBuf;

use clap::Args;

use super::arguments::{Bits, PresetArguments};
use super::output::{FormatFlag, Output};
use super::terminal::{print, tell, with_progress};
use crate::export::Capability::{Codecs, Loops, MaxBytes, Resume, SixteenBits};
use crate::export::{
    ANIMATION_FORMATS, AnimationFormat, Codec, Footage, RecordOptions, STREAM, Shot, record_footage,
};
use crate::fault::Result;
use crate::input::Sound;
use crate::input::sound::{Analyser, SoundChannels, analyse_file};
use crate::piece::{Library, Piece};
use crate::preset::Follow;
use crate::show::{Replay, beats_of_track, note_sound, rehearse};
use crate::sketch::Signals;

type FrameRange = (Bound<usize>, Bound<usize>);

#[derive(Args)]
pub struct Record {
    #[command(flatten)]
    preset: PresetArguments,
    /// F.gif, F.apng, F.mp4, F.webm or F.mov; DIR/ for numbered PNG frames; - for Y4M on standard output
    #[arg(short, long, allow_hyphen_values = true, value_parser = Output::in_table(&ANIMATION_FORMATS))]
    output: Output<AnimationFormat>,
    /// Only frames A up to B, which is excluded; either may be left out
    #[arg(long, value_name = "A..B", value_parser = frame_range)]
    frames: Option<FrameRange>,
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
    /// What a .mov holds: ProRes 4444 for editing, or HAP for VJ software [default: prores]
    #[arg(long, value_parser = ["prores", "hap"])]
    codec: Option<String>,
    #[command(flatten)]
    bits: Bits,
}

impl Record {
    /// A flag that this kind of output would ignore, and what it is for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        let sixteen_bits = self.bits.is_deep();
        self.output.stray_flag(&[
            FormatFlag::new(self.resume, Resume, "--resume is for a folder of frames"),
            FormatFlag::new(self.max_bytes.is_some(), MaxBytes, "--max-bytes is for GIFs"),
            FormatFlag::new(self.loops.is_some(), Loops, "--loops is for video"),
            FormatFlag::new(self.codec.is_some(), Codecs, "--codec is for .mov"),
            FormatFlag::new(sixteen_bits, SixteenBits, "--bits 16 is for PNG frames and APNG"),
        ])
    }

    pub fn run(self, library: &Library) -> Result<()> {
        let request = self.preset.request();
        if Replay::recognises(&request.preset) {
            return self.record(&Replay::open(library, &request.preset, &request.overrides)?);
        }
        let piece = library.open(&request)?;
        let track = match &self.sound {
            Some(path) => Some(analyse_file(path, &self.channels.chosen())?),
            None => None,
        };
        if !piece.settings().programme.presets.is_empty() {
            return self.record(&rehearse(library, &request, track.as_deref())?);
        }
        match track {
            Some(track) => self.record(&shot_driven_by(&piece, &track)),
            None => self.record(&Shot::of(&piece)),
        }
    }

    fn record(&self, footage: &dyn Footage) -> Result<()> {
        let format = self.output.format;
        let path = with_progress("Recording", |task| {
            record_footage(footage, format, &self.options(), &self.output.destination(), task)
        })?;
        if let Some(complaint) = footage.complaint() {
            tell(format_args!("note: {complaint}"));
        }
        if format.ending != STREAM {
            print(path.display())?;
        }
        Ok(())
    }

    fn options(&self) -> RecordOptions {
        let mut options = RecordOptions::default()
            .loops(self.loops.unwrap_or(1))
            .sixteen_bits(self.bits.is_deep())
            .resume(self.resume)
            .force(self.force);
        if let Some(frames) = self.frames {
            options = options.frames(frames);
        }
        if self.codec.as_deref() == Some("hap") {
            options = options.codec(Codec::Hap);
        }
        options.max_bytes = self.max_bytes;
        options.soundtrack = self.sound.clone();
        options
    }
}

/// `piece` for as long as `track` lasts, hearing it.
fn shot_driven_by<'a>(piece: &'a Piece, track: &[Sound]) -> Shot<'a> {
    let mut signals = Signals::default();
    for (name, value) in piece.opening().signals.values() {
        signals.note(name, value as f32, 0.0, false);
    }
    for (reading, sound) in track.iter().enumerate() {
        note_sound(&mut signals, sound, Analyser::time_of(reading), false);
    }
    let shot = Shot::with_track(piece, signals, Analyser::time_of(track.len() - 1));
    match piece.settings().time.follow {
        Follow::Sound => shot.keeping(beats_of_track(track, piece.settings().time.bpm)),
        Follow::None | Follow::Link => shot,
    }
}

fn frame_range(text: &str) -> Result<FrameRange, &'static str> {
    const ADVICE: &str = "write two frame numbers, as in 0..100";
    let number = |side: &str| side.trim().parse().map_err(|_| ADVICE);
    let (start, end) = text.split_once("..").ok_or(ADVICE)?;
    let start = if start.is_empty() { Bound::Unbounded } else { Bound::Included(number(start)?) };
    let end = if end.is_empty() { Bound::Unbounded } else { Bound::Excluded(number(end)?) };
    Ok((start, end))
}

fn byte_count(text: &str) -> Result<u64, &'static str> {
    let text = text.to_lowercase();
    let text = text.trim().trim_end_matches('b');
    for (suffix, scale) in [("k", 1e3), ("m", 1e6), ("g", 1e9), ("", 1.0)] {
        if let Some(digits) = text.strip_suffix(suffix)
            && let Ok(number) = digits.trim().parse::<f64>()
            && number * scale >= 1.0
        {
            return Ok((number * scale) as u64);
        }
    }
    Err("write a number of bytes, such as 800k or 8M")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_end_of_a_range_may_be_left_out() {
        assert_eq!(frame_range("3..9"), Ok((Bound::Included(3), Bound::Excluded(9))));
        assert_eq!(frame_range(".."), Ok((Bound::Unbounded, Bound::Unbounded)));
        assert!(frame_range("3").is_err() && frame_range("a..9").is_err());
    }

    #[test]
    fn sizes_take_decimal_prefixes() {
        let sizes = ["512", "800k", "1.5 MB", "2G"].map(byte_count);
        assert_eq!(sizes, [512, 800_000, 1_500_000, 2_000_000_000].map(Ok));
        assert!(byte_count("0").is_err() && byte_count("lots").is_err());
    }
}
