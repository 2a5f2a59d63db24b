//! Decoding PNG, JPEG and GIF files.

use std::io::Cursor;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::raster::Raster;
use crate::fault::{Fault, Result};

/// The pixels of a file, whose format is told from its first bytes.
pub fn decode(bytes: &[u8]) -> Result<Raster> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => png(bytes),
        [0xff, 0xd8, ..] => jpeg(bytes),
        [b'G', b'I', b'F', ..] => gif(bytes),
        _ => Err(Fault::new("this is not a PNG, a JPEG or a GIF").fix("save it as one of those")),
    }
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("this picture is cut short or damaged: {}", error.to_string().trim()))
        .fix("copy or save it again")
}

fn png(bytes: &[u8]) -> Result<Raster> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    Raster::check_size(width as usize, height as usize)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (color_type, _) = reader.output_color_type();
    let mut raster = Raster::new(width as usize, height as usize, color_type.samples())?;
    reader.next_frame(&mut raster.bytes).map_err(damaged)?;
    Ok(raster)
}

fn jpeg(bytes: &[u8]) -> Result<Raster> {
    // The decoder fills a missing end with grey.
    if !has_an_end(bytes) {
        return Err(damaged("its end is missing"));
    }
    let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(
        Cursor::new(bytes),
        options.set_max_width(1 << 16).set_max_height(1 << 16),
    );
    decoder.decode_headers().map_err(damaged)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let channels = decoder.output_colorspace().map_or(3, |space| space.num_components());
    let mut raster = Raster::new(width, height, channels)?;
    decoder.decode_into(&mut raster.bytes).map_err(damaged)?;
    Ok(raster)
}

/// Whether a JPEG's own scan ends. A thumbnail before it, or a video after it, has markers too.
fn has_an_end(bytes: &[u8]) -> bool {
    let mut rest = &bytes[2..];
    loop {
        let skipped = match *rest {
            [0xff, 0xda, ..] => return rest.windows(2).any(|pair| pair == [0xff, 0xd9]),
            [0xff, 0xc0..=0xfe, high, low, ..] => 2 + usize::from(u16::from_be_bytes([high, low])),
            [] => return false,
            _ => 1,
        };
        rest = rest.get(skipped..).unwrap_or_default();
    }
}

/// Its first frame.
fn gif(bytes: &[u8]) -> Result<Raster> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let frame =
        decoder.next_frame_info().map_err(damaged)?.ok_or_else(|| damaged("it has no frame"))?;
    let mut raster = Raster::new(frame.width.into(), frame.height.into(), 4)?;
    decoder.read_into_buffer(&mut raster.bytes).map_err(damaged)?;
    Ok(raster)
}
