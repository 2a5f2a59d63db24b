//! Bare frames with their alpha, for ffmpeg.

use std::io::{self, Write};

use crate::export::animation::clip::Clip;
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::render::Picture;
use crate::scene::Size;

/// Writes `clip` in frames of `size`, `loops` times over. `failed` words a failure of `out`.
pub fn write_rgba(
    clip: &Clip<'_>,
    size: Size,
    loops: usize,
    out: &mut (dyn Write + Send),
    failed: &(dyn Fn(io::Error) -> Fault + Sync),
    task: &Task,
) -> Result<()> {
    if size != clip.size {
        task.note(format!(
            "this codec cannot hold {}, so the video is padded to {size}",
            clip.size
        ));
    }
    for _ in 0..loops {
        clip.stream(
            task,
            |frame| Ok(padded(frame.draw(clip.size), size)),
            |pixels| out.write_all(pixels.as_flattened()).map_err(failed),
        )?;
    }
    out.flush().map_err(failed)
}

/// Beyond the picture, its edge is repeated.
fn padded(picture: Picture, size: Size) -> Vec<[u8; 4]> {
    if picture.size == size {
        return picture.pixels;
    }
    let Size { width, height } = picture.size;
    let mut pixels = Vec::with_capacity(size.area());
    for y in 0..size.height {
        let row = &picture.pixels[y.min(height - 1) * width..][..width];
        pixels.extend_from_slice(row);
        pixels.resize((y + 1) * size.width, row[width - 1]);
    }
    pixels
}
