//! One palette for a whole GIF, and pixels as indexes into it.

use super::histogram::{Histogram, Rgb8};
use super::median_cut::choose_colors;
use crate::render::{Picture, bayer};

/// The index that stands for "no colour". It is never chosen for a visible pixel.
pub const CLEAR: u8 = 255;

/// Every other index can have a colour.
pub const MAX_COLORS: usize = CLEAR as usize;

/// A GIF's global colour table.
pub struct ColorTable {
    colors: Vec<Rgb8>,
    /// The same by channel, which is quicker to search.
    channels: [Vec<f32>; 3],
    /// Whether a colour between two entries becomes a fixed pattern of both.
    dithers: bool,
    /// Whether some pixels are transparent.
    pub has_clear: bool,
}

/// The two entries that stand for a colour.
#[derive(Clone, Copy)]
struct DitherPair {
    nearest: u8,
    /// One on the far side of the colour.
    other: u8,
    /// The other's share, in 64ths.
    share: u8,
}

impl DitherPair {
    fn solid(index: u8) -> Self {
        Self { nearest: index, other: index, share: 0 }
    }
}

impl ColorTable {
    /// At most `limit` colours that serve `histogram` well.
    pub fn new(histogram: &Histogram, limit: usize, dithers: bool) -> Self {
        let colors = choose_colors(histogram, limit.min(MAX_COLORS));
        let channels =
            [0, 1, 2].map(|axis| colors.iter().map(|color| color[axis].into()).collect());
        Self { colors, channels, dithers, has_clear: histogram.has_clear }
    }

    /// All 256 entries, as GIF stores them.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = self.colors.as_flattened().to_vec();
        bytes.resize(3 * 256, 0);
        bytes
    }

    /// An entry for each pixel. It depends on the colour and the place alone, so still pixels stay
    /// still.
    ///
    /// Searching is slow and pictures repeat their colours, so each answer is kept in a cache, at
    /// a slot that a multiplicative hash picks.
    pub fn indexes(&self, picture: &Picture) -> Vec<u8> {
        let mut cache = vec![([0; 4], DitherPair::solid(CLEAR)); 1 << 16];
        let mut indexes = Vec::with_capacity(picture.pixels.len());
        for (y, row) in picture.pixels.chunks(picture.size.width).enumerate() {
            let thresholds: [u8; 8] =
                std::array::from_fn(|x| if self.dithers { bayer(x, y) } else { u8::MAX });
            indexes.extend(row.iter().zip(thresholds.iter().cycle()).map(
                |(&pixel, &threshold)| {
                    let slot = u32::from_le_bytes(pixel).wrapping_mul(0x9E37_79B1) >> 16;
                    let (cached_pixel, pair) = &mut cache[slot as usize];
                    if *cached_pixel != pixel {
                        *cached_pixel = pixel;
                        *pair = self.pair_for(pixel);
                    }
                    if threshold < pair.share { pair.other } else { pair.nearest }
                },
            ));
        }
        indexes
    }

    fn pair_for(&self, [red, green, blue, alpha]: [u8; 4]) -> DitherPair {
        if alpha < 128 && self.has_clear {
            return DitherPair::solid(CLEAR);
        }
        let wanted = [red, green, blue].map(i32::from);
        let entry = |index: u8| self.colors[usize::from(index)].map(i32::from);
        let nearest = self.nearest(wanted);
        let error = [0, 1, 2].map(|axis| wanted[axis] - entry(nearest)[axis]);
        // Only slow gradients show bands, and they miss by little. Detail hides its own errors.
        if !self.dithers || !(2..100).contains(&dot(error, error)) {
            return DitherPair::solid(nearest);
        }
        let other = self.nearest([0, 1, 2].map(|axis| wanted[axis] + 2 * error[axis]));
        let step = [0, 1, 2].map(|axis| entry(other)[axis] - entry(nearest)[axis]);
        // In quarters, as a coarse pattern packs far better.
        let eighths = 8 * dot(error, step) / dot(step, step).max(1);
        let quarters = ((eighths + 1) / 2).clamp(0, 2) as u8;
        DitherPair { nearest, other, share: quarters * 16 }
    }

    /// The index rides in the low byte of the distance, so that one minimum finds both.
    fn nearest(&self, color: [i32; 3]) -> u8 {
        let [reds, greens, blues] = &self.channels;
        let [red, green, blue] = color.map(|channel| channel as f32);
        let entries = reds.iter().zip(greens).zip(blues).zip(0..);
        let scores = entries.map(|(((r, g), b), index)| {
            let distance =
                (r - red) * (r - red) + (g - green) * (g - green) + (b - blue) * (b - blue);
            // Positive floats order as their bits do, and the lowest eight hardly matter.
            (distance.to_bits() & !0xFF) as i32 | index
        });
        scores.fold(i32::MAX, i32::min) as u8
    }
}

fn dot(first: [i32; 3], second: [i32; 3]) -> i32 {
    first[0] * second[0] + first[1] * second[1] + first[2] * second[2]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Size;

    fn row(pixels: &[[u8; 4]]) -> Picture {
        Picture { size: Size::new(pixels.len(), 1), pixels: pixels.to_vec() }
    }

    #[test]
    fn few_colours_are_kept_exactly_and_faint_pixels_are_clear() {
        let picture = row(&[[1, 2, 3, 255], [1, 2, 3, 255], [250, 0, 0, 128], [250, 0, 0, 127]]);
        let table = ColorTable::new(&Histogram::of_picture(&picture), MAX_COLORS, false);
        assert_eq!(table.indexes(&picture), [0, 0, 1, CLEAR]);
        assert_eq!(table.bytes()[..6], [1, 2, 3, 250, 0, 0]);
    }

    #[test]
    fn a_colour_between_two_entries_is_dithered_in_proportion() {
        let grey = |shade: u8| [shade, shade, shade, 255];
        let histogram = Histogram::of_picture(&row(&[grey(100), grey(100), grey(108)]));
        let field = Picture { size: Size::new(8, 8), pixels: vec![grey(103); 64] };
        let lighter_pixels = |dithers: bool| {
            let indexes = ColorTable::new(&histogram, MAX_COLORS, dithers).indexes(&field);
            indexes.iter().filter(|&&index| index == 1).count()
        };
        assert_eq!(lighter_pixels(true), 32);
        assert_eq!(lighter_pixels(false), 0);
    }
}
