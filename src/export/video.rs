//! Video files, encoded by an `ffmpeg` program.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use super::{Clip, Task, write_y4m};
use crate::fault::{Fault, Result};
use crate::files::ffmpeg::{self, as_file};
use crate::files::{Destination, Draft, Running};

/// Tagged by a filter too, as newer versions would otherwise convert what is right already.
const BT709: &str = "-vf setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv \
    -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv";

/// How ffmpeg words a failure of its output, after which it may still exit with 0.
const WRITE_FAILURES: [&str; 3] = ["Error writing", "Error closing", "av_interleaved_write_frame"];

/// This many lines of what ffmpeg says are passed on.
const MOST_COMPLAINTS: usize = 8;

/// A video file's kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// H.264, with AAC sound.
    Mp4,
    /// VP9, with Opus sound.
    WebM,
}

struct Encoding {
    video_codec: &'static str,
    sound_codec: &'static str,
    options: &'static str,
}

impl Container {
    fn encoding(self) -> Encoding {
        match self {
            Self::Mp4 => Encoding {
                video_codec: "libx264",
                sound_codec: "aac",
                options: "-crf 16 -preset medium -movflags +faststart -f mp4",
            },
            Self::WebM => Encoding {
                video_codec: "libvpx-vp9",
                sound_codec: "libopus",
                options: "-crf 24 -b:v 0 -row-mt 1 -cpu-used 4 -f webm",
            },
        }
    }
}

/// Encodes `clip`, `loops` times over. The file is read back before it gets its name.
pub fn write_video(
    clip: &Clip<'_>,
    container: Container,
    loops: usize,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let encoding = container.encoding();
    check_encoder(encoding.video_codec)?;
    if clip.track().is_some() {
        check_encoder(encoding.sound_codec)?;
    }
    let draft = Draft::create(destination)?;
    let mut command = encoder_command(clip, loops, &encoding, draft.hidden_path());
    let encoder = Running::start(&mut command).map_err(ffmpeg::missing)?;
    let input = encoder.child().stdin.take();
    let messages = encoder.child().stderr.take();
    let listener = thread::spawn(move || messages.map(Complaints::read).unwrap_or_default());

    let has_gone = Fault::new("ffmpeg stopped reading");
    let fed = match input {
        Some(mut input) => write_y4m(clip, loops, &mut input, &|_| has_gone.clone(), task),
        None => Err(has_gone.clone()),
    };
    let is_fed = match fed {
        Err(fault) if fault != has_gone => return Err(fault),
        fed => fed.is_ok(),
    };
    let status = encoder.wait().map_err(ffmpeg::missing)?;
    let complaints = listener.join().unwrap_or_default();
    let failed = |cause: String| Fault::io("write", destination.path(), cause);
    if !is_fed || !status.success() || complaints.is_about_writing {
        return Err(failed(format!("ffmpeg failed: {}", complaints.lines.join("\n"))));
    }
    let wanted = clip.frames.len() * loops;
    let found = count_frames(draft.hidden_path())?;
    if found < wanted {
        let cause = format!("ffmpeg wrote only {found} of {wanted} frames");
        return Err(failed(cause).fix("check that the disk has room"));
    }
    draft.finish()
}

fn check_encoder(codec: &str) -> Result<()> {
    let encoders = ffmpeg::command().arg("-encoders").output().map_err(ffmpeg::missing)?;
    if String::from_utf8_lossy(&encoders.stdout).contains(codec) {
        return Ok(());
    }
    Err(Fault::new(format!("this ffmpeg has no {codec} encoder"))
        .fix("install a fuller ffmpeg, or record another format"))
}

fn encoder_command(clip: &Clip<'_>, loops: usize, encoding: &Encoding, output: &Path) -> Command {
    let mut command = ffmpeg::command();
    command.args(["-f", "yuv4mpegpipe", "-i", "pipe:0"]);
    if let Some(track) = clip.track() {
        let start = clip.time(clip.frames.start).to_string();
        let length = clip.time(clip.frames.len() * loops).to_string();
        command.args(["-ss", &start, "-t", &length, "-i"]).arg(as_file(track));
        command.args("-map 0:v -map 1:a:0 -b:a 256k -ac 2 -c:a".split(' '));
        command.arg(encoding.sound_codec);
    }
    command.args(["-c:v", encoding.video_codec, "-pix_fmt", "yuv420p", "-y"]);
    command.args(BT709.split(' ')).args(encoding.options.split(' ')).arg(as_file(output));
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
struct Complaints {
    lines: Vec<String>,
    is_about_writing: bool,
}

impl Complaints {
    fn read(messages: impl Read) -> Self {
        let mut complaints = Self::default();
        for line in BufReader::new(messages).split(b'\n').map_while(Result::ok) {
            let line: String = String::from_utf8_lossy(&line).trim().chars().take(400).collect();
            let is_about_writing = WRITE_FAILURES.iter().any(|words| line.contains(words));
            if is_about_writing && !complaints.is_about_writing {
                // The cause outranks whatever came before it.
                complaints = Self { lines: Vec::new(), is_about_writing };
            }
            if complaints.lines.len() < MOST_COMPLAINTS {
                complaints.lines.push(line);
            }
        }
        complaints
    }
}
