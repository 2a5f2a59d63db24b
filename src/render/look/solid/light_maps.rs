//! What each light can see of a body: a small depth map from its side.
//!
//! The lamp is three lights close together, so that a shadow is softer the further it falls. Four
//! more stand all round, and leave the hollows dark.

use std::f64::consts::TAU;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};
use rayon::prelude::*;

use super::grains::Grains;
use super::grid::{Grid, GridArea};
use crate::monster::{Vector, cross, unit};
use crate::scene::Light;

const LAMPS: usize = 3;
const SKIES: usize = 4;

/// Half the lamp's width, in radians.
const LAMP_RADIUS: f64 = 0.07;

/// A sky's cells are this many times as wide as the lamp's.
const SKY_CELL: f64 = 1.8;

/// In a map's cells: what is this far before a point begins to shade it, and this much further
/// shades it fully. A rough body would otherwise shade itself everywhere.
const BIAS: f32 = 1.2;
const RAMP: f32 = 2.5;

/// Where there is nothing.
const FAR: f32 = -1e6;

/// The maps of one body.
pub struct LightMaps(Vec<LightMap>);

struct LightMap {
    /// From the grains' space to the map's: across it, down it, and toward the light.
    axes: [[f32; 3]; 3],
    depths: Grid,
}

impl LightMaps {
    /// The maps of `grains` in `light`.
    pub fn new(grains: &Grains, light: Light, vectors: Level) -> Self {
        let lamp = light.toward();
        let [across, down, _] = frame_toward(lamp);
        let way = |number: usize| {
            if number < LAMPS {
                let (sin, cos) = (TAU * number as f64 / LAMPS as f64).sin_cos();
                let aside = |axis: usize| LAMP_RADIUS * (cos * across[axis] + sin * down[axis]);
                (unit(std::array::from_fn(|axis| lamp[axis] + aside(axis))), 1.0)
            } else {
                let (sin, cos) = (TAU * (number as f64 + 0.2) / SKIES as f64).sin_cos();
                (unit([cos, sin, 0.75]), SKY_CELL)
            }
        };
        let map = |(way, cell): (Vector, f64)| {
            let axes = frame_toward(way).map(|axis| axis.map(|part| (part / cell) as f32));
            dispatch!(vectors, simd => LightMap::new(simd, grains, axes))
        };
        Self((0..LAMPS + SKIES).into_par_iter().map(way).map(map).collect())
    }

    /// How much of the lamp's light reaches eight `places` in the grains' space, and of the sky's.
    #[inline(always)]
    pub fn reaching<S: Simd>(&self, places: [f32x8<S>; 3]) -> [f32x8<S>; 2] {
        let mut shaded = [f32x8::splat(places[0].simd, 0.0); 2];
        for (number, map) in self.0.iter().enumerate() {
            shaded[usize::from(number >= LAMPS)] += map.shading(places);
        }
        [1.0 - shaded[0] * (1.0 / LAMPS as f32), 1.0 - shaded[1] * (1.0 / SKIES as f32)]
    }
}

/// Two directions square to `way` and each other, and then `way`. They turn smoothly with it, as
/// no light is behind the picture.
fn frame_toward(way: Vector) -> [Vector; 3] {
    let [x, y, z] = way;
    let across = [1.0 - x * x / (1.0 + z), -x * y / (1.0 + z), -x];
    [across, cross(way, across), way]
}

#[inline(always)]
fn turned<S: Simd>(axes: &[[f32; 3]; 3], [x, y, z]: [f32x8<S>; 3]) -> [f32x8<S>; 3] {
    let mut turned = [x; 3];
    for (turned, axis) in turned.iter_mut().zip(axes) {
        *turned = x * axis[0] + y * axis[1] + z * axis[2];
    }
    turned
}

impl LightMap {
    #[inline(always)]
    fn new<S: Simd>(simd: S, grains: &Grains, axes: [[f32; 3]; 3]) -> Self {
        let mut area = GridArea::empty(simd);
        for eight in &grains.eights {
            let [x, y, _] = turned(&axes, eight.places(simd));
            area.include(x, y);
        }
        let layout = area.layout(2);
        let mut depths = vec![FAR; layout.count()];
        for eight in &grains.eights {
            let [x, y, depth] = turned(&axes, eight.places(simd));
            let (cells, _): (i32x8<S>, _) = layout.locate(x + 0.5, y + 0.5);
            for (cell, depth) in cells.to_array().into_iter().zip(depth.to_array()) {
                let nearest = &mut depths[cell as usize];
                *nearest = if depth > *nearest { depth } else { *nearest };
            }
        }
        Self { axes, depths: Grid::new(layout, &depths, FAR) }
    }

    /// The four cells round each place are tested, and then their verdicts are mixed.
    #[inline(always)]
    fn shading<S: Simd>(&self, places: [f32x8<S>; 3]) -> f32x8<S> {
        let [x, y, depth] = turned(&self.axes, places);
        let (mut corners, between) = self.depths.around(x, y);
        let threshold = depth + BIAS;
        for corner in &mut corners {
            *corner = (*corner - threshold).max(0.0).min(RAMP);
        }
        Grid::mix(corners, between) * (1.0 / RAMP)
    }
}
