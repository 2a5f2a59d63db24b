//! A layer as mass, which is summed in each pixel and then toned.

use fearless_simd::{Level, Simd, dispatch};
use rayon::prelude::*;

use super::cloud_blocks::CloudBlocks;
use super::resolution::Resolution;
use super::scratch::TileScratch;
use super::tone::{Quantity, Tone};
use super::traits::{BinnedMarks, Marks};
use crate::render::plan::Plan;
use crate::render::raster::{Patch, Tile, TileBand};

/// Dots that are too many to tell apart.
pub struct Cloud {
    /// One for each copy of the monster.
    pub plans: Vec<Plan>,
    /// From density to colour.
    pub tone: Tone,
}

impl Marks for Cloud {
    fn bin(&self, band: TileBand, resolution: Resolution) -> Box<dyn BinnedMarks + '_> {
        let copies = self.plans.par_iter().map(|plan| CloudBlocks::new(plan, resolution, band));
        Box::new(BinnedCloud { copies: copies.collect(), tone: &self.tone })
    }

    fn needs_tone_match(&self) -> bool {
        true
    }
}

struct BinnedCloud<'a> {
    copies: Vec<CloudBlocks>,
    tone: &'a Tone,
}

impl BinnedMarks for BinnedCloud<'_> {
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch) {
        dispatch!(vectors, simd => self.paint_with(simd, tile, strength, scratch));
    }
}

impl BinnedCloud<'_> {
    #[inline(always)]
    fn paint_with<S: Simd>(&self, simd: S, tile: Tile, strength: f32, scratch: &mut TileScratch) {
        let TileScratch { surface, layer_light, .. } = scratch;
        // No closures here: they would be compiled without the vector instructions.
        let mut lit: Option<Patch> = None;
        for copy in &self.copies {
            if let Some(patch) = layer_light.splat(simd, copy, tile) {
                lit = Some(match lit {
                    Some(earlier) => patch.union(earlier),
                    None => patch,
                });
            }
        }
        if let Some(patch) = lit {
            self.tone.resolve(layer_light, &patch, Quantity::Density, strength, surface);
        }
    }
}
