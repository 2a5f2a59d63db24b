//! The forms in which a painter can give its pixels.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

/// EightPixels pixels: premultiplied sRGB red, green and blue, and opacity.
pub type EightPixels<S> = [f32x8<S>; 4];

/// A pixel of a finished picture.
pub trait Pixel: Copy + Send + Default {
    /// `noise`, between −½ and ½, is added to the last of eight bits.
    fn pack<S: Simd>(pixels: EightPixels<S>, is_opaque: bool, noise: f32x8<S>) -> [Self; 8];
}

/// Each straight channel, rounded to `0..=top`.
#[inline(always)]
fn levels<S: Simd>(
    [red, green, blue, alpha]: EightPixels<S>,
    is_opaque: bool,
    noise: f32x8<S>,
    top: f32,
) -> [u32x8<S>; 4] {
    let full = f32x8::splat(alpha.simd, top);
    let gain = if is_opaque { full } else { full / alpha.max(1e-9) };
    // Adding 2²³ leaves the rounded integer in the low bits.
    let shift = 8_388_608.0;
    [
        ((red * gain + noise).max(0.0).min(top) + shift).to_bits() & 0xFFFF,
        ((green * gain + noise).max(0.0).min(top) + shift).to_bits() & 0xFFFF,
        ((blue * gain + noise).max(0.0).min(top) + shift).to_bits() & 0xFFFF,
        ((alpha * top + noise).max(0.0).min(top) + shift).to_bits() & 0xFFFF,
    ]
}

impl Pixel for [u8; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, is_opaque: bool, noise: f32x8<S>) -> [Self; 8] {
        let [red, green, blue, alpha] = levels(pixels, is_opaque, noise, 255.0);
        let packed = (red | green << 8 | blue << 16 | alpha << 24).to_array();
        let mut bytes = [[0; 4]; 8];
        for (bytes, packed) in bytes.iter_mut().zip(packed) {
            *bytes = packed.to_le_bytes();
        }
        bytes
    }
}

impl Pixel for [u16; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, is_opaque: bool, noise: f32x8<S>) -> [Self; 8] {
        let levels = levels(pixels, is_opaque, noise * 0.0, 65_535.0);
        std::array::from_fn(|lane| levels.map(|channel| channel[lane] as u16))
    }
}

/// Still premultiplied, for the painter's own passes.
impl Pixel for [f32; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, _: bool, _: f32x8<S>) -> [Self; 8] {
        interleaved(pixels)
    }
}

/// Four vectors of eight as eight groups of four.
#[inline(always)]
pub fn interleaved<S: Simd>([first, second, third, fourth]: EightPixels<S>) -> [[f32; 4]; 8] {
    let (odd_low, odd_high) = first.interleave(third);
    let (even_low, even_high) = second.interleave(fourth);
    let (pixels_01, pixels_23) = odd_low.interleave(even_low);
    let (pixels_45, pixels_67) = odd_high.interleave(even_high);
    let pairs = [pixels_01, pixels_23, pixels_45, pixels_67];
    let mut groups = [[0.0; 4]; 8];
    for (pair, vector) in groups.as_flattened_mut().chunks_exact_mut(8).zip(pairs) {
        vector.store_slice(pair);
    }
    groups
}
