//! Pieces of paper on one tile. Each darkens what is lower with a soft copy of itself, moved away
//! from the lamp, and then covers it. A shadow is thus as sharp at any size, and needs no neighbours.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, i32x4, i32x8};

use super::pieces::{Piece, SUNKEN_SHEETS};
use crate::render::raster::{
    LANES, Line, Patch, Runs, Surface, TILE, Tile, lane_centres, looked_up,
};
use crate::scene::Light;

/// Pieces grow by this many pixels, so that no ground shows where two meet.
const BLEED: f32 = 0.2;

/// How much of the way to full darkness one shadow goes.
const DARKENING: f32 = 0.6;

/// How much an edge that faces the lamp is brightened.
const RIM: f32 = 0.16;

/// The lamp, as a shadow needs it.
#[derive(Clone, Copy)]
pub struct Lamp {
    /// Where the shadow of a piece with a lift of 1 falls.
    offset: [f32; 2],
    /// How far its edge is blurred each way.
    softness: f32,
    /// How much of each channel the darkest shadow takes, which leaves it a little cool.
    depth: [f32; 3],
}

impl Lamp {
    /// The lamp of `light`.
    pub fn new(light: Light) -> Self {
        let [x, y, z] = light.toward();
        let length = 1.0 / z.max(0.2);
        let depth = (light.shadow * (1.0 - 0.5 * light.ambient)) as f32;
        Self {
            offset: [(-x * length) as f32, (-y * length) as f32],
            softness: (0.6 + 0.25 * length) as f32,
            depth: [depth, 0.98 * depth, 0.9 * depth],
        }
    }

    /// How far a shadow reaches, in lifts.
    pub fn reach(self) -> f32 {
        self.offset[0].abs().max(self.offset[1].abs()) + self.softness
    }
}

/// What lies on a tile. Between uses it is all zeros, but for the ends of rows that stick out.
pub struct Collage {
    /// For each row: the cover, the height times that, and the darkness, which is negative on a rim.
    rows: Vec<[Line; 3]>,
    marked: Runs,
}

/// A piece in a tile's own pixels. The fourth lane of its edges is unused.
struct Edges<S: Simd> {
    /// The distance inside each edge is `across × x + down × y + inside`.
    across: f32x4<S>,
    down: f32x4<S>,
    inside: f32x4<S>,
    /// What is added to that for the shadow's edges.
    to_shadow: f32x4<S>,
    /// The middle of the shadow's box, and half its size. The box cuts the shadow's long tips off.
    middle: [f32; 2],
    half: [f32; 2],
    /// From a distance inside the shadow to its strength.
    per_pixel: f32,
    /// Below 1 for a sliver, and for a piece that is sinking.
    strength: f32,
    height: f32,
}

impl Collage {
    /// An empty one.
    pub fn new() -> Self {
        Self { rows: vec![[[0.0; _]; 3]; TILE], marked: Runs::NONE }
    }

    /// Lays `piece` on top.
    #[inline(always)]
    pub fn lay<S: Simd>(&mut self, simd: S, piece: &Piece, lamp: Lamp, tile: Tile) {
        let [a, b, c] = piece.corners;
        let xs = f32x4::load_array(simd, [a[0], b[0], c[0], a[0]]);
        let ys = f32x4::load_array(simd, [a[1], b[1], c[1], a[1]]);
        let to_x = f32x4::load_array(simd, [b[0], c[0], a[0], b[0]]) - xs;
        let to_y = f32x4::load_array(simd, [b[1], c[1], a[1], b[1]]) - ys;
        let (xs, ys) = (xs - tile.origin.re as f32, ys - tile.origin.im as f32);
        let twice_area = to_x[0] * to_y[1] - to_y[0] * to_x[1];
        let per_length = twice_area.signum() / (to_x * to_x + to_y * to_y).sqrt().max(1e-6);
        let (across, down) = (-to_y * per_length, to_x * per_length);
        let thickness = (per_length * twice_area).reduce_min();

        let [right, below] = lamp.offset.map(|offset| offset * piece.lift);
        let softness = (lamp.softness * piece.lift).max(0.6);
        let (left, top) = (xs.reduce_min(), ys.reduce_min());
        let half = [(xs.reduce_max() - left) / 2.0, (ys.reduce_max() - top) / 2.0];
        let edges = Edges {
            across,
            down,
            inside: (0.5 + BLEED) - (across * xs + down * ys),
            to_shadow: (softness - 0.5 - BLEED) - (across * right + down * below),
            middle: [left + half[0] + right, top + half[1] + below],
            half: half.map(|half| half + softness),
            per_pixel: 0.5 / softness,
            strength: thickness.min(1.0) * ((piece.height + SUNKEN_SHEETS) / 3.0).min(1.0),
            height: piece.height + SUNKEN_SHEETS + 1.0,
        };
        // Left, top, right and bottom, of the pixels whose centres the piece or its shadow holds.
        let own = f32x4::load_array(simd, [left, top, left + 2.0 * half[0], top + 2.0 * half[1]]);
        let moved = f32x4::load_array(simd, [right, below, right, below]);
        let outward = f32x4::load_array(simd, [-1.0, -1.0, 1.0, 1.0]);
        let growth = (moved * outward + (0.9 * softness - 0.5)).max(BLEED);
        let sides = own + growth * outward + outward.max(0.0);
        let sides: i32x4<S> = sides.max_precise(0.0).min(TILE as f32).to_int();
        let [left, top, right, bottom] = sides.to_array().map(|side| side as usize);
        if left < right && top < bottom {
            self.lay_within(simd, &edges, Patch { columns: left..right, rows: top..bottom });
        }
    }

