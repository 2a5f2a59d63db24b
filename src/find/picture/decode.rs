//! From a file's bytes to its pixels, the right way up. Sizes are checked before anything is decoded.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{ImageDecoder, ImageError, ImageFormat, ImageReader};
use jpeg_decoder::PixelFormat;

use super::raster::Raster;
use super::{conversion, svg};
use crate::fault::{Fault, Result};
use crate::files::PictureKind;

const UNUSUAL: &str = "this picture is stored in a way that we do not read";
const CONVERT: &str = "export it as a PNG, or convert it with ImageMagick: magick FILE picture.png";

/// The pixels of a file, whose format is told from its first bytes.
pub fn decode(bytes: &[u8]) -> Result<Raster> {
    match PictureKind::of(bytes) {
        Some(PictureKind::Svg) => svg::draw(bytes, pixels),
        None if svg::is_packed(bytes) => svg::draw(bytes, pixels),
        _ => pixels(bytes),
    }
}

/// The same for the formats that hold pixels.
fn pixels(bytes: &[u8]) -> Result<Raster> {
    let unknown =
        || Fault::new("this is not a PNG, JPEG, GIF, WebP, TIFF, BMP or SVG").fix(CONVERT);
    let kind = PictureKind::of(bytes).ok_or_else(unknown)?;
    let outcome = match kind {
        PictureKind::Png => by_image_crate(bytes, ImageFormat::Png),
        PictureKind::Gif => by_image_crate(bytes, ImageFormat::Gif),
        PictureKind::WebP => by_image_crate(bytes, ImageFormat::WebP),
        PictureKind::Tiff => by_image_crate(bytes, ImageFormat::Tiff),
        PictureKind::Bmp => by_image_crate(bytes, ImageFormat::Bmp),
        PictureKind::Jpeg => jpeg(bytes),
        PictureKind::Svg => Err(unknown()),
        PictureKind::Other(name) => {
            Err(Fault::new(format!("this picture is in the {name} format, which we do not read"))
                .fix(CONVERT))
        }
    };
    if outcome.as_ref().is_err_and(|fault| fault.message().starts_with(UNUSUAL))
        && let Some(png) = conversion::as_png(bytes, kind)
    {
        // A TIFF is laid out as EXIF is.
        let orientation = Orientation::from_exif_chunk(bytes).unwrap_or(Orientation::NoTransforms);
        return Ok(by_image_crate(&png, ImageFormat::Png)?.upright(orientation));
    }
    outcome
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("this picture is cut short or damaged: {}", error.to_string().trim()))
        .fix("copy or save it again")
}

fn unusual(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("{UNUSUAL}: {error}")).fix(CONVERT)
}

/// Of an animation, the first frame.
fn by_image_crate(bytes: &[u8], format: ImageFormat) -> Result<Raster> {
    let failed = |error: ImageError| match error {
        ImageError::Unsupported(_) | ImageError::Limits(_) => unusual(error),
        _ => damaged(error),
    };
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(failed)?;
    let (width, height) = decoder.dimensions();
    Raster::check_size(width as usize, height as usize)?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let color = decoder.color_type();
    let mut samples = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut samples).map_err(failed)?;
    let samples = narrowed(samples, color.bytes_per_pixel() / color.channel_count());
    Ok(Raster::new(width as usize, height as usize, samples)?.upright(orientation))
}

/// The image crate's own decoder garbles a JPEG whose channels come in separate scans, and fills a
/// missing end with grey.
fn jpeg(bytes: &[u8]) -> Result<Raster> {
    let failed = |error: jpeg_decoder::Error| match error {
        jpeg_decoder::Error::Unsupported(_) => unusual(error),
        _ => damaged(error),
    };
    let mut decoder = jpeg_decoder::Decoder::new(bytes);
    decoder.read_info().map_err(failed)?;
    let info = decoder.info().ok_or_else(|| damaged("it has no frame"))?;
    Raster::check_size(info.width.into(), info.height.into())?;
    let samples = decoder.decode().map_err(failed)?;
    let samples = match info.pixel_format {
        PixelFormat::L8 | PixelFormat::RGB24 => samples,
        PixelFormat::L16 => narrowed(samples, 2),
        PixelFormat::CMYK32 => samples.as_chunks().0.iter().flat_map(from_inks).collect(),
    };
    let orientation = decoder.exif_data().and_then(Orientation::from_exif_chunk);
    let raster = Raster::new(info.width.into(), info.height.into(), samples)?;
    Ok(raster.upright(orientation.unwrap_or(Orientation::NoTransforms)))
}

/// Near enough to tell a figure from its ground.
fn from_inks(&[cyan, magenta, yellow, black]: &[u8; 4]) -> [u8; 3] {
    [cyan, magenta, yellow].map(|ink| (u16::from(255 - ink) * u16::from(255 - black) / 255) as u8)
}

/// One byte for each of `samples`, which are integers or floats of this `width`.
fn narrowed(samples: Vec<u8>, width: u8) -> Vec<u8> {
    let of_integer = |bytes: &[u8; 2]| (u16::from_ne_bytes(*bytes) >> 8) as u8;
    let of_float = |bytes: &[u8; 4]| (f32::from_ne_bytes(*bytes) * 255.0).round() as u8;
    match width {
        2 => samples.as_chunks().0.iter().map(of_integer).collect(),
        4 => samples.as_chunks().0.iter().map(of_float).collect(),
        _ => samples,
    }
}
