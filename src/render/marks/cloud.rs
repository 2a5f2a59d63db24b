//! A layer as mass, which is summed in each pixel and then toned.

use fearless_simd::{Level, dispatch};

use super::cloud_blocks::{CloudBlock, CloudBlocks};
use super::resolution::Resolution;
use super::scratch::TileScratch;
use super::tone::Tone;
use super::tone_match::ToneMatch;
use super::traits::{BandMarks, Marks};
use crate::monster::Bounds;
use crate::render::plan::Plan;
use crate::render::raster::{Tile, TileBand};

/// Dots that are too many to tell apart.
pub struct Cloud {
    /// One for each copy of the monster.
    pub plans: Vec<Plan>,
    /// From density to colour.
    pub tone: Tone,
}

impl Marks for Cloud {
    fn in_band(&self, _: TileBand, resolution: Resolution) -> Box<dyn BandMarks + '_> {
        let copies = self.plans.iter().map(|plan| CloudBlocks::new(plan, resolution));
        let tone_match = resolution.tone_match;
        Box::new(BandCloud { copies: copies.collect(), tone: &self.tone, tone_match })
    }

    fn overlap(&self, resolution: Resolution) -> usize {
        resolution.tone_match.map_or(0, ToneMatch::reach)
    }
}

struct BandCloud<'a> {
    copies: Vec<CloudBlocks<'a>>,
    tone: &'a Tone,
    tone_match: Option<ToneMatch>,
}

impl<'a> BandCloud<'a> {
    fn blocks(&self, area: Bounds) -> Vec<CloudBlock<'a>> {
        let mut blocks = Vec::new();
        for copy in &self.copies {
            copy.find(area.grown(1.0), &mut blocks);
        }
        blocks
    }
}

impl BandMarks for BandCloud<'_> {
    fn spots(&self, area: Bounds) -> usize {
        self.blocks(area).iter().map(|block| block.table.count()).sum()
    }

    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch) {
        let blocks = self.blocks(tile.bounds());
        if blocks.is_empty() {
            return;
        }
        let TileScratch { surface, planes, accumulator, light, responses, spare_light } = scratch;
        let Self { tone, tone_match, .. } = self;
        dispatch!(vectors, simd => for block in &blocks {
            accumulator.splat(simd, block, tile);
        });
        dispatch!(vectors, simd => accumulator.drain(simd, light, tone_match.is_some()));
        dispatch!(vectors, simd => {
            let lit = light.lit.list();
            tone.respond(simd, light, &lit, responses);
            if let Some(tone_match) = tone_match {
                tone_match.apply(simd, &tone.curve, &lit, [light, spare_light], responses, planes);
            }
            let is_print = tone_match.is_some_and(|tone_match| tone_match.doublings > 1);
            tone.color_by_density(simd, light, is_print.then_some(&planes[0]));
            tone.lay(simd, light, &lit, responses, strength, surface);
        });
    }
}