    #[inline(always)]
    fn lay_within<S: Simd>(&mut self, simd: S, edges: &Edges<S>, patch: Patch) {
        self.marked.add(&patch);
        let Patch { columns, rows } = patch;
        let is_large = rows.len() > 2 * LANES;
        for x in columns.clone().step_by(LANES) {
            let rows = if is_large { edges.rows_near(x, rows.clone()) } else { rows.clone() };
            let centres = lane_centres(simd, x);
            let is_within = centres.simd_lt(columns.end as i32 as f32);
            let strength =
                is_within.select(f32x8::splat(simd, edges.strength), f32x8::splat(simd, 0.0));
            self.lay_column(edges, centres, strength, x, rows);
        }
    }

    #[inline(always)]
    fn lay_column<S: Simd>(
        &mut self,
        edges: &Edges<S>,
        centres: f32x8<S>,
        strength: f32x8<S>,
        x: usize,
        rows: Range<usize>,
    ) {
        let simd = centres.simd;
        let mut y = f32x8::splat(simd, rows.start as i32 as f32 + 0.5);
        let mut inside = [centres; 3];
        for (edge, inside) in inside.iter_mut().enumerate() {
            *inside = centres * edges.across[edge] + (y * edges.down[edge] + edges.inside[edge]);
        }
        let darkening = strength * DARKENING;
        let in_box = edges.half[0] - (centres - edges.middle[0]).abs();
        for lines in &mut self.rows[rows] {
            let [cover, height, darkness] =
                lines.each_mut().map(|line| &mut line[x % TILE..][..LANES]);
            let old_height = f32x8::from_slice(simd, height);
            let own = inside[0].min(inside[1]).min(inside[2]).max(0.0).min(1.0) * strength;
            let mut shadow = in_box.min(edges.half[1] - (y - edges.middle[1]).abs());
            for (edge, inside) in inside.iter_mut().enumerate() {
                shadow = shadow.min(*inside + edges.to_shadow[edge]);
                *inside += edges.down[edge];
            }
            y += 1.0;
            let shadow = (shadow * edges.per_pixel).max(0.0).min(1.0);
            // Pieces of about one height are one sheet, whichever is laid first.
            let above = ((edges.height - 0.1 - old_height) * 2.0).max(0.0).min(1.0);
            let dark = f32x8::from_slice(simd, darkness);
            let dark = dark + (1.0 - dark) * (shadow * (above * darkening));
            (dark + ((shadow * RIM - RIM) - dark) * (own * above)).store_slice(darkness);
            (old_height + (edges.height - old_height) * own).store_slice(height);
            let old_cover = f32x8::from_slice(simd, cover);
            (old_cover + (1.0 - old_cover) * own).store_slice(cover);
        }
    }

    /// Lays it all on `surface`, and leaves it empty. `colors` run from the first sheet to the `top`.
    #[inline(always)]
    pub fn finish<S: Simd>(
        &mut self,
        simd: S,
        colors: &[[f32; 4]],
        top: f32,
        lamp: Lamp,
        opacity: f32,
        surface: &mut Surface,
    ) {
        let marked = self.marked.take();
        let per_sheet = (colors.len() - 1) as f32 / top;
        for run in marked.list().iter() {
            let mut values = [f32x8::splat(simd, 0.0); 3];
            for (values, line) in values.iter_mut().zip(&mut self.rows[run.y]) {
                *values = f32x8::from_slice(simd, &line[run.x..][..LANES]);
                line[run.x..][..LANES].fill(0.0);
            }
            let [cover, height, darkness] = values;
            let height = height / cover.max(1e-6) - (SUNKEN_SHEETS + 1.0);
            let indexes: i32x8<S> = (height * per_sheet).max(0.0).to_int();
            let mut added = looked_up(colors, indexes);
            let mut hidden = [cover * opacity; 4];
            let on_ground = (1.0 - cover) * darkness.max(0.0) * opacity;
            for (channel, depth) in lamp.depth.into_iter().enumerate() {
                added[channel] = (added[channel] * (1.0 - darkness * depth)).min(1.0) * hidden[3];
                hidden[channel] += on_ground * depth;
            }
            hidden[3] += on_ground * lamp.depth[1];
            added[3] = hidden[3];
            surface.blend(run, added, hidden);
        }
        surface.mark_laid(&marked);
    }
}

impl<S: Simd> Edges<S> {
    /// Those of `rows` in which the piece or its shadow can mark the eight columns from `x`.
    #[inline(always)]
    fn rows_near(&self, x: usize, rows: Range<usize>) -> Range<usize> {
        let middle = x as i32 as f32 + LANES as f32 / 2.0;
        let most =
            self.across * middle + self.across.abs() * 4.0 + self.inside + self.to_shadow.max(0.0);
        let (mut first, mut last) = (rows.start as f32, rows.end as f32);
        for edge in 0..3 {
            let crossing = -most[edge] / self.down[edge];
            if self.down[edge].is_sign_positive() {
                first = first.max(crossing - 1.0);
            } else {
                last = last.min(crossing + 1.0);
            }
        }
        let end = (last as usize).clamp(rows.start, rows.end);
        (first as usize).min(end)..end
    }
}
