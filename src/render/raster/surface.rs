//! A tile's colours while layers are laid on it.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::dither::DITHER;
use super::lanes::LANES;
use super::pixel::{EightPixels, Pixel};
use super::plane::Plane;
use super::runs::{Run, Runs};
use super::tile::{Patch, TILE};
use crate::scene::Color;

/// Light that is screened over a whole tile, on the way out if nothing has to come above it.
pub trait Veil {
    /// The light of a row. They are asked for from the top down.
    fn row<S: Simd>(&mut self, simd: S, y: usize) -> VeilRow<'_>;
}

/// A value for each column of a tile, with room for a vector to stick out.
pub type Line = [f32; TILE + LANES];

/// A row of light, some way between two others.
#[derive(Clone, Copy)]
pub struct VeilRow<'a> {
    /// Each channel of the first,
    pub above: &'a [Line; 4],
    /// and what it rises by to the second.
    pub rise: &'a [Line; 4],
    /// How far it is from the first, from 0 to 1.
    pub fraction: f32,
}

impl VeilRow<'_> {
    /// Screens the light from column `x` on onto `pixels`.
    #[inline(always)]
    fn screen<S: Simd>(&self, mut pixels: EightPixels<S>, x: usize) -> EightPixels<S> {
        for (channel, value) in pixels.iter_mut().enumerate() {
            let above = f32x8::from_slice(value.simd, &self.above[channel][x..x + LANES]);
            let rise = f32x8::from_slice(value.simd, &self.rise[channel][x..x + LANES]);
            *value += (above + rise * self.fraction) * (1.0 - *value);
        }
        pixels
    }
}

/// Premultiplied sRGB values, as a browser's canvas mixes them.
pub struct Surface {
    channels: [Plane; 4],
    /// Outside these it is the background, whatever the planes hold.
    laid: Runs,
    background: [f32; 4],
    is_dithered: bool,
}

impl Surface {
    /// A surface of any colour.
    pub fn new() -> Self {
        let channels = std::array::from_fn(|_| Plane::new());
        Self { channels, laid: Runs::NONE, background: [0.0; 4], is_dithered: false }
    }

    /// Starts a tile.
    pub fn clear(&mut self, background: Color) {
        let [red, green, blue, alpha] = background.0.map(|channel| channel.clamp(0.0, 1.0));
        self.background = [red * alpha, green * alpha, blue * alpha, alpha];
        self.laid = Runs::NONE;
        self.is_dithered = false;
    }

    /// Says that the tile has slow gradients, which would show bands.
    pub fn dither(&mut self) {
        self.is_dithered = true;
    }

    /// The red, green, blue and opacity planes, to be worked on within `runs`.
    #[inline(always)]
    fn channels(&mut self, runs: &Runs) -> &mut [Plane; 4] {
        for run in runs.without(&self.laid).list().iter() {
            for (plane, value) in self.channels.iter_mut().zip(self.background) {
                plane[run.y][run.x..][..LANES].fill(value);
            }
        }
        self.laid.include(runs);
        &mut self.channels
    }

    /// Keeps what is not `hidden` of each channel of `run`, and then puts `added` on it. Once a
    /// layer has done that for some runs, it has to say so with [`Self::mark_laid`].
    #[inline(always)]
    pub fn blend<S: Simd>(&mut self, run: Run, added: EightPixels<S>, hidden: EightPixels<S>) {
        let simd = added[0].simd;
        let is_laid = self.laid.holds(run);
        for (channel, plane) in self.channels.iter_mut().enumerate() {
            let beneath = if is_laid {
                plane.load(simd, run)
            } else {
                f32x8::splat(simd, self.background[channel])
            };
            plane.store(run, added[channel] + beneath * (1.0 - hidden[channel]));
        }
    }

    /// See [`Self::blend`].
    #[inline(always)]
    pub fn mark_laid(&mut self, runs: &Runs) {
        self.laid.include(runs);
    }

    /// Lays `color` on `patch`, as thickly as `coverage` says.
    #[inline(always)]
    pub fn lay(&mut self, color: Color, coverage: &Plane, patch: &Patch) {
        let [red, green, blue, alpha] = color.0;
        let planes = self.channels(&Runs::of(patch));
        for (plane, ink) in planes.iter_mut().zip([red, green, blue, 1.0]) {
            for row in patch.rows.clone() {
                let covers = &coverage[row][patch.columns.clone()];
                for (value, cover) in plane[row][patch.columns.clone()].iter_mut().zip(covers) {
                    *value += (ink - *value) * (cover * alpha);
                }
            }
        }
    }

    /// Lays on each pixel of `patch` the colour that `paint` gives for its column and its row.
    #[inline(always)]
    pub fn lay_each(&mut self, patch: &Patch, paint: impl Fn(usize, usize) -> Color) {
        let planes = self.channels(&Runs::of(patch));
        for row in patch.rows.clone() {
            for column in patch.columns.clone() {
                let [red, green, blue, alpha] = paint(column, row).0;
                for (plane, ink) in planes.iter_mut().zip([red, green, blue, 1.0]) {
                    let value = &mut plane[row][column];
                    *value += (ink - *value) * alpha;
                }
            }
        }
    }

    /// Screens `veil` onto the whole tile.
    #[inline(always)]
    pub fn screen<S: Simd>(&mut self, simd: S, veil: &mut impl Veil) {
        for y in 0..TILE {
            let veil = veil.row(simd, y);
            for x in (0..TILE).step_by(LANES) {
                let run = Run { x, y };
                let beneath =
                    if self.laid.holds(run) { self.load(simd, run) } else { self.background(simd) };
                let pixels = veil.screen(beneath, x);
                for (plane, values) in self.channels.iter_mut().zip(pixels) {
                    plane.store(run, values);
                }
            }
        }
        self.laid = Runs::ALL;
    }

