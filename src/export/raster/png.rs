//! PNG's header and rows, and a page streamed as a PNG file.

use std::io::Write;
use std::path::PathBuf;

use png::{BitDepth, ColorType, Compression, Encoder, PixelDimensions, SrgbRenderingIntent, Unit};

use super::page::RasterPage;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::scene::Size;

/// Names the text chunk that holds a recipe.
pub const RECIPE_KEYWORD: &str = "monsters";

const METRES_PER_INCH: f64 = 0.0254;

/// How a PNG is written.
#[derive(Clone, Debug, Default)]
pub struct PngOptions {
    /// Sixteen bits a channel instead of eight.
    pub sixteen_bits: bool,
    /// Text chunks: a keyword, and plain ASCII.
    pub texts: Vec<(&'static str, String)>,
}

impl PngOptions {
    /// For a picture that remembers the recipe in `token`, unless that is empty.
    pub fn remembering(token: String, sixteen_bits: bool) -> Self {
        let mut texts = Vec::new();
        if !token.is_empty() {
            texts.push((RECIPE_KEYWORD, token));
        }
        Self { sixteen_bits, texts }
    }

    /// An encoder that has not yet written its header.
    pub fn encoder<W: Write>(
        &self,
        out: W,
        size: Size,
        is_opaque: bool,
    ) -> Result<Encoder<'static, W>, png::EncodingError> {
        let mut encoder = Encoder::new(out, size.width as u32, size.height as u32);
        encoder.set_color(if is_opaque { ColorType::Rgb } else { ColorType::Rgba });
        encoder.set_depth(if self.sixteen_bits { BitDepth::Sixteen } else { BitDepth::Eight });
        encoder.set_compression(Compression::Fast);
        encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
        for (keyword, text) in &self.texts {
            encoder.add_text_chunk((*keyword).to_owned(), text.clone())?;
        }
        Ok(encoder)
    }

    /// Calls `write` with each row of `page` as PNG has it.
    pub fn each_row(
        &self,
        page: &RasterPage,
        is_opaque: bool,
        advance: impl Fn(usize) -> Result<()>,
        mut write: impl FnMut(&[u8]) -> Result<()> + Send,
    ) -> Result<()> {
        if self.sixteen_bits {
            let channel_count = if is_opaque { 3 } else { 4 };
            page.each_row(advance, |row: &[[u16; 4]]| {
                let channels = row.iter().flat_map(|pixel| &pixel[..channel_count]);
                write(&channels.flat_map(|channel| channel.to_be_bytes()).collect::<Vec<u8>>())
            })
        } else if is_opaque {
            let mut colors = vec![[0; 3]; page.size.width];
            page.each_row(advance, |row: &[[u8; 4]]| {
                for (color, &[red, green, blue, _]) in colors.iter_mut().zip(row) {
                    *color = [red, green, blue];
                }
                write(colors.as_flattened())
            })
        } else {
            page.each_row(advance, |row: &[[u8; 4]]| write(row.as_flattened()))
        }
    }
}

/// Writes `page`, calling `advance` with the rows of each finished band.
pub fn write_png(
    page: &RasterPage,
    options: &PngOptions,
    destination: &Destination,
    advance: impl Fn(usize) -> Result<()>,
) -> Result<PathBuf> {
    let failed = |error: png::EncodingError| Fault::io("write", destination.path(), error);
    let mut draft = Draft::create(destination)?;
    let mut encoder = options.encoder(&mut draft, page.size, page.is_opaque()).map_err(failed)?;
    if let Some(boxes) = page.boxes {
        let per_metre = (boxes.dpi / METRES_PER_INCH).round() as u32;
        let density = PixelDimensions { xppu: per_metre, yppu: per_metre, unit: Unit::Meter };
        encoder.set_pixel_dims(Some(density));
    }
    let mut writer = encoder.write_header().map_err(failed)?;
    let mut stream = writer.stream_writer_with_size(1 << 16).map_err(failed)?;
    options.each_row(page, page.is_opaque(), advance, |row| {
        stream.write_all(row).map_err(|error| failed(error.into()))
    })?;
    stream.finish().map_err(failed)?;
    writer.finish().map_err(failed)?;
    draft.finish()
}
