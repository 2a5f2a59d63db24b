//! Giving a large picture the tone of a smaller one.
//!
//! The finer the pixels, the fewer of them a fractal touches, so a print would come out paler than
//! the screen. Each square of the large picture is therefore washed or dimmed until its mean is
//! that of the smaller picture's pixel. The detail within it stays.

use super::Size;
use super::surface::{Surface, cell_means};
use super::tile::{TILE, Tile};

/// The smaller picture.
pub struct Retone {
    /// Its size.
    pub size: Size,
    /// Its premultiplied pixels.
    pub pixels: Vec<[f32; 4]>,
    /// The side of the square that each stands for.
    pub side: usize,
    /// How far the tone is matched, from 0 to 1.
    pub amount: f32,
}

impl Retone {
    /// Adjusts `tile`, which overlaps its neighbours by one square.
    #[inline(always)]
    pub fn apply(&self, surface: &mut Surface, tile: Tile) {
        let (side, count) = (self.side, TILE / self.side);
        let cell = |origin: f64, at: usize, limit: usize| {
            ((origin / side as f64 + at as f64) as usize).min(limit - 1)
        };
        let between: [(usize, f32); TILE] = std::array::from_fn(|pixel| {
            let along = ((pixel as f32 + 0.5) / side as f32 - 0.5).clamp(0.0, count as f32 - 1.001);
            (along as usize, along.fract())
        });
        for (channel, plane) in surface.channels().iter_mut().enumerate() {
            // For each row of squares, stretched across the tile: a gain and an offset.
            let adjustments: Vec<[[f32; TILE]; 2]> = (0..count)
                .map(|row| {
                    let wanted = &self.pixels
                        [cell(tile.origin.im, row, self.size.height) * self.size.width..];
                    let (means, mut cells) = (cell_means(plane, row, side), [[0.0; TILE / 2]; 2]);
                    for (column, &mean) in means[..count].iter().enumerate() {
                        let gap = (wanted[cell(tile.origin.re, column, self.size.width)][channel]
                            - mean)
                            * self.amount;
                        let share =
                            gap.abs() / (if gap > 0.0 { 1.0 - mean } else { mean }).max(1e-6);
                        (cells[0][column], cells[1][column]) =
                            (1.0 - share.min(1.0), if gap > 0.0 { share.min(1.0) } else { 0.0 });
                    }
                    cells.map(|cells| {
                        between.map(|(left, across)| {
                            cells[left] + (cells[left + 1] - cells[left]) * across
                        })
                    })
                })
                .collect();
            for (line, &(upper, down)) in plane.iter_mut().zip(&between) {
                let ([gains, offsets], [next_gains, next_offsets]) =
                    (&adjustments[upper], &adjustments[upper + 1]);
                for x in 0..TILE {
                    let gain = gains[x] + (next_gains[x] - gains[x]) * down;
                    line[x] = line[x] * gain + offsets[x] + (next_offsets[x] - offsets[x]) * down;
                }
            }
        }
    }
}
