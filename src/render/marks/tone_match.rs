//! Giving a large picture the tone of a smaller one.
//!
//! The finer the pixels, the fewer of them a fractal touches, so a print would come out paler than
//! the screen. Smoothing the density with weights of 1, 2, 1 gives just what a picture of half the
//! size would hold in each place, and so the cover that is wanted there.
//!
//! The first doubling is made up for by thickening the marks, by a pixel at most. Further ones
//! only strengthen them, so the ground stays clean.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::curve::Curve;
use super::light::{Light, Responses};
use crate::render::raster::{Plane, RunList, Runs};

/// The smoothing stops at this many doublings, as tiles have to overlap by its reach.
const MOST_SMOOTHINGS: u32 = 3;

/// How much each of the pixels at its corners counts in a pixel's colour.
const CORNERS_SAY: f32 = 0.04;

/// No mark's odds of covering its pixel grow by more than this, so that dense ink keeps its grain.
const LARGEST_GAIN: f32 = 12.0;

/// How much paper the thinnest pixels of solid ink let through.
const OPENING: f32 = 0.45;

/// How far a picture is from the size at which density is toned.
#[derive(Clone, Copy)]
pub struct ToneMatch {
    /// How often that size is doubled; at least once.
    pub doublings: u32,
    /// How far the tone is matched, from 0 to 1.
    pub amount: f32,
}

impl ToneMatch {
    /// How many pixels away a mark has a say.
    pub fn reach(self) -> usize {
        if self.doublings == 1 { 1 } else { 1 << self.doublings.min(MOST_SMOOTHINGS) }
    }

    /// Changes the cover in `responses`, which has come from `light` through `curve`. The `lit` runs
    /// must reach a pixel beyond the marks. The first of `planes` is left with the smaller
    /// picture's density.
    #[inline(always)]
    pub fn apply<S: Simd>(
        self,
        simd: S,
        curve: &Curve,
        lit: &RunList,
        [light, spare]: [&mut Light; 2],
        responses: &mut Responses,
        planes: &mut [Plane; 3],
    ) {
        let [densities, thickened, _] = planes;
        if self.doublings > 1 {
            densities.fill([0.0; _]);
            thickened.fill([0.0; _]);
        }
        // Smoothing reads beyond the lit runs, and a spare light is dark there.
        let covers = &mut spare.sums[0];
        for run in lit.iter() {
            covers.store(run, responses.cover.load(simd, run));
        }
        for run in lit.iter() {
            let density = light.sums[3].smoothed(simd, run, 1);
            densities.store(run, density);
            let [wanted, _] = curve.at(density);
            let mean = covers.smoothed(simd, run, 1);
            thickened.store(run, self.thickened(covers.load(simd, run), mean, wanted));
        }
        std::mem::swap(&mut responses.cover, thickened);
        spread_colors(simd, lit, light, spare);
        if self.doublings > 1 {
            self.strengthen(simd, curve, lit, &light.sums[3], &mut responses.cover, planes);
        }
    }

    /// Moves `cover` toward 1 by the share that its neighbourhood's `mean` falls short.
    #[inline(always)]
    fn thickened<S: Simd>(self, cover: f32x8<S>, mean: f32x8<S>, wanted: f32x8<S>) -> f32x8<S> {
        let shortfall = (wanted - mean).max(0.0) * self.amount;
        let share = shortfall / (1.0 - mean).max(1e-4);
        cover + (1.0 - cover) * share.min(1.0)
    }

    /// Where the `mean` cover is all but full, a pixel with a small `share` of its neighbourhood's
    /// density lets some paper through. Dense ink would otherwise be flat.
    #[inline(always)]
    fn unclogged<S: Simd>(self, mean: f32x8<S>, share: f32x8<S>) -> f32x8<S> {
        let fullness = (mean * 5.0 - 4.0).max(0.0);
        1.0 - fullness * (1.0 - share.max(0.0) * 0.86).max(0.0) * (OPENING * self.amount)
    }

    /// Multiplies each pixel's odds of being covered by what its neighbourhood's odds fall short.
    #[inline(always)]
    fn strengthen<S: Simd>(
        self,
        simd: S,
        curve: &Curve,
        lit: &RunList,
        masses: &Plane,
        covers: &mut Plane,
        [densities, means, spare]: &mut [Plane; 3],
    ) {
        smooth(simd, covers, 1, means);
        for smoothing in 1..self.doublings.min(MOST_SMOOTHINGS) {
            for plane in [&mut *densities, &mut *means] {
                smooth(simd, plane, 1 << smoothing, spare);
                std::mem::swap(plane, spare);
            }
        }
        for run in lit.iter() {
            let [wanted, _] = curve.at(densities.load(simd, run));
            let mean = means.load(simd, run);
            let gain = (wanted * (1.0 - mean)) / (mean * (1.0 - wanted)).max(1e-12);
            let extra = (gain.max(1.0).min(LARGEST_GAIN) - 1.0) * self.amount;
            let cover = covers.load(simd, run);
            let cover = (cover + cover * extra) / (cover * extra + 1.0);
            let share = masses.load(simd, run) / densities.load(simd, run).max(1e-12);
            covers.store(run, cover * self.unclogged(mean, share));
        }
    }
}

/// Gives each pixel a little of the light at its corners, so that one without mass has a colour.
/// Only the proportions of the sums hold afterwards.
#[inline(always)]
fn spread_colors<S: Simd>(simd: S, lit: &RunList, light: &mut Light, spare: &mut Light) {
    for (from, to) in light.sums.iter_mut().zip(&mut spare.sums) {
        for run in lit.iter() {
            let above = from.beside(simd, run, -1, -1) + from.beside(simd, run, 1, -1);
            let below = from.beside(simd, run, -1, 1) + from.beside(simd, run, 1, 1);
            to.store(run, from.load(simd, run) + (above + below) * CORNERS_SAY);
        }
        for run in lit.iter() {
            from.take(simd, run);
        }
        std::mem::swap(from, to);
    }
}

#[inline(always)]
fn smooth<S: Simd>(simd: S, from: &Plane, distance: isize, to: &mut Plane) {
    for run in Runs::ALL.list().iter() {
        to.store(run, from.smoothed(simd, run, distance));
    }
}
