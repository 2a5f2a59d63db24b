//! Y4M: raw video, for a pipe or for ffmpeg.

use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;

use crate::export::animation::clip::Clip;
use crate::export::animation::frame_rate::FrameRate;
use crate::export::animation::options::RecordOptions;
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::files::Destination;
use crate::render::Picture;
use crate::scene::Size;

const FRAME_TAG: &[u8] = b"FRAME\n";

/// Streams `clip` to standard output. A reader that has had enough is no failure.
pub fn write_to_stdout(
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let reader_gone = Fault::new("the reader has gone");
    let failed = |error: io::Error| match error.kind() {
        ErrorKind::BrokenPipe => reader_gone.clone(),
        _ => Fault::new(format!("cannot write to standard output: {error}")),
    };
    match write_y4m(clip, options.loop_count(), &mut io::stdout(), &failed, task) {
        Err(fault) if fault != reader_gone => Err(fault),
        _ => Ok(destination.path().to_owned()),
    }
}

/// Writes `clip` as Y4M, `loops` times over. `failed` words a failure of `out`.
pub fn write_y4m(
    clip: &Clip<'_>,
    loops: usize,
    out: &mut (dyn Write + Send),
    failed: &(dyn Fn(io::Error) -> Fault + Sync),
    task: &Task,
) -> Result<()> {
    let size = with_even_sides(clip.size);
    if size != clip.size {
        task.note(format!("video needs even sides, so this one is padded to {size}"));
    }
    if clip.is_ever_clear()? {
        task.note(
            "this format has no transparency, so it is on black; MOV, WebM and frames keep it",
        );
    }
    let Size { width, height } = size;
    let FrameRate { frames, seconds } = clip.rate();
    writeln!(
        out,
        "YUV4MPEG2 W{width} H{height} F{frames}:{seconds} Ip A1:1 C420jpeg XCOLORRANGE=LIMITED"
    )
    .map_err(failed)?;
    for _ in 0..loops {
        clip.stream(
            task,
            |frame| Ok(encode_frame(&frame.draw(clip.size))),
            |frame| out.write_all(&frame).map_err(failed),
        )?;
    }
    out.flush().map_err(failed)
}

/// 4:2:0 video needs even sides.
fn with_even_sides(size: Size) -> Size {
    Size::new(size.width.next_multiple_of(2), size.height.next_multiple_of(2))
}

/// One Y4M frame: BT.709 in the limited range, over black.
///
/// Each pixel has a luma, and each square of four shares the chroma of its sum. The weights are in
/// 65,536ths, and the last term of each sum is the range's offset with a half for rounding.
fn encode_frame(picture: &Picture) -> Vec<u8> {
    let Size { width, height } = with_even_sides(picture.size);
    let mut frame = FRAME_TAG.to_vec();
    frame.resize(FRAME_TAG.len() + width * height * 3 / 2, 0);
    let (lumas, chromas) = frame[FRAME_TAG.len()..].split_at_mut(width * height);
    let (blues, reds) = chromas.split_at_mut(width * height / 4);
    for (square, (blue, red)) in blues.iter_mut().zip(reds).enumerate() {
        let left = square % (width / 2) * 2;
        let top = square / (width / 2) * 2;
        let mut sums = [0; 3];
        for (x, y) in [(left, top), (left + 1, top), (left, top + 1), (left + 1, top + 1)] {
            let [r, g, b] = color_on_black(picture, x, y);
            lumas[y * width + x] = ((11_966 * r + 40_254 * g + 4064 * b + (33 << 15)) >> 16) as u8;
            sums = [sums[0] + r, sums[1] + g, sums[2] + b];
        }
        let [r, g, b] = sums;
        *blue = ((-6596 * r - 22_188 * g + 28_784 * b + (257 << 17)) >> 18) as u8;
        *red = ((28_784 * r - 26_145 * g - 2639 * b + (257 << 17)) >> 18) as u8;
    }
    frame
}

/// Beyond the picture, its edge is repeated.
#[inline]
fn color_on_black(picture: &Picture, x: usize, y: usize) -> [i32; 3] {
    let pixel = picture.pixel(x.min(picture.size.width - 1), y.min(picture.size.height - 1));
    let [red, green, blue, alpha] = pixel.map(i32::from);
    let color = [red, green, blue];
    if alpha == 255 { color } else { color.map(|channel| channel * alpha / 255) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_pixel_is_padded_to_four_in_the_colours_of_the_standard() {
        for (pixel, [luma, blue, red]) in [
            ([255, 255, 255, 255], [235, 128, 128]),
            ([255, 0, 0, 255], [63, 102, 240]),
            ([0, 0, 255, 255], [32, 240, 118]),
            ([255, 255, 255, 0], [16, 128, 128]),
        ] {
            let frame = encode_frame(&Picture { size: Size::new(1, 1), pixels: vec![pixel] });
            assert_eq!(
                frame.strip_prefix(b"FRAME\n").unwrap(),
                [luma, luma, luma, luma, blue, red]
            );
        }
    }
}
