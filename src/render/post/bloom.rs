//! The light that glow spills around itself. It is blurred at one small size whatever the
//! picture's, so it is the same at every resolution and needs nothing from neighbouring bands.

use rayon::prelude::*;

use super::blur::blurred;
use crate::render::raster::{Surface, TILE, Tile};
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

/// A small, blurred picture of a scene's glow.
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
    pub fn new(glow: &[[f32; 4]], size: Size) -> Self {
        let blur = |halo: &Halo| {
            let dimmed: Vec<[f32; 4]> =
                glow.iter().map(|cell| cell.map(|channel| channel * halo.share)).collect();
            blurred(&dimmed, size, halo.radius)
        };
        let halos: Vec<_> = HALOS.par_iter().map(blur).collect();
        let sum = |cell: usize| {
            std::array::from_fn(|channel| {
                halos.iter().map(|halo| halo[cell][channel]).sum::<f32>().clamp(0.0, 1.0)
            })
        };
        Self { size, cells: (0..glow.len()).map(sum).collect() }
    }

    /// Screens the bloom onto `tile`, of a picture that has `cells_per_pixel` of these cells.
    ///
    /// It is enlarged bilinearly. Two rows of cells are stretched across the tile, and kept for all
    /// the rows of pixels that lie between them.
    #[inline(always)]
    pub fn add(&self, surface: &mut Surface, tile: Tile, cells_per_pixel: f64) {
        let columns = between_cells(tile.origin.re, cells_per_pixel, self.size.width);
        let rows = between_cells(tile.origin.im, cells_per_pixel, self.size.height);
        let line = |row: usize| &self.cells[row * self.size.width..][..self.size.width];
        let is_lit = |row| {
            let cells = &line(row)[columns[0].before..=columns[TILE - 1].after];
            cells.iter().any(|&[.., alpha]| alpha > UNSEEN)
        };
        if !(rows[0].before..=rows[TILE - 1].after).any(is_lit) {
            return;
        }
        surface.dither();
        let mut held = rows[0].before;
        let mut above = stretched(line(rows[0].before), &columns);
        let mut below = stretched(line(rows[0].after), &columns);
        let channels = surface.channels();
        for (y, Between { before, after, fraction }) in rows.into_iter().enumerate() {
            if before != held {
                above = if before == held + 1 { below } else { stretched(line(before), &columns) };
                below = stretched(line(after), &columns);
                held = before;
            }
            for (plane, (above, below)) in channels.iter_mut().zip(above.iter().zip(&below)) {
                for (value, (above, below)) in plane[y].iter_mut().zip(above.iter().zip(below)) {
                    *value += (1.0 - *value) * (above + (below - above) * fraction);
                }
            }
        }
    }
}

/// Where a pixel's centre lies between two cells, along one axis.
#[derive(Clone, Copy)]
struct Between {
    before: usize,
    after: usize,
    fraction: f32,
}

/// The places of a tile's pixels, from `origin` on, among `count` cells.
#[inline(always)]
fn between_cells(origin: f64, cells_per_pixel: f64, count: usize) -> [Between; TILE] {
    std::array::from_fn(|pixel| {
        let centre = origin + pixel as f64 + 0.5;
        let along = (centre * cells_per_pixel - 0.5).clamp(0.0, (count - 1) as f64);
        let before = along as usize;
        Between { before, after: (before + 1).min(count - 1), fraction: along.fract() as f32 }
    })
}

/// Each channel of a row of cells, at each of a tile's `columns`.
#[inline(always)]
fn stretched(line: &[[f32; 4]], columns: &[Between; TILE]) -> [[f32; TILE]; 4] {
    let mut planes = [[0.0; TILE]; 4];
    for (x, column) in columns.iter().enumerate() {
        let channels = line[column.before].into_iter().zip(line[column.after]);
        for (plane, (left, right)) in planes.iter_mut().zip(channels) {
            plane[x] = left + (right - left) * column.fraction;
        }
    }
    planes
}
