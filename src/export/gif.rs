//! Looping GIFs with one palette, storing only what changed.

use std::io::Write;
use std::path::PathBuf;

use gif::{AnyExtension, DisposalMethod, Encoder, Extension, Frame, Repeat};
use rayon::prelude::*;

use super::palette::{CLEAR, Census, Palette};
use super::{Clip, Task};
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::render::{Look, Painter, Picture, Scene, Size};

/// Browsers play a delay under two hundredths of a second as ten.
const MAX_FPS: f64 = 50.0;

/// Every frame is looked at for colours at this size, so that none is lost.
const GLIMPSE: Size = Size::new(64, 64);

/// A longer loop is looked at in this many places...
const MOST_GLIMPSES: usize = 1500;

/// ...and this many at full size, for the colours of fine detail.
const FULL_SAMPLES: usize = 6;

/// What a GIF may spend on each pixel.
#[derive(Clone, Copy)]
struct Quality {
    colors: usize,
    dithers: bool,
}

/// Writes `clip` as a GIF that loops for ever. To stay within `max_bytes` it gives up dithering,
/// then colours, then frames above 16 a second, and then size.
pub fn write_gif(
    clip: &Clip<'_>,
    max_bytes: Option<u64>,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let frames_at = |fps: f64| ((clip.duration * fps + 1e-6) as usize).clamp(1, clip.count);
    if clip.count > frames_at(MAX_FPS) {
        task.note(format!("GIFs play at most {MAX_FPS} frames a second, so this one is resampled"));
    }
    let mut clip = clip.resampled(frames_at(MAX_FPS));
    // Only bloom has gradients slow enough to band.
    let blooms = clip
        .scene(clip.frames.start)?
        .layers
        .iter()
        .any(|it| it.style.look == Look::Glow && it.style.bloom > 0.0);
    let mut quality = Quality { colors: CLEAR.into(), dithers: blooms };
    let (mut draft, census) = (Draft::create(destination)?, census(&clip, task)?);
    loop {
        let palette = Palette::new(census.clone(), quality.colors);
        let Some(excess) =
            encode(&clip, &palette, quality, max_bytes.unwrap_or(u64::MAX), &mut draft, task)?
        else {
            if quality.colors < CLEAR.into() {
                let (size, frames) = (clip.size(), clip.frames.len());
                task.note(format!(
                    "to fit, the GIF has {} colours and {frames} frames of {size}",
                    quality.colors
                ));
            }
            return draft.finish();
        };
        let size = clip.size();
        if quality.colors > 128 {
            quality = Quality { colors: if excess > 1.5 { 63 } else { 127 }, dithers: false };
        } else if clip.count > frames_at(16.67) {
            clip = clip
                .resampled(((clip.count as f64 / excess / 1.05) as usize).max(frames_at(16.67)));
        } else if size.width.max(size.height) > 16 {
            let smaller = |side: usize| (side as f64 / excess.sqrt() / 1.04) as usize;
            clip = clip.resized(Size::new(smaller(size.width), smaller(size.height)));
        } else {
            return Err(Fault::io(
                "write",
                destination.path(),
                "no GIF of this loop is that small",
            )
            .fix("raise --max-bytes, or shorten the loop"));
        }
        draft = Draft::create(destination)?;
    }
}

