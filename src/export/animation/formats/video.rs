//! Video files, encoded by an `ffmpeg` program.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, Stdio};
use std::thread;

use super::y4m::write_y4m;
use crate::export::animation::clip::Clip;
use crate::export::animation::options::RecordOptions;
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::files::ffmpeg::{self, as_file};
use crate::files::{Destination, Draft, Running};

/// Tagged by a filter too, as newer versions would otherwise convert what is right already.
const BT709: &str = "-vf setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv \
    -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv";

/// How ffmpeg words a failure of its output, after which it may still exit with 0.
const WRITE_FAILURES: [&str; 3] = ["Error writing", "Error closing", "av_interleaved_write_frame"];

/// This many lines of what ffmpeg says are passed on.
const MAX_LOG_LINES: usize = 8;

/// What ffmpeg is told for one kind of file.
struct Codecs {
    video: &'static str,
    sound: &'static str,
    arguments: &'static str,
}

const MP4: Codecs = Codecs {
    video: "libx264",
    sound: "aac",
    arguments: "-crf 16 -preset medium -movflags +faststart -f mp4",
};

const WEBM: Codecs = Codecs {
    video: "libvpx-vp9",
    sound: "libopus",
    arguments: "-crf 24 -b:v 0 -row-mt 1 -cpu-used 4 -f webm",
};

/// Writes H.264, with AAC sound.
pub fn write_mp4(
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    write(&MP4, clip, options, destination, task)
}

/// Writes VP9, with Opus sound.
pub fn write_webm(
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    write(&WEBM, clip, options, destination, task)
}

/// The file is read back before it gets its name.
fn write(
    codecs: &Codecs,
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    check_encoder(codecs.video)?;
    if options.soundtrack.is_some() {
        check_encoder(codecs.sound)?;
    }
    let draft = Draft::create(destination)?;
    let mut command = encoder_command(codecs, clip, options, draft.hidden_path());
    let encoder = Running::start(&mut command).map_err(ffmpeg::missing)?;
    let input = encoder.child().stdin.take();
    let messages = encoder.child().stderr.take();
    let listener = thread::spawn(move || messages.map(EncoderLog::read).unwrap_or_default());

    let took_every_frame = feed(input, clip, options.loop_count(), task)?;
    let status = encoder.wait().map_err(ffmpeg::missing)?;
    let log = listener.join().unwrap_or_default();
    let failed = |cause: String| Fault::io("write", destination.path(), cause);
    if !took_every_frame || !status.success() || log.is_about_writing {
        return Err(failed(format!("ffmpeg failed: {}", log.lines.join("\n"))));
    }
    let wanted = clip.frames.len() * options.loop_count();
    let found = count_frames(draft.hidden_path())?;
    if found < wanted {
        let cause = format!("ffmpeg wrote only {found} of {wanted} frames");
        return Err(failed(cause).fix("check that the disk has room"));
    }
    draft.finish()
}

/// Whether ffmpeg read to the end. If it did not, its log has the reason.
fn feed(input: Option<ChildStdin>, clip: &Clip<'_>, loops: usize, task: &Task) -> Result<bool> {
    let Some(mut input) = input else { return Ok(false) };
    let reader_gone = Fault::new("ffmpeg stopped reading");
    match write_y4m(clip, loops, &mut input, &|_| reader_gone.clone(), task) {
        Ok(()) => Ok(true),
        Err(fault) if fault == reader_gone => Ok(false),
        Err(fault) => Err(fault),
    }
}

fn check_encoder(codec: &str) -> Result<()> {
    let encoders = ffmpeg::command().arg("-encoders").output().map_err(ffmpeg::missing)?;
    if String::from_utf8_lossy(&encoders.stdout).contains(codec) {
        return Ok(());
    }
    Err(Fault::new(format!("this ffmpeg has no {codec} encoder"))
        .fix("install a fuller ffmpeg, or record another format"))
}

fn encoder_command(
    codecs: &Codecs,
    clip: &Clip<'_>,
    options: &RecordOptions,
    output: &Path,
) -> Command {
    let mut command = ffmpeg::command();
    command.args(["-f", "yuv4mpegpipe", "-i", "pipe:0"]);
    if let Some(track) = &options.soundtrack {
        let start = clip.time(clip.frames.start).to_string();
        let length = clip.time(clip.frames.len() * options.loop_count()).to_string();
        command.args(["-ss", &start, "-t", &length, "-i"]).arg(as_file(track));
        command.args("-map 0:v -map 1:a:0 -b:a 256k -ac 2 -c:a".split(' '));
        command.arg(codecs.sound);
    }
    command.args(["-c:v", codecs.video, "-pix_fmt", "yuv420p", "-y"]);
    command.args(BT709.split(' ')).args(codecs.arguments.split(' ')).arg(as_file(output));
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
    command
}

/// The frames that a player would find in `video`. They are not decoded.
fn count_frames(video: &Path) -> Result<usize> {
    let mut command = ffmpeg::command();
    command.arg("-i").arg(as_file(video)).args("-map 0:v -c copy -f framecrc pipe:1".split(' '));
    command.stdout(Stdio::piped()).stderr(Stdio::null());
    let reader = Running::start(&mut command).map_err(ffmpeg::missing)?;
    let Some(listing) = reader.child().stdout.take() else { return Ok(0) };
    let lines = BufReader::new(listing).lines().map_while(Result::ok);
    Ok(lines.filter(|line| !line.starts_with('#')).count())
}

/// What an encoder said. A flaw in the sound file draws complaints too, and does no harm.
#[derive(Default)]
struct EncoderLog {
    lines: Vec<String>,
    is_about_writing: bool,
}

impl EncoderLog {
    fn read(messages: impl Read) -> Self {
        let mut log = Self::default();
        for line in BufReader::new(messages).split(b'\n').map_while(Result::ok) {
            let line: String = String::from_utf8_lossy(&line).trim().chars().take(400).collect();
            let is_about_writing = WRITE_FAILURES.iter().any(|words| line.contains(words));
            if is_about_writing && !log.is_about_writing {
                // The cause outranks whatever came before it.
                log = Self { lines: Vec::new(), is_about_writing };
            }
            if log.lines.len() < MAX_LOG_LINES {
                log.lines.push(line);
            }
        }
        log
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_to_write_outranks_a_flood_of_other_complaints() {
        let flood = "bad sound packet\n".repeat(100);
        let harmless = EncoderLog::read(flood.as_bytes());
        assert_eq!(harmless.lines.len(), MAX_LOG_LINES);
        assert!(!harmless.is_about_writing);
        let fatal = EncoderLog::read(format!("{flood}Error writing trailer\n").as_bytes());
        assert_eq!(fatal.lines, ["Error writing trailer"]);
        assert!(fatal.is_about_writing);
    }
}
