//! Animated PNG.

use std::path::PathBuf;

use crate::export::animation::clip::Clip;
use crate::export::animation::frame_rate::FrameRate;
use crate::export::animation::options::RecordOptions;
use crate::export::raster::{PngOptions, RasterPage};
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};

/// Writes `clip` as an animated PNG that loops for ever.
pub fn write(
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let failed = |error: png::EncodingError| Fault::io("write", destination.path(), error);
    let png = PngOptions::remembering(clip.token(clip.frames.start)?, options.sixteen_bits);
    let mut draft = Draft::create(destination)?;
    let is_opaque = !clip.is_ever_clear()?;
    let rate = FrameRate::in_sixteen_bits(clip.rate().fps());
    let mut encoder = png.encoder(&mut draft, clip.size, is_opaque).map_err(failed)?;
    encoder.set_animated(clip.frames.len() as u32, 0).map_err(failed)?;
    encoder.set_frame_delay(rate.seconds as u16, rate.frames as u16).map_err(failed)?;
    let mut writer = encoder.write_header().map_err(failed)?;
    let draw = |frame| {
        let mut bytes = Vec::new();
        let append = |row: &[u8]| {
            bytes.extend_from_slice(row);
            Ok(())
        };
        png.each_row(&RasterPage::new(frame, clip.size), is_opaque, |_| Ok(()), append)?;
        Ok(bytes)
    };
    // Whole frames: the crate's stream writer has corrupted animations.
    clip.stream(task, draw, |bytes| writer.write_image_data(&bytes).map_err(failed))?;
    writer.finish().map_err(failed)?;
    draft.finish()
}
