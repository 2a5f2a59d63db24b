//! Light on a body's pixels.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::heap::Heap;
use super::light_maps::LightMaps;
use crate::monster::{Shape, unit};
use crate::render::marks::{TileLight, encoded};
use crate::render::raster::{LANES, Plane, Run, Surface, Tile, lane_centres};
use crate::scene::{FrameLayer, LinearRgb};

/// How many pixels away a neighbour has a say.
pub const REACH: usize = 3;

/// Heights are kept this much higher, so that a zero is far below all.
const LEVEL: f32 = 131_072.0;

/// A pixel that is hardly covered counts as this much lower, which rounds an edge off smoothly.
const FRINGE: f32 = 3.0;

/// A step steeper than this is an edge, and counts no more.
const STEEPEST: f32 = 1.6;

/// The lamp is a little warm, and the sky a little cool.
const LAMP_COLOR: LinearRgb = [2.3, 2.12, 1.85];
const SKY_COLOR: LinearRgb = [0.9, 1.0, 1.25];

/// What shows of a body in one tile.
pub struct Skin<'a> {
    /// Red, green and blue, each times the fourth; and which pixels there are.
    pub colors: &'a mut TileLight,
    /// How much of each it covers. It is zero elsewhere, and is left so.
    pub covers: &'a mut Plane,
    /// Pixels toward the eye, above [`LEVEL`]. Likewise.
    pub heights: &'a mut Plane,
}

impl Skin<'_> {
    /// Sets the pixels of `run`.
    #[inline(always)]
    pub fn put<S: Simd>(
        &mut self,
        run: Run,
        sums: [f32x8<S>; 4],
        cover: f32x8<S>,
        height: f32x8<S>,
    ) {
        for (plane, values) in self.colors.sums.iter_mut().zip(sums) {
            plane.store(run, values);
        }
        self.colors.lit.rows[run.y] |= 1 << (run.x / LANES);
        self.shape(run, cover, height);
    }

    /// Sets their cover and their height in pixels.
    #[inline(always)]
    pub fn shape<S: Simd>(&mut self, run: Run, cover: f32x8<S>, height: f32x8<S>) {
        self.covers.store(run, cover);
        let raised = height + (cover * FRINGE + (LEVEL - FRINGE));
        self.heights.store(run, cover.simd_gt(0.0).select(raised, cover));
    }
}

/// A whole body, coarsely.
pub enum Bulk {
    /// A flat monster.
    Heap(Heap),
    /// One in space.
    Maps(LightMaps),
}

/// How one body is lit.
pub struct Shading {
    /// What the lights can see.
    pub bulk: Bulk,
    /// The pixel at the origin of its space,
    pub middle: [f32; 2],
    /// and its cells to a pixel.
    pub scale: f32,
    /// The rest.
    pub lighting: Lighting,
}

/// What a layer's keys ask of the light.
#[derive(Clone, Copy)]
pub struct Lighting {
    to_lamp: [f32; 3],
    /// Half way between the lamp and the eye.
    to_mirror: [f32; 3],
    shadow: f32,
    ambient: f32,
    exposure: f32,
    /// How quickly light fades behind the middle, by the pixel.
    fog: f32,
}

impl Lighting {
    /// That of `layer`, whose root is `length` pixels long.
    pub fn new(layer: &FrameLayer, length: f64) -> Self {
        let light = layer.extras.light;
        let [x, y, z] = light.toward();
        Self {
            to_lamp: [x, y, z].map(|part| part as f32),
            to_mirror: unit([x, y, z + 1.0]).map(|part| part as f32),
            shadow: light.shadow as f32,
            ambient: light.ambient as f32,
            // A heap shades itself far less than a body in space does.
            exposure: layer.style.exposure as f32
                * if layer.monster.shape == Shape::Space { 1.0 } else { 0.7 },
            fog: (1.5 * layer.view.fog / length) as f32,
        }
    }
}

impl Shading {
    /// Where the pixels of `run` are, across and down the maps' space.
    #[inline(always)]
    pub fn place<S: Simd>(&self, simd: S, tile: Tile, run: Run) -> [f32x8<S>; 2] {
        let x = lane_centres(simd, run.x) + (tile.origin.re as f32 - self.middle[0]);
        let y = run.y as i32 as f32 + 0.5 + (tile.origin.im as f32 - self.middle[1]);
        [x * self.scale, f32x8::splat(simd, y * self.scale)]
    }

