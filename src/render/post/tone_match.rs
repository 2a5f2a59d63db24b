//! Giving a large picture the tone of a smaller one.
//!
//! The finer the pixels, the fewer of them a fractal touches, so a print would come out paler than
//! the screen. Each square of the large picture is therefore washed or dimmed until its mean is
//! that of the smaller picture's pixel. The detail within it stays.

use crate::render::raster::{Plane, Surface, TILE, Tile, cell_means};
use crate::scene::Size;

/// The smaller picture.
pub struct ToneMatch {
    /// Its size.
    pub size: Size,
    /// Its premultiplied pixels.
    pub pixels: Vec<[f32; 4]>,
    /// The side of the square that each stands for.
    pub side: usize,
    /// How far the tone is matched, from 0 to 1.
    pub amount: f32,
}

/// What one row of squares asks of each column of pixels: a value becomes `value × gain + offset`.
struct Adjustment {
    gains: [f32; TILE],
    offsets: [f32; TILE],
}

impl ToneMatch {
    /// Adjusts `tile`, which overlaps its neighbours by one square. The adjustments are
    /// interpolated between the squares' centres, so that their edges do not show.
    #[inline(always)]
    pub fn apply(&self, surface: &mut Surface, tile: Tile) {
        let squares = TILE / self.side;
        // For each pixel, the square whose centre is before it, and how far it is to the next.
        let between: [(usize, f32); TILE] = std::array::from_fn(|pixel| {
            let along = (pixel as f32 + 0.5) / self.side as f32 - 0.5;
            let along = along.clamp(0.0, squares as f32 - 1.001);
            (along as usize, along.fract())
        });
        for (channel, plane) in surface.channels().iter_mut().enumerate() {
            let mut adjustments = Vec::with_capacity(squares);
            for row in 0..squares {
                adjustments.push(self.adjustment(plane, channel, tile, row, &between));
            }
            for (line, &(row, down)) in plane.iter_mut().zip(&between) {
                let above = &adjustments[row];
                let below = &adjustments[row + 1];
                for (x, value) in line.iter_mut().enumerate() {
                    let gain = above.gains[x] + (below.gains[x] - above.gains[x]) * down;
                    let offset_change = (below.offsets[x] - above.offsets[x]) * down;
                    *value = *value * gain + above.offsets[x] + offset_change;
                }
            }
        }
    }

    /// Moves each square of the `row`-th row toward 1 if it is too dark, or else toward 0.
    #[inline(always)]
    fn adjustment(
        &self,
        plane: &Plane,
        channel: usize,
        tile: Tile,
        row: usize,
        between: &[(usize, f32); TILE],
    ) -> Adjustment {
        let small_pixel = |origin: f64, square: usize, limit: usize| {
            ((origin / self.side as f64 + square as f64) as usize).min(limit - 1)
        };
        let y = small_pixel(tile.origin.im, row, self.size.height);
        let wanted = &self.pixels[y * self.size.width..];
        let means = cell_means(plane, row, self.side);
        let mut gains = [0.0; TILE / 2];
        let mut offsets = [0.0; TILE / 2];
        for (column, &mean) in means[..TILE / self.side].iter().enumerate() {
            let x = small_pixel(tile.origin.re, column, self.size.width);
            let gap = (wanted[x][channel] - mean) * self.amount;
            let room = if gap > 0.0 { 1.0 - mean } else { mean };
            let share = (gap.abs() / room.max(1e-6)).min(1.0);
            gains[column] = 1.0 - share;
            offsets[column] = if gap > 0.0 { share } else { 0.0 };
        }
        let stretched = |squares: [f32; TILE / 2]| {
            between
                .map(|(left, across)| squares[left] + (squares[left + 1] - squares[left]) * across)
        };
        Adjustment { gains: stretched(gains), offsets: stretched(offsets) }
    }
}
