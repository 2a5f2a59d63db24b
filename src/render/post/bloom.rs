//! The light that glow spills around itself. It is blurred at one small size whatever the
//! picture's, so it is the same at every resolution and needs nothing from neighbouring bands.

use fearless_simd::prelude::*;
use fearless_simd::{Level, f32x4, f32x8};
use rayon::prelude::*;

use super::blur::blurred;
use crate::render::raster::{LANES, Line, TILE, Tile, Veil, VeilRow};
use crate::scene::Size;

/// One blur of the glow.
struct Halo {
    /// In cells.
    radius: usize,
    share: f32,
}

const HALOS: [Halo; 3] = [
    Halo { radius: 1, share: 0.5 },
    Halo { radius: 4, share: 0.45 },
    Halo { radius: 10, share: 0.4 },
];

/// Fainter than this changes no byte.
const UNSEEN: f32 = 0.05 / 255.0;

/// A small, blurred picture of a frame's glow.
pub struct Bloom {
    size: Size,
    cells: Vec<[f32; 4]>,
}

impl Bloom {
    /// The factor by which a picture of `size` is scaled for its bloom.
    pub fn scale(size: Size) -> f64 {
        150.0 / (size.area() as f64).sqrt()
    }

    /// Blurs `glow`, a small picture of `size`.
    pub fn new(mut glow: Vec<[f32; 4]>, size: Size, vectors: Level) -> Self {
        let blur = |halo: &Halo| blurred(&glow, size, halo.radius, vectors);
        let halos: Vec<_> = HALOS.par_iter().map(blur).collect();
        let [near, middle, far] = [0, 1, 2].map(|halo| halos[halo].as_flattened());
        let spilled = near.iter().zip(middle).zip(far);
        for (sum, ((near, middle), far)) in glow.as_flattened_mut().iter_mut().zip(spilled) {
            let light = near * HALOS[0].share + middle * HALOS[1].share + far * HALOS[2].share;
            *sum = light.clamp(0.0, 1.0);
        }
        Self { size, cells: glow }
    }

    /// The light over `tile`, if any shows, in a picture with `cells_per_pixel` of these cells.
    #[inline(always)]
    pub fn over(&self, tile: Tile, cells_per_pixel: f64) -> Option<TileBloom<'_>> {
        let across = Axis { origin: tile.origin.re, cells_per_pixel, count: self.size.width };
        let down = Axis { origin: tile.origin.im, cells_per_pixel, count: self.size.height };
        let is_lit = |row| {
            let cells = &self.row(row)[across.at(0).before..=across.at(TILE - 1).after];
            cells.iter().any(|&[.., alpha]| alpha > UNSEEN)
        };
        if !(down.at(0).before..=down.at(TILE - 1).after).any(is_lit) {
            return None;
        }
        let mut fractions = [0.0; TILE + LANES];
        let mut stretches: Vec<(usize, Between)> = Vec::new();
        for (x, fraction) in fractions[..TILE].iter_mut().enumerate() {
            let between = across.at(x);
            *fraction = between.fraction;
            if stretches.last().is_none_or(|(_, last)| last.before != between.before) {
                stretches.push((x, between));
            }
        }
        Some(TileBloom {
            bloom: self,
            down,
            fractions,
            stretches,
            above: Lines([[0.0; _]; 4]),
            rise: Lines([[0.0; _]; 4]),
            held: None,
        })
    }

    fn row(&self, row: usize) -> &[[f32; 4]] {
        &self.cells[row * self.size.width..][..self.size.width]
    }
}

/// The bloom over one tile, enlarged bilinearly. Two rows of cells are stretched across the tile,
/// and kept for all the rows of pixels that lie between them.
pub struct TileBloom<'a> {
    bloom: &'a Bloom,
    down: Axis,
    /// How far each column of pixels is from one cell to the next.
    fractions: Line,
    /// The first column of pixels between each two cells.
    stretches: Vec<(usize, Between)>,
    above: Lines,
    rise: Lines,
    /// The row of cells that is above.
    held: Option<usize>,
}

#[repr(align(32))]
struct Lines([Line; 4]);

impl TileBloom<'_> {
    /// Stretches the cells of the rows round `rows`. Each stretch is written in whole vectors, and
    /// the next one writes over what is too much.
    #[inline(always)]
    fn stretch<S: Simd>(&mut self, simd: S, rows: Between) {
        let (upper, lower) = (self.bloom.row(rows.before), self.bloom.row(rows.after));
        for (number, &(start, between)) in self.stretches.iter().enumerate() {
            let end = self.stretches.get(number + 1).map_or(TILE, |(next, _)| *next);
            let left = above_and_rise(simd, upper[between.before], lower[between.before]);
            let slope = above_and_rise(simd, upper[between.after], lower[between.after]) - left;
            for x in (start..end).step_by(LANES) {
                let fraction = f32x8::from_slice(simd, &self.fractions[x..x + LANES]);
                for channel in 0..4 {
                    let above = fraction * slope[channel] + left[channel];
                    above.store_slice(&mut self.above.0[channel][x..x + LANES]);
                    let rise = fraction * slope[4 + channel] + left[4 + channel];
                    rise.store_slice(&mut self.rise.0[channel][x..x + LANES]);
                }
            }
        }
        self.held = Some(rows.before);
    }
}

#[inline(always)]
fn above_and_rise<S: Simd>(simd: S, upper: [f32; 4], lower: [f32; 4]) -> f32x8<S> {
    let upper = f32x4::load_array(simd, upper);
    upper.combine(f32x4::load_array(simd, lower) - upper)
}

impl Veil for TileBloom<'_> {
    #[inline(always)]
    fn row<S: Simd>(&mut self, simd: S, y: usize) -> VeilRow<'_> {
        let rows = self.down.at(y);
        if self.held != Some(rows.before) {
            self.stretch(simd, rows);
        }
        VeilRow { above: &self.above.0, rise: &self.rise.0, fraction: rows.fraction }
    }
}

/// A tile's pixels among the cells, in one direction.
#[derive(Clone, Copy)]
struct Axis {
    origin: f64,
    cells_per_pixel: f64,
    count: usize,
}

/// Where a pixel's centre lies between two cells.
#[derive(Clone, Copy)]
struct Between {
    before: usize,
    after: usize,
    fraction: f32,
}

impl Axis {
    #[inline(always)]
    fn at(self, pixel: usize) -> Between {
        let centre = self.origin + f64::from(pixel as i32) + 0.5;
        let last = self.count - 1;
        let along = (centre * self.cells_per_pixel - 0.5).clamp(0.0, f64::from(last as i32));
        let before = along as i32;
        let fraction = (along - f64::from(before)) as f32;
        Between { before: before as usize, after: (before as usize + 1).min(last), fraction }
    }
}
