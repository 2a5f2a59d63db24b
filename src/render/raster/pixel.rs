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

    /// The pixel with these straight channels.
    fn of_bytes(bytes: [u8; 4]) -> Self;

    /// This one, lying on `below`.
    fn over(self, below: [u8; 4]) -> Self;
}

/// `above` on `below`, both straight and from 0 to `top`.
fn straight_over(above: [f32; 4], below: [f32; 4], top: f32) -> [f32; 4] {
    let showing = below[3] * (1.0 - above[3] / top);
    let alpha = above[3] + showing;
    let mixed = |at: usize| (above[at] * above[3] + below[at] * showing) / alpha.max(1e-9);
    [mixed(0), mixed(1), mixed(2), alpha]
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

    fn of_bytes(bytes: [u8; 4]) -> Self {
        bytes
    }

    #[inline]
    fn over(self, below: [u8; 4]) -> Self {
        if self[3] == 0 {
            return below;
        }
        straight_over(self.map(f32::from), below.map(f32::from), 255.0).map(|it| (it + 0.5) as u8)
    }
}

impl Pixel for [u16; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, is_opaque: bool, noise: f32x8<S>) -> [Self; LANES] {
        let levels = levels(pixels, is_opaque, noise * 0.0, 65_535.0);
        std::array::from_fn(|lane| levels.map(|channel| channel[lane] as u16))
    }

    fn of_bytes(bytes: [u8; 4]) -> Self {
        bytes.map(|byte| u16::from(byte) * 257)
    }

    fn over(self, below: [u8; 4]) -> Self {
        let below = Self::of_bytes(below).map(f32::from);
        straight_over(self.map(f32::from), below, 65_535.0).map(|it| (it + 0.5) as u16)
    }
}

/// Still premultiplied, for the painter's own passes.
impl Pixel for [f32; 4] {
    #[inline(always)]
    fn pack<S: Simd>(pixels: EightPixels<S>, _: bool, _: f32x8<S>) -> [Self; LANES] {
        interleaved(pixels)
    }

    fn of_bytes(bytes: [u8; 4]) -> Self {
        let [red, green, blue, alpha] = bytes.map(|byte| f32::from(byte) / 255.0);
        [red * alpha, green * alpha, blue * alpha, alpha]
    }

    fn over(self, below: [u8; 4]) -> Self {
        let below = Self::of_bytes(below);
        std::array::from_fn(|at| self[at] + below[at] * (1.0 - self[3]))
    }
}
