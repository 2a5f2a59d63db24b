//! Video: a Y4M stream, which is written as it is or handed to an `ffmpeg` program.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::Stdio;

use super::{Clip, Task};
use crate::fault::{Fault, Result};
use crate::files::ffmpeg::{self, Running, as_file};
use crate::files::{Destination, Draft};
use crate::render::{Picture, Size};

/// A video file's kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// H.264, with AAC sound.
    Mp4,
    /// VP9, with Opus sound.
    WebM,
}

/// 4:2:0 video needs even sides.
fn even(size: Size) -> Size {
    Size::new(size.width.next_multiple_of(2), size.height.next_multiple_of(2))
}

/// One Y4M frame: BT.709 in the limited range, over black.
fn planes(picture: &Picture) -> Vec<u8> {
    const TAG: &[u8] = b"FRAME\n";
    let (Size { width, height }, source) = (even(picture.size), picture.size);
    let mut frame = TAG.to_vec();
    frame.resize(TAG.len() + width * height * 3 / 2, 0);
    let (lumas, chromas) = frame[TAG.len()..].split_at_mut(width * height);
    let (blues, reds) = chromas.split_at_mut(width * height / 4);
    for (at, (blue, red)) in blues.iter_mut().zip(reds).enumerate() {
        let (left, top, mut sums) = (at % (width / 2) * 2, at / (width / 2) * 2, [0; 3]);
        for (x, y) in [(left, top), (left + 1, top), (left, top + 1), (left + 1, top + 1)] {
            let [r, g, b, alpha] =
                picture.pixel(x.min(source.width - 1), y.min(source.height - 1)).map(i32::from);
            let [r, g, b] =
                if alpha == 255 { [r, g, b] } else { [r, g, b].map(|it| it * alpha / 255) };
            lumas[y * width + x] = ((11_966 * r + 40_254 * g + 4064 * b + (33 << 15)) >> 16) as u8;
            sums = [sums[0] + r, sums[1] + g, sums[2] + b];
        }
        let [r, g, b] = sums;
        *blue = ((-6596 * r - 22_188 * g + 28_784 * b + (257 << 17)) >> 18) as u8;
        *red = ((28_784 * r - 26_145 * g - 2639 * b + (257 << 17)) >> 18) as u8;
    }
    frame
}

/// Writes `clip` as Y4M, `loops` times over. `failed` words a failure of `out`.
pub fn write_y4m(
    clip: &Clip<'_>,
    loops: usize,
    out: &mut (dyn Write + Send),
    failed: &(dyn Fn(io::Error) -> Fault + Sync),
    task: &Task,
) -> Result<()> {
    let (size, (frames, seconds)) = (even(clip.size()), clip.rate());
    if size != clip.size() {
        task.note(format!("video needs even sides, so this one is padded to {size}"));
    }
    if clip.scene(clip.frames.start)?.background.0[3] < 1.0 {
        task.note("video has no transparency, so this one is on black; APNG and frames keep it");
    }
    let Size { width, height } = size;
    writeln!(
        out,
        "YUV4MPEG2 W{width} H{height} F{frames}:{seconds} Ip A1:1 C420jpeg XCOLORRANGE=LIMITED"
    )
    .map_err(failed)?;
    for _ in 0..loops {
        clip.stream(
            task,
            |_, scene| Ok(planes(&scene.draw(clip.size()))),
            |frame| out.write_all(&frame).map_err(failed),
        )?;
    }
    out.flush().map_err(failed)
}

/// Encodes `clip`, `loops` times over.
pub fn write_video(
    clip: &Clip<'_>,
    container: Container,
    loops: usize,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let (codec, sound_codec, options) = match container {
        Container::Mp4 => ("libx264", "aac", "-crf 16 -preset medium -movflags +faststart -f mp4"),
        Container::WebM => {
            ("libvpx-vp9", "libopus", "-crf 24 -b:v 0 -row-mt 1 -cpu-used 4 -f webm")
        }
    };
    let encoders = ffmpeg::command().arg("-encoders").output().map_err(ffmpeg::missing)?;
    let mut needed = [Some(codec), clip.track().map(|_| sound_codec)].into_iter().flatten();
    if let Some(codec) =
        needed.find(|codec| !String::from_utf8_lossy(&encoders.stdout).contains(codec))
    {
        return Err(Fault::new(format!("this ffmpeg has no {codec} encoder"))
            .fix("install a fuller ffmpeg, or record another format"));
    }
    let draft = Draft::create(destination)?;
    let mut command = ffmpeg::command();
    command.args(["-f", "yuv4mpegpipe", "-i", "pipe:0"]);
    if let Some(track) = clip.track() {
        let (start, length) = (clip.time(clip.frames.start), clip.time(clip.frames.len() * loops));
        command
            .args(["-ss", &start.to_string(), "-t", &length.to_string(), "-i"])
            .arg(as_file(track));
        command.args([
            "-map",
            "0:v",
            "-map",
            "1:a:0",
            "-b:a",
            "256k",
            "-ac",
            "2",
            "-c:a",
            sound_codec,
        ]);
    }
    // Tagged by a filter too, as newer versions would otherwise convert what is right already.
    let colors = "-vf setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv";
    command
        .args(["-c:v", codec, "-pix_fmt", "yuv420p", "-y"])
        .args(colors.split(' '))
        .args(options.split(' '));
    command
        .arg(as_file(draft.hidden_path()))
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped());
    let mut encoder = Running(command.spawn().map_err(ffmpeg::missing)?);
    let (input, complaints) = (encoder.0.stdin.take(), encoder.0.stderr.take());
    let listener = std::thread::spawn(move || {
        let mut text = Vec::new();
        if let Some(mut complaints) = complaints {
            let _ = complaints
                .by_ref()
                .take(4096)
                .read_to_end(&mut text)
                .and_then(|_| io::copy(&mut complaints, &mut io::sink()));
        }
        String::from_utf8_lossy(&text).trim().to_owned()
    });
    let has_gone = Fault::new("ffmpeg stopped reading");
    let fed = input.map_or(Ok(()), |mut input| {
        write_y4m(clip, loops, &mut input, &|_| has_gone.clone(), task)
    });
    if fed.as_ref().is_err_and(|fault| *fault != has_gone) {
        return fed.map(|()| PathBuf::new());
    }
    if !encoder.0.wait().map_err(ffmpeg::missing)?.success() || fed.is_err() {
        return Err(Fault::io(
            "write",
            destination.path(),
            format!("ffmpeg failed: {}", listener.join().unwrap_or_default()),
        ));
    }
    draft.finish()
}
