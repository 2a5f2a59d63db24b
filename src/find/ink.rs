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
const MAX_SIDE: usize = 30_000;

/// Ink that differs from the paper by less than this, of 255, is only noise.
const LEAST_CONTRAST: f32 = 16.0;

/// Ink is of one hue if the differences of such squares from the paper point this much one way.
const ONE_HUE: f32 = 0.99;
const SQUARE: usize = 16;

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
    let hue = samples.hue(paper);
    // A JPEG keeps only brightness sharp. But among many hues, red is as much ink as white is.
    let is_by_brightness =
        hue.is_some_and(|hue| hue[3] == 0.0 && brightness(hue).abs() > 0.25 * widest(hue));
    let sign = hue.map_or(1.0, |hue| brightness(hue).signum());
    let contrast = Map::from_fn(samples.width, samples.height, |x, y| {
        let difference = difference(samples.at(x, y), paper);
        if is_by_brightness { (sign * brightness(difference)).max(0.0) } else { widest(difference) }
    });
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
    let color = hue.map(|hue| {
        let reach = full / if is_by_brightness { brightness(hue).abs() } else { widest(hue) };
        unmultiplied(std::array::from_fn(|at| f32::from(paper[at]) + hue[at] * reach))
    });
    Ok(Ink { darkness, paper: unmultiplied(paper.map(f32::from)), color })
}

fn unmultiplied([red, green, blue, alpha]: [f32; 4]) -> Color {
    let shown = alpha.max(1.0);
    Color([red / shown, green / shown, blue / shown, alpha / 255.0].map(|it| it.clamp(0.0, 1.0)))
}

fn difference(pixel: [u8; 4], paper: [u8; 4]) -> [f32; 4] {
    std::array::from_fn(|at| f32::from(pixel[at]) - f32::from(paper[at]))
}

fn brightness([red, green, blue, _]: [f32; 4]) -> f32 {
    0.299 * red + 0.587 * green + 0.114 * blue
}

fn widest(difference: [f32; 4]) -> f32 {
    difference.into_iter().map(f32::abs).fold(0.0, f32::max)
}

impl Samples {
    /// Refuses a size that is past the limits.
    fn allow(width: usize, height: usize) -> Result<()> {
        if (1..=MAX_PIXELS).contains(&width.saturating_mul(height)) && width.max(height) <= MAX_SIDE
        {
            return Ok(());
        }
        let limit = format!("{} million pixels, and {MAX_SIDE} a side", MAX_PIXELS / 1_000_000);
        Err(Fault::new(format!("this picture is {width}x{height}; the limit is {limit}"))
            .fix("shrink it; 1000 pixels across are plenty"))
    }

    /// Blank ones, unless there would be too many.
    fn new(width: usize, height: usize, channels: usize) -> Result<Self> {
        Self::allow(width, height)?;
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

    /// The way in which the ink differs from `paper`, unless it does so in many ways.
    fn hue(&self, paper: [u8; 4]) -> Option<[f32; 4]> {
        let add = |sum: [f32; 4], more: [f32; 4]| std::array::from_fn(|at| sum[at] + more[at]);
        let length = |way: &[f32; 4]| way.iter().map(|it| it * it).sum::<f32>().sqrt();
        // By squares, as a JPEG smears colour across them.
        let square = |(left, top): (usize, usize)| {
            let rows = top..(top + SQUARE).min(self.height);
            let pixels =
                rows.flat_map(|y| (left..(left + SQUARE).min(self.width)).map(move |x| (x, y)));
            pixels.map(|(x, y)| difference(self.at(x, y), paper)).fold([0.0; 4], add)
        };
        let corners = (0..self.height)
            .step_by(SQUARE)
            .flat_map(|y| (0..self.width).step_by(SQUARE).map(move |x| (x, y)));
        let mut ways: Vec<[f32; 4]> = corners.map(square).collect();
        let strongest = ways.iter().map(length).fold(0.0, f32::max);
        ways.retain(|way| length(way) > 0.2 * strongest);
        let sum = ways.iter().copied().fold([0.0; 4], add);
        (length(&sum) > ONE_HUE * ways.iter().map(length).sum::<f32>()).then_some(sum)
    }

    /// The colour of most of the border. Where a tight crop leaves that in doubt, the lighter.
    fn paper(&self) -> [u8; 4] {
        let rows = (0..self.width).flat_map(|x| [self.at(x, 0), self.at(x, self.height - 1)]);
        let columns = (0..self.height).flat_map(|y| [self.at(0, y), self.at(self.width - 1, y)]);
        let mut border: Vec<[u8; 4]> = rows.chain(columns).collect();
        border.sort_by_key(|&[red, green, blue, alpha]| {
            (255 - alpha, u16::from(red) + u16::from(green) + u16::from(blue))
        });
        let (usual, light) = (border[border.len() / 2], border[border.len() * 13 / 20]);
        if widest(difference(usual, light)) > 100.0 { light } else { usual }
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
    Samples::allow(width as usize, height as usize)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut samples =
        Samples::new(width as usize, height as usize, reader.output_color_type().0.samples())?;
    reader.next_frame(&mut samples.bytes).map_err(damaged)?;
    Ok(samples)
}

fn jpeg(bytes: &[u8]) -> Result<Samples> {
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
    let mut samples = Samples::new(
        width,
        height,
        decoder.output_colorspace().map_or(3, |it| it.num_components()),
    )?;
    decoder.decode_into(&mut samples.bytes).map_err(damaged)?;
    Ok(samples)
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
