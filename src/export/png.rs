//! PNG files. A still is streamed, so that its size costs no memory.

use std::io::Write;
use std::path::PathBuf;

use png::{BitDepth, ColorType, Compression, Encoder, PixelDimensions, SrgbRenderingIntent, Unit};

use super::page::Page;
use super::{Clip, Task};
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::render::Size;

/// How a PNG is written.
#[derive(Clone, Debug, Default)]
pub struct PngOptions {
    /// Sixteen bits a channel instead of eight.
    pub is_deep: bool,
    /// Text chunks: a keyword, and plain ASCII.
    pub texts: Vec<(&'static str, String)>,
}

impl PngOptions {
    /// For a picture that remembers the recipe in `token`.
    pub fn remembering(token: String, is_deep: bool) -> Self {
        Self { is_deep, texts: Vec::from_iter((!token.is_empty()).then_some(("monsters", token))) }
    }

    fn encoder<W: Write>(
        &self,
        out: W,
        size: Size,
        is_opaque: bool,
    ) -> Result<Encoder<'static, W>, png::EncodingError> {
        let mut encoder = Encoder::new(out, size.width as u32, size.height as u32);
        encoder.set_color(if is_opaque { ColorType::Rgb } else { ColorType::Rgba });
        encoder.set_depth(if self.is_deep { BitDepth::Sixteen } else { BitDepth::Eight });
        encoder.set_compression(Compression::Fast);
        encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
        for (keyword, text) in &self.texts {
            encoder.add_text_chunk((*keyword).to_owned(), text.clone())?;
        }
        Ok(encoder)
    }

    /// Calls `write` with each row of `page` as PNG has it.
    pub(super) fn each_row(
        &self,
        page: &Page,
        is_opaque: bool,
        advance: impl Fn(usize) -> Result<()>,
        mut write: impl FnMut(&[u8]) -> Result<()> + Send,
    ) -> Result<()> {
        let mut colors = vec![[0; 3]; page.size.width];
        match (self.is_deep, is_opaque) {
            (false, false) => page.each_row(advance, |row: &[[u8; 4]]| write(row.as_flattened())),
            (false, true) => page.each_row(advance, |row: &[[u8; 4]]| {
                colors.iter_mut().zip(row).for_each(|(color, &[r, g, b, _])| *color = [r, g, b]);
                write(colors.as_flattened())
            }),
            (true, _) => page.each_row(advance, |row: &[[u16; 4]]| {
                let channels = row.iter().flat_map(|pixel| &pixel[..if is_opaque { 3 } else { 4 }]);
                write(&channels.flat_map(|it| it.to_be_bytes()).collect::<Vec<u8>>())
            }),
        }
    }
}

/// Writes `page`, calling `advance` with the rows of each finished band.
pub fn write_png(
    page: &Page,
    options: &PngOptions,
    destination: &Destination,
    advance: impl Fn(usize) -> Result<()>,
) -> Result<PathBuf> {
    let failed = |error: png::EncodingError| Fault::io("write", destination.path(), error);
    let mut draft = Draft::create(destination)?;
    let mut encoder = options.encoder(&mut draft, page.size, page.is_opaque()).map_err(failed)?;
    encoder.set_pixel_dims(page.sheet.map(|sheet| {
        let per_metre = (sheet.dpi / 0.0254).round() as u32;
        PixelDimensions { xppu: per_metre, yppu: per_metre, unit: Unit::Meter }
    }));
    let mut writer = encoder.write_header().map_err(failed)?;
    let mut stream = writer.stream_writer_with_size(1 << 16).map_err(failed)?;
    options.each_row(page, page.is_opaque(), advance, |row| {
        stream.write_all(row).map_err(|it| failed(it.into()))
    })?;
    stream.finish().map_err(failed)?;
    writer.finish().map_err(failed)?;
    draft.finish()
}

/// Writes `clip` as an animated PNG that loops for ever.
pub fn write_apng(
    clip: &Clip<'_>,
    is_deep: bool,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let failed = |error: png::EncodingError| Fault::io("write", destination.path(), error);
    let options = PngOptions::remembering(clip.token(clip.frames.start)?, is_deep);
    let (mut draft, is_opaque) =
        (Draft::create(destination)?, clip.scene(clip.frames.start)?.background.0[3] == 1.0);
    let mut encoder = options.encoder(&mut draft, clip.size(), is_opaque).map_err(failed)?;
    let (frames, seconds) = clip.rate();
    encoder
        .set_animated(clip.frames.len() as u32, 0)
        .and_then(|()| encoder.set_frame_delay(seconds, frames))
        .map_err(failed)?;
    let mut writer = encoder.write_header().map_err(failed)?;
    let draw = |_, scene| {
        let (mut bytes, page) = (Vec::new(), Page { size: clip.size(), ..Page::of(scene) });
        options.each_row(
            &page,
            is_opaque,
            |_| Ok(()),
            |row| bytes.write_all(row).map_err(|it| failed(it.into())),
        )?;
        Ok(bytes)
    };
    // Whole frames: the crate's stream writer has corrupted animations.
    clip.stream(task, draw, |bytes| writer.write_image_data(&bytes).map_err(failed))?;
    writer.finish().map_err(failed)?;
    draft.finish()
}
