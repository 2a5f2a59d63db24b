//! Decoded pixels, and the limits on their number.

use std::ops::Range;

use image::metadata::Orientation;

use crate::fault::{Fault, Result};
use crate::render::Picture;
use crate::scene::Size;

/// The most pixels in a picture that is read.
pub const MAX_PIXELS: usize = 50_000_000;
const MAX_SIDE: usize = 30_000;

/// The least alpha of a pixel that counts as opaque.
const OPAQUE: u8 = 240;

/// Eight-bit samples: grey or RGB, with or without alpha.
pub struct Raster {
    /// Pixels across.
    pub width: usize,
    /// Pixels down.
    pub height: usize,
    /// In rows from the top.
    bytes: Vec<u8>,
    channels: usize,
}

impl Raster {
    /// Refuses a size that is past the limits.
    pub fn check_size(width: usize, height: usize) -> Result<()> {
        let pixels = width.saturating_mul(height);
        if (1..=MAX_PIXELS).contains(&pixels) && width.max(height) <= MAX_SIDE {
            return Ok(());
        }
        let limit = format!("{} million pixels, and {MAX_SIDE} a side", MAX_PIXELS / 1_000_000);
        Err(Fault::new(format!("this picture is {width}x{height}; the limit is {limit}"))
            .fix("shrink it; 1000 pixels across are plenty"))
    }

    /// One of these `bytes`, which have one to four channels.
    pub fn new(width: usize, height: usize, bytes: Vec<u8>) -> Result<Self> {
        Self::check_size(width, height)?;
        let channels = bytes.len() / (width * height);
        if !(1..=4).contains(&channels) {
            return Err(Fault::new("this picture is damaged").fix("copy or save it again"));
        }
        Ok(Self { width, height, channels, bytes })
    }

    /// As pixels that are not premultiplied.
    pub fn to_picture(&self) -> Picture {
        let pixel = |samples: &[u8]| match *samples {
            [grey] => [grey, grey, grey, 255],
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, 255],
            _ => [samples[0], samples[1], samples[2], samples[3]],
        };
        let pixels = self.bytes.chunks_exact(self.channels).map(pixel).collect();
        Picture { size: Size::new(self.width, self.height), pixels }
    }

    /// As it is meant to be seen, by a camera's note of its `orientation`.
    pub fn upright(self, orientation: Orientation) -> Self {
        let number = orientation.to_exif();
        if number == 1 {
            return self;
        }
        let is_transposed = number >= 5;
        let (width, height) =
            if is_transposed { (self.height, self.width) } else { (self.width, self.height) };
        let mut bytes = Vec::with_capacity(self.bytes.len());
        for row in 0..height {
            for column in 0..width {
                let (x, y) = if is_transposed { (row, column) } else { (column, row) };
                let x = if matches!(number, 2 | 3 | 7 | 8) { self.width - 1 - x } else { x };
                let y = if matches!(number, 3 | 4 | 6 | 7) { self.height - 1 - y } else { y };
                bytes.extend_from_slice(self.samples(x, y));
            }
        }
        Self { width, height, bytes, ..self }
    }

    fn samples(&self, x: usize, y: usize) -> &[u8] {
        &self.bytes[(y * self.width + x) * self.channels..][..self.channels]
    }

    /// The columns and the rows that hold its opaque pixels, if those all but fill them.
    pub fn opaque_card(&self) -> Option<[Range<usize>; 2]> {
        let (mut columns, mut rows) = (self.width..0, self.height..0);
        let mut count = 0;
        for y in 0..self.height {
            for x in (0..self.width).filter(|&x| self.at(x, y)[3] >= OPAQUE) {
                columns = columns.start.min(x)..columns.end.max(x + 1);
                rows = rows.start.min(y)..y + 1;
                count += 1;
            }
        }
        (count * 20 > columns.len() * rows.len() * 19).then_some([columns, rows])
    }

    /// With `ground` in place of every pixel that is not opaque.
    pub fn on(&self, ground: [u8; 4]) -> Self {
        let pixels =
            (0..self.width * self.height).map(|at| self.at(at % self.width, at / self.width));
        let bytes =
            pixels.flat_map(|pixel| if pixel[3] >= OPAQUE { pixel } else { ground }).collect();
        Self { bytes, channels: 4, ..*self }
    }

    /// The share of its pixels that are clear.
    pub fn clear_share(&self) -> f64 {
        if !self.channels.is_multiple_of(2) {
            return 0.0;
        }
        let alphas = self.bytes.iter().skip(self.channels - 1).step_by(self.channels);
        alphas.filter(|alpha| **alpha < 16).count() as f64 / (self.width * self.height) as f64
    }

    /// A copy of `picture`.
    pub fn of_picture(picture: &Picture) -> Result<Self> {
        let width = picture.size.width;
        let height = picture.size.height;
        Self::check_size(width, height)?;
        let count = picture.pixels.len();
        if count != width * height {
            return Err(Fault::new(format!("a picture of {width}x{height} has {count} pixels")));
        }
        Ok(Self { width, height, channels: 4, bytes: picture.pixels.as_flattened().to_vec() })
    }

    /// A pixel as RGBA, premultiplied so that all clear pixels are alike.
    pub fn at(&self, x: usize, y: usize) -> [u8; 4] {
        let pixel = self.samples(x, y);
        let alpha = if self.channels.is_multiple_of(2) { pixel[self.channels - 1] } else { 255 };
        let premultiplied = |channel: usize| {
            let sample = if self.channels < 3 { pixel[0] } else { pixel[channel] };
            (u16::from(sample) * u16::from(alpha) / 255) as u8
        };
        [premultiplied(0), premultiplied(1), premultiplied(2), alpha]
    }
}

#[cfg(test)]
mod tests {
    use image::{DynamicImage, GrayImage};

    use super::*;

    #[test]
    fn all_eight_orientations_agree_with_the_image_crate() {
        let shades: Vec<u8> = (0..6).collect();
        for orientation in (1..=8).filter_map(Orientation::from_exif) {
            let mut theirs = DynamicImage::from(GrayImage::from_vec(3, 2, shades.clone()).unwrap());
            theirs.apply_orientation(orientation);
            let ours = Raster::new(3, 2, shades.clone()).unwrap().upright(orientation);
            assert_eq!((ours.width as u32, ours.bytes), (theirs.width(), theirs.into_bytes()));
        }
    }
}
