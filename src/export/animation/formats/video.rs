//! Video files, encoded by an `ffmpeg` program.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, Stdio};
use std::thread;

use super::rgba::write_rgba;
use super::video_codecs::{self, Encoding, MP4, Y4M_PIXELS};
use super::y4m::write_y4m;
use crate::export::animation::clip::Clip;
use crate::export::animation::frame_rate::FrameRate;
use crate::export::animation::options::{Codec, RecordOptions};
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::files::ffmpeg::{self, as_file};
use crate::files::{Destination, Draft, Running};
use crate::scene::Size;

/// Tagged by a filter too, as newer versions would otherwise convert what is right already.
const BT709_FILTER: &str =
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv";
const BT709_TAGS: &str =
    "-colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv";

/// ffmpeg's own choice would be BT.601.
const TO_BT709: &str =
    "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_inp";

/// How ffmpeg words a failure of its output, after which it may still exit with 0.
const WRITE_FAILURES: [&str; 3] = ["Error writing", "Error closing", "av_interleaved_write_frame"];

/// This many lines of what ffmpeg says are passed on.
const MAX_LOG_LINES: usize = 8;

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
    write(&video_codecs::webm(clip.is_ever_clear()?), clip, options, destination, task)
}

/// Writes ProRes 4444 or HAP.
pub fn write_mov(
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let encoding = match options.codec {
        Codec::ProRes => video_codecs::prores(clip.is_ever_clear()?),
        Codec::Hap => video_codecs::hap(clip.is_ever_clear()?),
    };
    write(&encoding, clip, options, destination, task)
}

fn padded_size(encoding: &Encoding, clip: &Clip<'_>) -> Size {
    let Size { width, height } = clip.size;
    Size::new(width.next_multiple_of(encoding.step), height.next_multiple_of(encoding.step))
}

/// The file is read back before it gets its name.
fn write(
    encoding: &Encoding,
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    check_encoder(encoding.video)?;
    if options.soundtrack.is_some() {
        check_encoder(encoding.sound)?;
    }
    let draft = Draft::create(destination)?;
    let mut command = encoder_command(encoding, clip, options, draft.hidden_path());
    let encoder = Running::start(&mut command).map_err(ffmpeg::missing)?;
    let input = encoder.child().stdin.take();
    let messages = encoder.child().stderr.take();
    let listener = thread::spawn(move || messages.map(EncoderLog::read).unwrap_or_default());

    let took_every_frame = feed(input, encoding, clip, options.loop_count(), task)?;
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
fn feed(
    input: Option<ChildStdin>,
    encoding: &Encoding,
    clip: &Clip<'_>,
    loops: usize,
    task: &Task,
) -> Result<bool> {
    let Some(mut input) = input else { return Ok(false) };
    let reader_gone = Fault::new("ffmpeg stopped reading");
    let failed = |_| reader_gone.clone();
    let fed = if encoding.pixels == Y4M_PIXELS {
        write_y4m(clip, loops, &mut input, &failed, task)
    } else {
        write_rgba(clip, padded_size(encoding, clip), loops, &mut input, &failed, task)
    };
    match fed {
        Ok(()) => Ok(true),
        Err(fault) if fault == reader_gone => Ok(false),
        Err(fault) => Err(fault),
    }
}

fn check_encoder(codec: &str) -> Result<()> {
    let encoders = ffmpeg::command().arg("-encoders").output().map_err(ffmpeg::missing)?;
    if String::from_utf8_lossy(&encoders.stdout).split_whitespace().any(|word| word == codec) {
        return Ok(());
    }
    Err(Fault::new(format!("this ffmpeg has no {codec} encoder"))
        .fix("install a fuller ffmpeg, or record another format"))
}

fn encoder_command(
    encoding: &Encoding,
    clip: &Clip<'_>,
    options: &RecordOptions,
    output: &Path,
) -> Command {
    let mut command = ffmpeg::command();
    if encoding.pixels == Y4M_PIXELS {
        command.args(["-f", "yuv4mpegpipe"]);
    } else {
        let FrameRate { frames, seconds } = clip.rate();
        let size = padded_size(encoding, clip);
        let input = format!("-f rawvideo -pix_fmt rgba -s {size} -framerate {frames}/{seconds}");
        command.args(input.split(' '));
    }
    command.args(["-i", "pipe:0"]);
    if let Some(track) = &options.soundtrack {
        let start = clip.time(clip.frames.start).to_string();
        let length = clip.time(clip.frames.len() * options.loop_count()).to_string();
        command.args(["-ss", &start, "-t", &length, "-i"]).arg(as_file(track));
        command.args("-map 0:v -map 1:a:0 -b:a 256k -ac 2 -c:a".split(' '));
        command.arg(encoding.sound);
    }
    let pixels = encoding.pixels;
    command.args(["-c:v", encoding.video, "-pix_fmt", pixels, "-y"]);
    if pixels.starts_with("yuv") {
        let filter = match pixels {
            Y4M_PIXELS => BT709_FILTER.to_owned(),
            _ => format!("{TO_BT709},format={pixels},{BT709_FILTER}"),
        };
        command.args(["-vf", &filter]).args(BT709_TAGS.split(' '));
    }
    command.args(encoding.arguments.split(' ')).arg(as_file(output));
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
