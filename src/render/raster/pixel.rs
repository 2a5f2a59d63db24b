//! The forms in which a painter can give its pixels.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

use super::lanes::{LANES, interleaved};

/// Premultiplied sRGB red, green and blue, and opacity, each from 0 to 1.
pub type EightPixels<S> = [f32x8<S>; 4];

/// A pixel of a finished picture.
pub trait Pixel: Copy + Send + Default {
    /// `noise`, between −½ and ½, is added to the last of eight bits.
    fn pack<S: Simd>(pixels: EightPixels<S>, is_opaque: bool, noise: f32x8<S>) -> [Self; LANES];
}

/// Each straight channel, rounded to `0..=top`, in the lower 22 bits.
#[inline(always)]
fn levels<S: Simd>(
    [red, green, blue, alpha]: EightPixels<S>,
    is_opaque: bool,
    noise: f32x8<S>,
    top: f32,
) -> [u32x8<S>; 4] {
    let full = f32x8::splat(alpha.simd, top);
    // Adding 1.5 × 2²³ leaves the rounded integer in the low bits.
    let shift = 12_582_912.0;
    if is_opaque {
        return [
            (red * top + noise + shift).to_bits(),
            (green * top + noise + shift).to_bits(),
            (blue * top + noise + shift).to_bits(),
            (full + shift).to_bits(),
        ];
    }
    let gain = full / alpha.max(1e-9);
    [
        ((red * gain + noise).max(0.0).min(top) + shift).to_bits(),
        ((green * gain + noise).max(0.0).min(top) + shift).to_bits(),
        ((blue * gain + noise).max(0.0).min(top) + shift).to_bits(),
        ((alpha * top + noise).max(0.0).min(top) + shift).to_bits(),
    ]
}

impl Pixel for [u8; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, is_opaque: bool, noise: f32x8<S>) -> [Self; LANES] {
        let [red, green, blue, alpha] = levels(pixels, is_opaque, noise, 255.0);
        let packed = (red & 0xFF | green << 8 & 0xFF00 | blue << 16 | alpha << 24).to_array();
        bytemuck::cast(packed.map(u32::to_le))
    }
}

impl Pixel for [u16; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, is_opaque: bool, noise: f32x8<S>) -> [Self; LANES] {
        let levels = levels(pixels, is_opaque, noise * 0.0, 65_535.0);
        std::array::from_fn(|lane| levels.map(|channel| channel[lane] as u16))
    }
}

/// Still premultiplied, for the painter's own passes.
impl Pixel for [f32; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, _: bool, _: f32x8<S>) -> [Self; LANES] {
        interleaved(pixels)
    }
}
