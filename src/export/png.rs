//! PNG files, painted in bands and streamed so that their size costs no memory.

use std::io::Write;
use std::path::PathBuf;

use png::{BitDepth, ColorType, Compression, Encoder, PixelDimensions, SrgbRenderingIntent, Unit};

use super::Task;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::render::{Painter, Scene, Size};

/// A band holds about this many pixels.
const PIXELS_IN_A_BAND: usize = 4_000_000;

/// What a PNG says of itself.
#[derive(Clone, Debug, Default)]
pub struct Tags {
    /// Pixels to the inch, for print.
    pub dpi: Option<f64>,
    /// Text chunks: a keyword and its text.
    pub texts: Vec<(&'static str, String)>,
}

/// Writes `scene` at the size of its canvas.
pub fn write_still(scene: &Scene, destination: &Destination, task: &Task) -> Result<PathBuf> {
    task.begin(scene.canvas.height);
    write_png(scene, scene.canvas, &Tags::default(), destination, |rows| task.advance(rows))
}

/// Writes `scene` at `size`, calling `advance` with the rows of each finished band.
pub fn write_png(
    scene: &Scene,
    size: Size,
    tags: &Tags,
    destination: &Destination,
    advance: impl Fn(usize) -> Result<()>,
) -> Result<PathBuf> {
    let failed = |error: png::EncodingError| Fault::io("write", destination.path(), error);
    let mut draft = Draft::create(destination)?;
    let is_opaque = scene.background.0[3] == 1.0;
    let mut encoder = Encoder::new(&mut draft, size.width as u32, size.height as u32);
    encoder.set_color(if is_opaque { ColorType::Rgb } else { ColorType::Rgba });
    encoder.set_depth(BitDepth::Eight);
    encoder.set_compression(Compression::Fast);
    encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
    encoder.set_pixel_dims(tags.dpi.map(|dpi| {
        let per_metre = (dpi / 0.0254).round() as u32;
        PixelDimensions { xppu: per_metre, yppu: per_metre, unit: Unit::Meter }
    }));
    for (keyword, text) in &tags.texts {
        encoder.add_itxt_chunk((*keyword).to_owned(), text.clone()).map_err(failed)?;
    }
    let mut writer = encoder.write_header().map_err(failed)?;
    let mut stream = writer.stream_writer_with_size(1 << 16).map_err(failed)?;

    let painter = Painter::new(scene, size);
    let band_rows = (PIXELS_IN_A_BAND / size.width).max(1).next_multiple_of(painter.band_step());
    let mut band = vec![[0_u8; 4]; band_rows.min(size.height) * size.width];
    let mut opaque_row = vec![[0; 3]; size.width];
    for top in (0..size.height).step_by(band_rows) {
        let rows = band_rows.min(size.height - top);
        let band = &mut band[..rows * size.width];
        painter.paint(top, band);
        for row in band.chunks(size.width) {
            let bytes = if is_opaque {
                opaque_row.iter_mut().zip(row).for_each(|(to, &[r, g, b, _])| *to = [r, g, b]);
                opaque_row.as_flattened()
            } else {
                row.as_flattened()
            };
            stream.write_all(bytes).map_err(|error| failed(error.into()))?;
        }
        advance(rows)?;
    }
    stream.finish().map_err(failed)?;
    writer.finish().map_err(failed)?;
    draft.finish()
}