    /// Lights `skin`, lays it on `surface` with `opacity`, and leaves it empty. The planes are scratch.
    #[inline(always)]
    pub fn lay<S: Simd>(
        &self,
        simd: S,
        tile: Tile,
        skin: &mut Skin<'_>,
        [lamps, skies, _]: &mut [Plane; 3],
        opacity: f32,
        surface: &mut Surface,
    ) {
        let runs = skin.colors.lit.take();
        let lit = runs.list();
        let Lighting { to_lamp, to_mirror, shadow, ambient, exposure, fog } = self.lighting;
        // In a loop of its own, as the processor cannot overlap the turns of a long one.
        for run in lit.iter() {
            let height = skin.heights.load(simd, run) - LEVEL;
            let [x, y] = self.place(simd, tile, run);
            let [lamp, sky] = match &self.bulk {
                Bulk::Heap(heap) => heap.reaching(x, y),
                Bulk::Maps(maps) => maps.reaching([x, y, height * self.scale]),
            };
            let dimmed = exposure / (1.0 - height.min(0.0) * fog);
            lamps.store(run, (1.0 - (1.0 - lamp) * shadow) * dimmed);
            skies.store(run, (sky * sky * 0.92 + 0.08) * ambient * dimmed);
        }
        for run in lit.iter() {
            let ([across, down], hollow) = slope_and_hollow(simd, skin.heights, run);
            let upright = 1.0 / (across * across + down * down + 1.0).sqrt();
            let facing = (to_lamp[2] - across * to_lamp[0] - down * to_lamp[1]) * upright;
            let mut gloss =
                ((to_mirror[2] - across * to_mirror[0] - down * to_mirror[1]) * upright).max(0.1);
            for _ in 0..4 {
                gloss *= gloss;
            }
            let open = 1.0 - hollow;
            let lamp = lamps.load(simd, run) * (open * 0.5 + 0.5);
            let direct = (facing * 0.8 + 0.15).max(0.0) * lamp;
            let around = skies.load(simd, run) * open;

            let [reds, greens, blues, weights] = &mut skin.colors.sums;
            let per_weight = 1.0 / weights.take(simd, run).max(1e-20);
            let cover = skin.covers.load(simd, run) * opacity;
            let mut added = [cover; 4];
            for (channel, plane) in [reds, greens, blues].into_iter().enumerate() {
                let color = (plane.take(simd, run) * per_weight).max(0.0).min(1.0);
                let light = color * (direct * LAMP_COLOR[channel] + around * SKY_COLOR[channel])
                    + gloss * lamp * 0.1;
                // A shoulder, so that the brightest parts keep their form.
                added[channel] = encoded(light / (light * light * 0.55 + 1.0).sqrt()) * cover;
            }
            surface.blend(run, added, [cover; 4]);
        }
        surface.mark_laid(&runs);
        for run in lit.iter() {
            skin.covers.take(simd, run);
            skin.heights.take(simd, run);
        }
    }
}

/// How the skin rises to the right and down, and from 0 to 1 how far its neighbours tower over it.
#[inline(always)]
fn slope_and_hollow<S: Simd>(simd: S, heights: &Plane, run: Run) -> ([f32x8<S>; 2], f32x8<S>) {
    let far = REACH as isize;
    let [right, right_hollow] = steps(simd, heights, run, [1, 0], 1.0);
    let [down, down_hollow] = steps(simd, heights, run, [0, 1], 1.0);
    let [falling, falling_hollow] = steps(simd, heights, run, [far, far], 0.24);
    let [rising, rising_hollow] = steps(simd, heights, run, [far, -far], 0.24);
    let slope = [right * 0.22 + (falling + rising) * 0.2, down * 0.22 + (falling - rising) * 0.2];
    let hollow = (right_hollow + down_hollow) * 0.08 + (falling_hollow + rising_hollow) * 0.16;
    (slope, hollow.min(0.9))
}

/// The steps up to two opposite neighbours, in heights `per_pixel`: their difference, and their sum
/// where they are steep.
#[inline(always)]
fn steps<S: Simd>(
    simd: S,
    heights: &Plane,
    run: Run,
    [across, down]: [isize; 2],
    per_pixel: f32,
) -> [f32x8<S>; 2] {
    let own = heights.load(simd, run);
    let ahead =
        ((heights.beside(simd, run, across, down) - own) * per_pixel).max(-STEEPEST).min(STEEPEST);
    let behind = ((heights.beside(simd, run, -across, -down) - own) * per_pixel)
        .max(-STEEPEST)
        .min(STEEPEST);
    [ahead - behind, ahead.max(0.25) + behind.max(0.25) - 0.5]
}
