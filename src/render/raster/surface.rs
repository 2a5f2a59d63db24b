//! A tile's colours while layers are laid on it.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::dither::DITHER;
use super::pixel::Pixel;
use super::tile::{Patch, Plane, TILE, new_plane};
use crate::scene::Color;

/// Premultiplied sRGB values, as a browser's canvas mixes them.
pub struct Surface {
    channels: [Box<Plane>; 4],
    background: [f32; 4],
    is_blank: bool,
    is_dithered: bool,
}

impl Surface {
    /// A surface of any colour.
    pub fn new() -> Self {
        let channels = std::array::from_fn(|_| new_plane());
        Self { channels, background: [0.0; 4], is_blank: true, is_dithered: false }
    }

    /// Starts a tile. Most stay blank, so the planes are filled only when something is laid on.
    pub fn clear(&mut self, background: Color) {
        let [red, green, blue, alpha] = background.0;
        self.background = [red * alpha, green * alpha, blue * alpha, alpha];
        self.is_blank = true;
        self.is_dithered = false;
    }

    /// Whether nothing has been laid on.
    pub fn is_blank(&self) -> bool {
        self.is_blank
    }

    /// Says that the tile has slow gradients, which would show bands.
    pub fn dither(&mut self) {
        self.is_dithered = true;
    }

    /// The red, green, blue and opacity planes.
    #[inline(always)]
    pub fn channels(&mut self) -> &mut [Box<Plane>; 4] {
        if self.is_blank {
            self.is_blank = false;
            for (plane, value) in self.channels.iter_mut().zip(self.background) {
                plane.as_flattened_mut().fill(value);
            }
        }
        &mut self.channels
    }

    /// Lays `color` on `patch`, as thickly as `coverage` says.
    #[inline(always)]
    pub fn lay(&mut self, color: Color, coverage: &Plane, patch: &Patch) {
        let [red, green, blue, alpha] = color.0;
        for (plane, ink) in self.channels().iter_mut().zip([red, green, blue, 1.0]) {
            for row in patch.rows.clone() {
                let covers = &coverage[row][patch.columns.clone()];
                for (value, cover) in plane[row][patch.columns.clone()].iter_mut().zip(covers) {
                    *value += (ink - *value) * (cover * alpha);
                }
            }
        }
    }

    /// Replaces the top left of the tile with the means of its squares of `side` pixels.
    #[inline(always)]
    pub fn shrink(&mut self, side: usize) {
        if side == 1 || self.is_blank {
            return;
        }
        for plane in &mut self.channels {
            for y in 0..TILE / side {
                plane[y] = cell_means(plane, y, side);
            }
        }
    }

    /// Writes the tile's rows, leaving out `overlap` pixels at the top and the left.
    #[inline(always)]
    pub fn store<S: Simd, P: Pixel>(&self, simd: S, rows: &mut [&mut [P]], overlap: usize) {
        let is_opaque = self.background[3] == 1.0;
        if self.is_blank {
            let paper = self.background.map(|value| f32x8::splat(simd, value));
            let [paper, ..] = P::pack(paper, is_opaque, f32x8::splat(simd, 0.0));
            for row in rows {
                row.fill(paper);
            }
            return;
        }
        let amount = f32::from(self.is_dithered);
        let [red, green, blue, alpha] = self.channels.each_ref().map(|plane| plane.as_flattened());
        for (y, row) in rows.iter_mut().enumerate() {
            let noise = f32x8::load_array(simd, DITHER[y % 8]) * amount;
            let first = (y + overlap) * TILE + overlap;
            for (part, at) in row.chunks_mut(8).zip((first..).step_by(8)) {
                let eight = [
                    f32x8::from_slice(simd, &red[at..at + 8]),
                    f32x8::from_slice(simd, &green[at..at + 8]),
                    f32x8::from_slice(simd, &blue[at..at + 8]),
                    f32x8::from_slice(simd, &alpha[at..at + 8]),
                ];
                let packed = P::pack(eight, is_opaque, noise);
                // A copy of a known length is a single store.
                match <&mut [P; 8]>::try_from(&mut *part) {
                    Ok(whole) => *whole = packed,
                    Err(_) => part.copy_from_slice(&packed[..part.len()]),
                }
            }
        }
    }
}

/// The means of the squares of `side` pixels in the `row`-th row of them, from the left.
#[inline(always)]
pub fn cell_means(plane: &Plane, row: usize, side: usize) -> [f32; TILE] {
    let mut sums = [0.0; TILE];
    for line in &plane[row * side..][..side] {
        for (sum, value) in sums.iter_mut().zip(line) {
            *sum += value;
        }
    }
    for cell in 0..TILE / side {
        sums[cell] = sums[cell * side..][..side].iter().sum::<f32>() / (side * side) as f32;
    }
    sums
}
