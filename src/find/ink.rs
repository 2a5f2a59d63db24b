//! Reading a picture as ink on paper, whatever the colours of the two.

use std::io::Cursor;
use std::path::Path;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::map::Map;
use crate::fault::{Fault, Result};
use crate::files::read_bytes;
use crate::render::Color;

const MAX_BYTES: u64 = 128 << 20;
const MAX_PIXELS: usize = 50_000_000;

/// Ink that differs from the paper by less than this, of 255, is only noise.
const LEAST_CONTRAST: f32 = 16.0;

/// Ink is of one hue if its differences from the paper point this much one way.
const ONE_HUE: f32 = 0.99;

/// Eight-bit samples: grey or RGB, with or without alpha.
struct Samples {
    width: usize,
    height: usize,
    channels: usize,
    bytes: Vec<u8>,
}

/// A figure on paper.
pub struct Ink {
    /// How much ink each pixel has, from 0 to 1.
    pub darkness: Map,
    /// The colour of the ground.
    pub paper: Color,
    /// That of the ink, unless it has many hues.
    pub color: Option<Color>,
}

/// The ink of the picture at `path`.
pub fn read_ink(path: &Path) -> Result<Ink> {
    decode_ink(&read_bytes(path, MAX_BYTES)?).map_err(|fault| fault.about(path.display()))
}

/// The same for the bytes of a PNG, a JPEG or a GIF.
pub fn decode_ink(bytes: &[u8]) -> Result<Ink> {
    let samples = match bytes {
        [0x89, b'P', b'N', b'G', ..] => png(bytes),
        [0xff, 0xd8, ..] => jpeg(bytes),
        [b'G', b'I', b'F', ..] => gif(bytes),
        _ => Err(Fault::new("this is not a PNG, a JPEG or a GIF").fix("save it as one of those")),
    }?;
    let paper = samples.paper();
    let color = samples.color(paper);
    // Among many hues, a pure red is as much ink as white is.
    let gap = if color.is_some() { gap } else { widest_gap };
    let contrast = Map::from_fn(samples.width, samples.height, |x, y| gap(samples.at(x, y), paper));
    let mut inked: Vec<f32> =
        contrast.values.iter().copied().filter(|it| *it > LEAST_CONTRAST).collect();
    if inked.len() < 16 {
        return Err(
            Fault::new("this picture is blank").fix("use one with a figure on a plain ground")
        );
    }
    // Not the very darkest, which may be a speck or a JPEG's overshoot.
    let rank = inked.len() * 49 / 50;
    let full = *inked.select_nth_unstable_by(rank, f32::total_cmp).1;
    drop((inked, samples));
    let darkness = contrast.map(|contrast| (contrast / full).min(1.0));
    Ok(Ink { darkness, paper: unmultiplied(paper), color: color.map(unmultiplied) })
}

fn unmultiplied(pixel: [u8; 4]) -> Color {
    let [red, green, blue, alpha] = pixel.map(f32::from);
    let shown = alpha.max(1.0);
    Color([red / shown, green / shown, blue / shown, alpha / 255.0])
}

fn widest_gap(first: [u8; 4], second: [u8; 4]) -> f32 {
    (0..4).map(|channel| first[channel].abs_diff(second[channel])).fold(0, u8::max).into()
}

fn gap(first: [u8; 4], second: [u8; 4]) -> f32 {
    let apart = |channel: usize| f32::from(first[channel].abs_diff(second[channel]));
    ((apart(0) + apart(1) + apart(2)) / 3.0).max(apart(3))
}

impl Samples {
    /// Blank ones, unless there would be too many.
    fn new(width: usize, height: usize, channels: usize) -> Result<Self> {
        if !(1..=MAX_PIXELS).contains(&width.saturating_mul(height)) {
            let limit = MAX_PIXELS / 1_000_000;
            return Err(Fault::new(format!(
                "this picture is {width}x{height}; the limit is {limit} million pixels"
            ))
            .fix("shrink it; 1000 pixels across are plenty"));
        }
        Ok(Self { width, height, channels, bytes: vec![0; width * height * channels] })
    }

