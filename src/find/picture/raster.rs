//! Decoded pixels, and the limits on their number.

use crate::fault::{Fault, Result};
use crate::render::Picture;

const MAX_PIXELS: usize = 50_000_000;
const MAX_SIDE: usize = 30_000;

/// Eight-bit samples: grey or RGB, with or without alpha.
pub struct Raster {
    /// Pixels across.
    pub width: usize,
    /// Pixels down.
    pub height: usize,
    /// In rows from the top.
    pub bytes: Vec<u8>,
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

    /// A blank one, unless it would be too large.
    pub fn new(width: usize, height: usize, channels: usize) -> Result<Self> {
        Self::check_size(width, height)?;
        Ok(Self { width, height, channels, bytes: vec![0; width * height * channels] })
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
        let pixel = &self.bytes[(y * self.width + x) * self.channels..][..self.channels];
        let alpha = if self.channels.is_multiple_of(2) { pixel[self.channels - 1] } else { 255 };
        let premultiplied = |channel: usize| {
            let sample = if self.channels < 3 { pixel[0] } else { pixel[channel] };
            (u16::from(sample) * u16::from(alpha) / 255) as u8
        };
        [premultiplied(0), premultiplied(1), premultiplied(2), alpha]
    }
}
