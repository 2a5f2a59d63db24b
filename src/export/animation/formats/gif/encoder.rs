//! One pass over a clip, which stops as soon as the file is too large.

use std::io::Write;

use gif::{AnyExtension, DisposalMethod, Encoder, Extension, Repeat};
use rayon::prelude::*;

use super::color_table::ColorTable;
use super::delta::IndexedPatch;
use crate::export::animation::clip::Clip;
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::files::Draft;

/// The byte that ends a GIF.
const TRAILER_BYTES: u64 = 1;

/// How a pass ended.
pub enum Attempt {
    /// The draft is complete.
    Fits,
    /// The draft is of no use.
    TooLarge {
        /// About how many times the limit the whole file would be.
        excess: f64,
    },
}

/// Writes `clip` into `draft`, unless it takes more than `max_bytes`.
pub fn encode(
    clip: &Clip<'_>,
    table: &ColorTable,
    max_bytes: u64,
    draft: &mut Draft,
    task: &Task,
) -> Result<Attempt> {
    let path = draft.path().to_owned();
    let failed = |error: gif::EncodingError| Fault::io("write", &path, error);
    let mut encoder = start_file(clip, table, &clip.token(clip.frames.start)?).map_err(failed)?;
    let mut last_of_batch: Option<Vec<u8>> = None;
    let mut written = TRAILER_BYTES;
    task.begin(clip.frames.len());
    for batch in clip.batches() {
        let mut indexed = clip.map_frames(batch.clone(), task, |_, frame| {
            Ok(table.indexes(&frame.draw(clip.size)))
        })?;
        let pack = |index: usize| {
            let before = if index == 0 { last_of_batch.as_ref() } else { indexed.get(index - 1) };
            let before = before.map(Vec::as_slice);
            packed_frame(clip, table, batch.start + index, before, &indexed[index])
        };
        let frames: Vec<_> = (0..batch.len()).into_par_iter().map(pack).collect();
        for frame in frames {
            encoder.write_lzw_pre_encoded_frame(&frame).map_err(failed)?;
        }
        let bytes = std::mem::take(encoder.get_mut());
        written += bytes.len() as u64;
        if written > max_bytes {
            let share_done = (batch.end - clip.frames.start) as f64 / clip.frames.len() as f64;
            return Ok(Attempt::TooLarge {
                excess: written as f64 / share_done / max_bytes as f64,
            });
        }
        draft.write_all(&bytes).map_err(|error| failed(error.into()))?;
        last_of_batch = indexed.pop();
        task.advance(batch.len())?;
    }
    let trailer = encoder.into_inner().map_err(failed)?;
    draft.write_all(&trailer).map_err(|error| failed(error.into()))?;
    Ok(Attempt::Fits)
}

fn start_file(
    clip: &Clip<'_>,
    table: &ColorTable,
    token: &str,
) -> Result<Encoder<Vec<u8>>, gif::EncodingError> {
    let size = clip.size;
    let mut encoder =
        Encoder::new(Vec::new(), size.width as u16, size.height as u16, &table.bytes())?;
    encoder.set_repeat(Repeat::Infinite)?;
    encoder.write_raw_extension(AnyExtension::from(Extension::Comment), &[token.as_bytes()])?;
    Ok(encoder)
}

/// Frame `number`, compressed. `before` and `indexes` are whole pictures.
fn packed_frame(
    clip: &Clip<'_>,
    table: &ColorTable,
    number: usize,
    before: Option<&[u8]>,
    indexes: &[u8],
) -> gif::Frame<'static> {
    let patch = match before {
        // A patch cannot make a pixel transparent again.
        Some(before) if !table.has_clear => IndexedPatch::between(before, indexes, clip.size.width),
        _ => IndexedPatch::whole(indexes, clip.size),
    };
    let mut frame = patch.into_frame();
    frame.make_lzw_pre_encoded();
    // Times are rounded, not delays, so that the errors do not add up.
    let hundredths = |frame: usize| (clip.time(frame) * 100.0 + 0.501).floor();
    frame.delay = (hundredths(number + 1) - hundredths(number)).max(2.0) as u16;
    frame.dispose = if table.has_clear { DisposalMethod::Background } else { DisposalMethod::Keep };
    frame
}
