//! A body for a flat monster: it is heaped up where it is dense, and rounded off toward its edges.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8};
use rayon::prelude::*;

use super::grains::Grains;
use super::grid::{Grid, GridArea, Layout};
use super::light_maps::LightMaps;
use crate::render::post::blurred;
use crate::render::raster::{LANES, lane_centres};
use crate::scene::Light;

/// The heap's cells to one of the grains'.
const FINENESS: f32 = 0.6;

/// The heap is the sum of blurs, each with its radius in cells and its height in the grains' cells.
const MOUNDS: [(usize, f32); 2] = [(1, 9.0), (4, 14.0)];

/// The height of a flat monster without its fine detail, and the light that reaches it.
pub struct Heap {
    heights: Grid,
    /// Of the lamp, and of the sky.
    lights: [Grid; 2],
}

impl Heap {
    /// The heap of `grains`, in `light`.
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, mut grains: Grains, light: Light, vectors: Level) -> Self {
        let mut area = GridArea::empty(simd);
        for eight in &grains.eights {
            let [x, y, _] = eight.places(simd);
            area.include(x * FINENESS, y * FINENESS);
        }
        let layout = area.layout(3);
        let width = layout.size.width;
        let mut densities = vec![0.0; layout.count()];
        for eight in &grains.eights {
            let [x, y, _] = eight.places(simd);
            let (cells, [across, down]) = layout.locate(x * FINENESS, y * FINENESS);
            for (lane, mass) in eight.masses.into_iter().enumerate() {
                let lower = mass * down[lane];
                for (cell, mass) in
                    [(cells[lane] as usize, mass - lower), (cells[lane] as usize + width, lower)]
                {
                    densities[cell] += mass * (1.0 - across[lane]);
                    densities[cell + 1] += mass * across[lane];
                }
            }
        }
        let thickness = |mass: f32| (1.0 + 3.0 * FINENESS * FINENESS * mass).sqrt().sqrt() - 1.0;
        let thicknesses: Vec<[f32; 4]> =
            densities.iter().map(|&mass| [thickness(mass).min(2.0); 4]).collect();
        let mut heights = vec![0.0; layout.count()];
        let blur = |(radius, height)| (blurred(&thicknesses, layout.size, radius, vectors), height);
        for (mounds, height) in MOUNDS.into_par_iter().map(blur).collect::<Vec<_>>() {
            for (sum, [mound, ..]) in heights.iter_mut().zip(mounds) {
                *sum += mound * height;
            }
        }
        let grid = Grid::new(layout, &heights, 0.0);
        for eight in &mut grains.eights {
            let [x, y, _] = eight.places(simd);
            eight.axes[2] = read(&grid, x, y).to_array();
        }
        let maps = LightMaps::new(&grains, light, vectors);
        Self { heights: grid, lights: lights_on(&maps, layout, &heights, vectors) }
    }

    /// Its height at eight places, all in the grains' cells.
    #[inline(always)]
    pub fn height<S: Simd>(&self, x: f32x8<S>, y: f32x8<S>) -> f32x8<S> {
        read(&self.heights, x, y)
    }

    /// How much of the lamp's light reaches it there, and of the sky's.
    #[inline(always)]
    pub fn reaching<S: Simd>(&self, x: f32x8<S>, y: f32x8<S>) -> [f32x8<S>; 2] {
        [read(&self.lights[0], x, y), read(&self.lights[1], x, y)]
    }
}

#[inline(always)]
fn read<S: Simd>(grid: &Grid, x: f32x8<S>, y: f32x8<S>) -> f32x8<S> {
    let (corners, between) = grid.around(x * FINENESS, y * FINENESS);
    Grid::mix(corners, between)
}

/// A heap has one height in each place, so its light is looked up once for each cell, not pixel.
fn lights_on(maps: &LightMaps, layout: Layout, heights: &[f32], vectors: Level) -> [Grid; 2] {
    let width = layout.size.width;
    let (mut lamp, mut sky) = (vec![0.0; heights.len()], vec![0.0; heights.len()]);
    let rows = (heights.par_chunks(width), lamp.par_chunks_mut(width), sky.par_chunks_mut(width));
    rows.into_par_iter().with_min_len(8).enumerate().for_each(|(row, (heights, lamp, sky))| {
        let start = [layout.first[0], layout.first[1] + row as f32];
        dispatch!(vectors, simd => light_row(simd, maps, start, heights, [lamp, sky]));
    });
    let (lamp, sky) =
        rayon::join(|| Grid::new(layout, &lamp, 1.0), || Grid::new(layout, &sky, 1.0));
    [lamp, sky]
}

/// Fills in the `lights` of a row of cells, whose first is at `start`.
#[inline(always)]
fn light_row<S: Simd>(
    simd: S,
    maps: &LightMaps,
    start: [f32; 2],
    heights: &[f32],
    mut lights: [&mut [f32]; 2],
) {
    let y = f32x8::splat(simd, start[1] / FINENESS);
    for (eight, heights) in heights.chunks(LANES).enumerate() {
        let x = (lane_centres(simd, eight * LANES) + (start[0] - 0.5)) / FINENESS;
        let mut height = f32x8::splat(simd, 0.0);
        height.as_mut_slice()[..heights.len()].copy_from_slice(heights);
        for (row, reaching) in lights.iter_mut().zip(maps.reaching([x, y, height])) {
            row[eight * LANES..][..heights.len()]
                .copy_from_slice(&reaching.as_slice()[..heights.len()]);
        }
    }
}
