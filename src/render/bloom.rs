//! The light that glow spills around itself. It is blurred at one small size whatever the
//! picture's, so it is the same at every resolution and needs nothing from neighbouring bands.

use rayon::prelude::*;

use super::Size;
use super::surface::Surface;
use super::tile::{TILE, Tile};

/// Box radii in cells, each applied three times, with their shares.
const HALOS: [(usize, f32); 3] = [(1, 0.5), (4, 0.45), (10, 0.4)];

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
        let halo = |&(radius, share): &(usize, f32)| {
            let mut cells: Vec<[f32; 4]> =
                glow.iter().map(|cell| cell.map(|it| it * share)).collect();
            for width in [size.width, size.height] {
                cells = blur_rows_into_columns(&cells, width, radius);
            }
            cells
        };
        let halos: Vec<_> = HALOS.par_iter().map(halo).collect();
        let sum = |at: usize| {
            std::array::from_fn(|channel| {
                halos.iter().map(|it| it[at][channel]).sum::<f32>().clamp(0.0, 1.0)
            })
        };
        Self { size, cells: (0..glow.len()).map(sum).collect() }
    }

    /// Screens the bloom onto `tile`, of a picture that has `cells_per_pixel` of these cells.
    #[inline(always)]
    pub fn add(&self, surface: &mut Surface, tile: Tile, cells_per_pixel: f64) {
        let locate = |origin: f64, count: usize| -> [(usize, usize, f32); TILE] {
            std::array::from_fn(|pixel| {
                let along = ((origin + pixel as f64 + 0.5) * cells_per_pixel - 0.5)
                    .clamp(0.0, (count - 1) as f64);
                (along as usize, (along as usize + 1).min(count - 1), along.fract() as f32)
            })
        };
        let (columns, rows) =
            (locate(tile.origin.re, self.size.width), locate(tile.origin.im, self.size.height));
        let line = |row: usize| &self.cells[row * self.size.width..][..self.size.width];
        let is_lit =
            |row| line(row)[columns[0].0..=columns[TILE - 1].1].iter().any(|cell| cell[3] > UNSEEN);
        if !(rows[0].0..=rows[TILE - 1].1).any(is_lit) {
            return;
        }
        surface.dither();
        let (mut held, mut above, mut below) =
            (rows[0].0, stretched(line(rows[0].0), &columns), stretched(line(rows[0].1), &columns));
        let channels = surface.channels();
        for (y, (upper, lower, down)) in rows.into_iter().enumerate() {
            if upper != held {
                above = if upper == held + 1 { below } else { stretched(line(upper), &columns) };
                (held, below) = (upper, stretched(line(lower), &columns));
            }
            for (plane, (above, below)) in channels.iter_mut().zip(above.iter().zip(&below)) {
                for (value, (above, below)) in plane[y].iter_mut().zip(above.iter().zip(below)) {
                    *value += (1.0 - *value) * (above + (below - above) * down);
                }
            }
        }
    }
}

/// A row of cells at each of a tile's `columns`: the cells on its left and right, and how far between.
#[inline(always)]
fn stretched(line: &[[f32; 4]], columns: &[(usize, usize, f32); TILE]) -> [[f32; TILE]; 4] {
    let mut planes = [[0.0; TILE]; 4];
    for (x, &(left, right, across)) in columns.iter().enumerate() {
        for (plane, (left, right)) in planes.iter_mut().zip(line[left].into_iter().zip(line[right]))
        {
            plane[x] = left + (right - left) * across;
        }
    }
    planes
}

/// Three box blurs along each row, which come close to a Gaussian; the result is transposed.
fn blur_rows_into_columns(cells: &[[f32; 4]], width: usize, radius: usize) -> Vec<[f32; 4]> {
    let (height, pad) = (cells.len() / width, 4 * radius + 1);
    let mut turned = vec![[0.0; 4]; cells.len()];
    let (mut line, mut blurred) =
        (vec![[0.0; 4]; width + 2 * pad], vec![[0.0_f32; 4]; width + 2 * pad]);
    for (y, row) in cells.chunks(width).enumerate() {
        line.fill([0.0; 4]);
        line[pad..pad + width].copy_from_slice(row);
        for _ in 0..3 {
            let (mut sum, share) = ([0.0; 4], 1.0 / (2 * radius + 1) as f32);
            for (out, (entering, leaving)) in
                blurred[radius + 1..].iter_mut().zip(line[2 * radius + 1..].iter().zip(&line))
            {
                sum = std::array::from_fn(|at| sum[at] + (entering[at] - leaving[at]));
                *out = sum.map(|it| it * share);
            }
            std::mem::swap(&mut line, &mut blurred);
        }
        line[pad..pad + width]
            .iter()
            .enumerate()
            .for_each(|(x, cell)| turned[x * height + y] = *cell);
    }
    turned
}
