//! Looping GIFs with one palette, storing only what changed.

use std::path::PathBuf;

use gif::{DisposalMethod, Encoder, Frame, Repeat};
use rayon::prelude::*;

use super::palette::{CLEAR, Census, Palette};
use super::{Clip, Task};
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::render::{Painter, Picture, Size};

/// Browsers play a delay under two hundredths of a second as ten.
const MAX_FPS: f64 = 50.0;

/// Every frame is looked at for colours at this size, so that none is lost...
const GLIMPSE: Size = Size::new(64, 64);

/// ...and this many at full size, for the colours of fine detail.
const FULL_SAMPLES: usize = 6;

/// Writes `clip` as a GIF that loops for ever.
pub fn write_gif(clip: &Clip<'_>, destination: &Destination, task: &Task) -> Result<PathBuf> {
    let most_frames = ((clip.duration * MAX_FPS + 1e-6) as usize).max(1);
    if clip.count > most_frames {
        task.note(format!("GIFs play at most {MAX_FPS} frames a second, so this one is resampled"));
    }
    let clip = clip.resampled(clip.count.min(most_frames));
    let size = clip.size();
    let failed = |error: gif::EncodingError| Fault::io("write", destination.path(), error);
    let mut draft = Draft::create(destination)?;
    task.begin(5 * clip.frames.len());
    let palette = Palette::new(census(&clip, task)?, CLEAR.into());

    let (width, height) = (size.width as u16, size.height as u16);
    let mut encoder = Encoder::new(&mut draft, width, height, &palette.bytes()).map_err(failed)?;
    encoder.set_repeat(Repeat::Infinite).map_err(failed)?;
    let hundredths = |frame: usize| (clip.time(frame) * 100.0 + 0.501).floor();
    let mut last: Option<Vec<u8>> = None;
    for batch in clip.batches() {
        let indexed =
            batch.clone().into_par_iter().map(|it| Ok(palette.indexes(&clip.picture(it)?, true)));
        let mut indexed: Vec<Vec<u8>> = indexed.collect::<Result<_>>()?;
        let encoded = batch.clone().into_par_iter().enumerate().map(|(at, number)| {
            let before = at.checked_sub(1).map(|before| &indexed[before]).or(last.as_ref());
            let mut frame = match before.filter(|_| !palette.has_clear) {
                Some(before) => changes(before, &indexed[at], size.width),
                None => Frame::from_indexed_pixels(width, height, &*indexed[at], Some(CLEAR)),
            };
            frame.delay = (hundredths(number + 1) - hundredths(number)).max(2.0) as u16;
            frame.dispose =
                if palette.has_clear { DisposalMethod::Background } else { DisposalMethod::Keep };
            frame.make_lzw_pre_encoded();
            frame
        });
        for frame in encoded.collect::<Vec<_>>() {
            encoder.write_lzw_pre_encoded_frame(&frame).map_err(failed)?;
        }
        last = indexed.pop();
        task.advance(4 * batch.len())?;
    }
    encoder.into_inner().map_err(failed)?;
    draft.finish()
}

fn census(clip: &Clip<'_>, task: &Task) -> Result<Census> {
    let stride = clip.frames.len().div_ceil(FULL_SAMPLES);
    let of_frame = |frame: usize| {
        let is_full = (frame - clip.frames.start).is_multiple_of(stride);
        let (scene, mut glimpse) =
            (clip.scene(frame)?, Picture::new(clip.size().fitted_to(GLIMPSE)));
        match is_full {
            true => glimpse = scene.draw(clip.size()),
            false => Painter::draft(&scene, glimpse.size, 0.5).paint(0, &mut glimpse.pixels),
        }
        let census = Census::of(&glimpse);
        task.advance(1).map(|()| census)
    };
    clip.batches().try_fold(Census::default(), |all, batch| {
        let counts: Vec<Census> = batch.into_par_iter().map(of_frame).collect::<Result<_>>()?;
        Ok(counts.into_iter().fold(all, Census::merged))
    })
}

/// The smallest frame that turns `before` into `after`.
fn changes(before: &[u8], after: &[u8], width: usize) -> Frame<'static> {
    let rows = || before.chunks(width).zip(after.chunks(width));
    let (mut left, mut right, mut top, mut bottom) = (width, 0, usize::MAX, 0);
    for (y, (old, new)) in rows().enumerate().filter(|(_, (old, new))| old != new) {
        let pairs = || old.iter().zip(new);
        left = left.min(pairs().position(|(old, new)| old != new).unwrap_or(width));
        right = right.max(pairs().rposition(|(old, new)| old != new).unwrap_or(0));
        (top, bottom) = (top.min(y), y);
    }
    (left, top) = (left.min(right), top.min(bottom));
    let mut pixels = Vec::with_capacity((right + 1 - left) * (bottom + 1 - top));
    for (old, new) in rows().take(bottom + 1).skip(top) {
        for (&old, &new) in old[left..=right].iter().zip(&new[left..=right]) {
            // An unchanged pixel may be its colour or clear; going on with a run packs better.
            let goes_on = pixels.last() == Some(&new);
            pixels.push(if old == new && !goes_on { CLEAR } else { new });
        }
    }
    let (width, height) = ((right + 1 - left) as u16, (bottom + 1 - top) as u16);
    let frame = Frame::from_indexed_pixels(width, height, pixels, Some(CLEAR));
    Frame { left: left as u16, top: top as u16, ..frame }
}