    /// Premultiplied, so that all clear pixels are alike.
    fn at(&self, x: usize, y: usize) -> [u8; 4] {
        let pixel = &self.bytes[(y * self.width + x) * self.channels..][..self.channels];
        let alpha = if self.channels.is_multiple_of(2) { pixel[self.channels - 1] } else { 255 };
        let shown = |channel: usize| {
            (u16::from(pixel[if self.channels < 3 { 0 } else { channel }]) * u16::from(alpha) / 255)
                as u8
        };
        [shown(0), shown(1), shown(2), alpha]
    }

    /// The colour of the strongest ink, unless the rest differs from `paper` in other hues.
    fn color(&self, paper: [u8; 4]) -> Option<[u8; 4]> {
        let count = self.width * self.height;
        let some = (0..count)
            .step_by(count / 300_000 + 1)
            .map(|at| self.at(at % self.width, at / self.width));
        let mut inked: Vec<[u8; 4]> = some.filter(|it| gap(*it, paper) > LEAST_CONTRAST).collect();
        inked.sort_by(|first, second| gap(*second, paper).total_cmp(&gap(*first, paper)));
        let length = |way: [f32; 4]| way.iter().map(|it| it * it).sum::<f32>().sqrt();
        let (mut sum, mut lengths) = ([0.0; 4], 0.0);
        for pixel in &inked {
            let way: [f32; 4] =
                std::array::from_fn(|at| f32::from(pixel[at]) - f32::from(paper[at]));
            sum = std::array::from_fn(|at| sum[at] + way[at]);
            lengths += length(way);
        }
        inked.get(inked.len() / 50).copied().filter(|_| length(sum) > ONE_HUE * lengths)
    }

    /// The colour of most of the border. Where a tight crop leaves that in doubt, the lighter.
    fn paper(&self) -> [u8; 4] {
        let rows = (0..self.width).flat_map(|x| [self.at(x, 0), self.at(x, self.height - 1)]);
        let columns = (0..self.height).flat_map(|y| [self.at(0, y), self.at(self.width - 1, y)]);
        let mut border: Vec<[u8; 4]> = rows.chain(columns).collect();
        border.sort_by_key(|&[red, green, blue, alpha]| {
            (255 - alpha, u16::from(red) + u16::from(green) + u16::from(blue))
        });
        let (usual, light) = (border[border.len() / 2], border[border.len() * 17 / 20]);
        if gap(usual, light) > 100.0 { light } else { usual }
    }
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("this picture is cut short or damaged: {}", error.to_string().trim()))
        .fix("copy or save it again")
}

fn png(bytes: &[u8]) -> Result<Samples> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    Samples::new(width as usize, height as usize, 0)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut samples =
        Samples::new(width as usize, height as usize, reader.output_color_type().0.samples())?;
    reader.next_frame(&mut samples.bytes).map_err(damaged)?;
    Ok(samples)
}

fn jpeg(bytes: &[u8]) -> Result<Samples> {
    // The decoder fills a missing end with grey.
    let last = |marker: u8| bytes.windows(2).rposition(|pair| pair == [0xff, marker]);
    if last(0xd9) < last(0xda) {
        return Err(damaged("its end is missing"));
    }
    let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(
        Cursor::new(bytes),
        options.set_max_width(1 << 16).set_max_height(1 << 16),
    );
    decoder.decode_headers().map_err(damaged)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let mut samples = Samples::new(
        width,
        height,
        decoder.output_colorspace().map_or(3, |it| it.num_components()),
    )?;
    decoder.decode_into(&mut samples.bytes).map_err(damaged)?;
    Ok(samples)
}

/// Its first frame.
fn gif(bytes: &[u8]) -> Result<Samples> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let frame =
        decoder.next_frame_info().map_err(damaged)?.ok_or_else(|| damaged("it has no frame"))?;
    let mut samples = Samples::new(frame.width.into(), frame.height.into(), 4)?;
    decoder.read_into_buffer(&mut samples.bytes).map_err(damaged)?;
    Ok(samples)
}