/// If the file will not fit, stops and returns about how many times too large it would be.
fn encode(
    clip: &Clip<'_>,
    palette: &Palette,
    quality: Quality,
    max_bytes: u64,
    draft: &mut Draft,
    task: &Task,
) -> Result<Option<f64>> {
    let path = draft.path().to_owned();
    let failed = |error: gif::EncodingError| Fault::io("write", &path, error);
    let (width, height) = (clip.size().width as u16, clip.size().height as u16);
    let mut encoder = Encoder::new(Vec::new(), width, height, &palette.bytes()).map_err(failed)?;
    encoder.set_repeat(Repeat::Infinite).map_err(failed)?;
    let (comment, token) = (AnyExtension::from(Extension::Comment), clip.token(clip.frames.start)?);
    encoder.write_raw_extension(comment, &[token.as_bytes()]).map_err(failed)?;
    let hundredths = |frame: usize| (clip.time(frame) * 100.0 + 0.501).floor();
    let (mut last, mut written) = (None::<Vec<u8>>, 1);
    task.begin(clip.frames.len());
    for batch in clip.batches() {
        let mut indexed = clip.each(batch.clone(), |_, scene| {
            Ok(palette.indexes(&scene.draw(clip.size()), quality.dithers))
        })?;
        let encoded = batch.clone().into_par_iter().enumerate().map(|(at, number)| {
            let before = at.checked_sub(1).map(|before| &indexed[before]).or(last.as_ref());
            let mut frame = match before.filter(|_| !palette.has_clear) {
                Some(before) => changes(before, &indexed[at], width.into()),
                None => {
                    packed(Frame::from_indexed_pixels(width, height, &*indexed[at], Some(CLEAR)))
                }
            };
            frame.delay = (hundredths(number + 1) - hundredths(number)).max(2.0) as u16;
            frame.dispose =
                if palette.has_clear { DisposalMethod::Background } else { DisposalMethod::Keep };
            frame
        });
        for frame in encoded.collect::<Vec<_>>() {
            encoder.write_lzw_pre_encoded_frame(&frame).map_err(failed)?;
        }
        let bytes = std::mem::take(encoder.get_mut());
        written += bytes.len() as u64;
        if written > max_bytes {
            let share = (batch.end - clip.frames.start) as f64 / clip.frames.len() as f64;
            return Ok(Some(written as f64 / share / max_bytes as f64));
        }
        draft.write_all(&bytes).map_err(|error| failed(error.into()))?;
        last = indexed.pop();
        task.advance(batch.len())?;
    }
    draft
        .write_all(&encoder.into_inner().map_err(failed)?)
        .map_err(|error| failed(error.into()))?;
    Ok(None)
}

fn census(clip: &Clip<'_>, task: &Task) -> Result<Census> {
    let clip = clip.resampled(clip.count.min(clip.count * MOST_GLIMPSES / clip.frames.len()));
    let stride = clip.frames.len().div_ceil(FULL_SAMPLES);
    let of_frame = |frame: usize, scene: Scene| {
        let mut picture = Picture::new(clip.size().fitted_to(GLIMPSE));
        match (frame - clip.frames.start) % stride {
            0 => picture = scene.draw(clip.size()),
            _ => Painter::draft(&scene, picture.size, 0.5).paint(0, &mut picture.pixels),
        }
        task.advance(0).map(|()| Census::of(&picture))
    };
    clip.batches().try_fold(Census::default(), |all, batch| {
        Ok(clip.each(batch, of_frame)?.into_iter().fold(all, Census::merged))
    })
}

fn packed(mut frame: Frame<'static>) -> Frame<'static> {
    frame.make_lzw_pre_encoded();
    frame
}

/// The smallest frame that turns `before` into `after`, packed.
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
    let changed = || {
        rows().take(bottom + 1).skip(top).map(|(old, new)| (&old[left..=right], &new[left..=right]))
    };
    let mut pixels = Vec::with_capacity((right + 1 - left) * (bottom + 1 - top));
    for (old, new) in changed() {
        // An unchanged pixel may be its colour or clear. Going on as before packs best, so clear
        // is used only where a whole stretch of detail has stood still.
        for (old, new) in old.chunks(16).zip(new.chunks(16)) {
            let is_flat = new.iter().all(|&index| index == new[0]);
            let is_cleared = old == new && (!is_flat || pixels.last() == Some(&CLEAR));
            pixels.extend(new.iter().map(|&index| if is_cleared { CLEAR } else { index }));
        }
    }
    let frame = Frame::from_indexed_pixels(
        (right + 1 - left) as u16,
        (bottom + 1 - top) as u16,
        pixels,
        Some(CLEAR),
    );
    packed(Frame { left: left as u16, top: top as u16, ..frame })
}