    /// Replaces the top left of the tile with the means of its squares of `side` pixels.
    #[inline(always)]
    pub fn shrink<S: Simd>(&mut self, simd: S, side: usize) {
        if side == 1 || self.laid.is_empty() {
            return;
        }
        for plane in self.channels(&Runs::ALL) {
            for halving in 1..=side.ilog2() {
                halve(simd, plane, TILE >> halving);
            }
        }
    }

    /// Writes the tile's rows under `veil`, leaving out `overlap` pixels at the top and the left.
    #[inline(always)]
    pub fn store<S: Simd, P: Pixel>(
        &self,
        simd: S,
        veil: Option<&mut impl Veil>,
        rows: &mut [&mut [P]],
        overlap: usize,
    ) {
        // Each arm gets a loop of its own, with no tests of these in it.
        match (veil, self.background[3] == 1.0) {
            (None, _) if self.laid.is_empty() => self.store_background(simd, rows),
            (Some(veil), true) => self.store_rows(simd, Some(veil), true, rows, overlap),
            (veil @ None, true) => self.store_rows(simd, veil, true, rows, overlap),
            (veil, false) => self.store_rows(simd, veil, false, rows, overlap),
        }
    }

    #[inline(always)]
    fn store_background<S: Simd, P: Pixel>(&self, simd: S, rows: &mut [&mut [P]]) {
        let paper = self.background(simd);
        let [paper, ..] = P::pack(paper, self.background[3] == 1.0, f32x8::splat(simd, 0.0));
        for row in rows {
            row.fill(paper);
        }
    }

    #[inline(always)]
    fn store_rows<S: Simd, P: Pixel>(
        &self,
        simd: S,
        mut veil: Option<&mut impl Veil>,
        is_opaque: bool,
        rows: &mut [&mut [P]],
        overlap: usize,
    ) {
        let dither = &*DITHER;
        let background = self.background(simd);
        for (row, y) in rows.iter_mut().zip(overlap..TILE) {
            let noise = f32x8::load_array(simd, dither[y % 8]) * f32::from(self.is_dithered);
            let mut light = None;
            if let Some(veil) = &mut veil {
                light = Some(veil.row(simd, y));
            }
            // Where tiles overlap, the first and the last run stick out of the row.
            let (head, rest) = row.split_at_mut((overlap.wrapping_neg() % LANES).min(row.len()));
            let (whole, tail) = rest.as_chunks_mut::<LANES>();
            let first = overlap.div_ceil(LANES);
            let row = Row { surface: self, veil: light, y, noise, background, is_opaque };
            if !head.is_empty() {
                copy_few(&row.packed(first - 1)[overlap % LANES..], head);
            }
            let last = first + whole.len();
            if self.laid.rows[y] == 0 {
                for (packed, square) in whole.iter_mut().zip(first..TILE / LANES) {
                    *packed = row.packed_over(background, square);
                }
            } else {
                for (packed, square) in whole.iter_mut().zip(first..TILE / LANES) {
                    *packed = row.packed(square);
                }
            }
            if !tail.is_empty() {
                copy_few(&row.packed(last), tail);
            }
        }
    }

    #[inline(always)]
    fn background<S: Simd>(&self, simd: S) -> EightPixels<S> {
        let mut pixels = [f32x8::splat(simd, 0.0); 4];
        for (values, value) in pixels.iter_mut().zip(self.background) {
            *values = f32x8::splat(simd, value);
        }
        pixels
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, run: Run) -> EightPixels<S> {
        let mut pixels = [f32x8::splat(simd, 0.0); 4];
        for (values, plane) in pixels.iter_mut().zip(&self.channels) {
            *values = plane.load(simd, run).max(0.0).min(1.0);
        }
        pixels
    }
}

/// A row of a surface on its way out.
struct Row<'a, S: Simd> {
    surface: &'a Surface,
    veil: Option<VeilRow<'a>>,
    y: usize,
    noise: f32x8<S>,
    background: EightPixels<S>,
    is_opaque: bool,
}

impl<S: Simd> Row<'_, S> {
    /// Its pixels in one square.
    #[inline(always)]
    fn packed<P: Pixel>(&self, square: usize) -> [P; LANES] {
        let run = Run { x: square * LANES % TILE, y: self.y };
        if self.surface.laid.holds(run) {
            self.packed_over(self.surface.load(self.noise.simd, run), square)
        } else {
            self.packed_over(self.background, square)
        }
    }

    #[inline(always)]
    fn packed_over<P: Pixel>(&self, mut pixels: EightPixels<S>, square: usize) -> [P; LANES] {
        if let Some(veil) = self.veil {
            pixels = veil.screen(pixels, square * LANES % TILE);
        }
        P::pack(pixels, self.is_opaque, self.noise)
    }
}

/// Quicker than a call to copy a slice.
#[inline(always)]
fn copy_few<P: Pixel>(from: &[P], to: &mut [P]) {
    for lane in 0..LANES {
        if let (Some(from), Some(to)) = (from.get(lane), to.get_mut(lane)) {
            *to = *from;
        }
    }
}

/// Fills the top left `side` pixels each way with the means of squares of four.
#[inline(always)]
fn halve<S: Simd>(simd: S, plane: &mut Plane, side: usize) {
    for y in 0..side {
        for x in (0..side).step_by(LANES) {
            let first = Run { x: 2 * x, y: 2 * y };
            let left = plane.beside(simd, first, 0, 0) + plane.beside(simd, first, 0, 1);
            let right = plane.beside(simd, first, 8, 0) + plane.beside(simd, first, 8, 1);
            let (even, odd) = left.deinterleave(right);
            plane.store(Run { x, y }, (even + odd) * 0.25);
        }
    }
}
