//! Y4M: raw video, for a pipe or for ffmpeg.

use std::io::{self, Write};

use super::{Clip, Task};
use crate::fault::{Fault, Result};
use crate::render::{Picture, Size};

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
