//! A layer as lines or large dots: strokes with round ends.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8};

use super::plan_strokes::PlanStrokes;
use super::resolution::Resolution;
use super::scratch::TileScratch;
use super::tone::Tone;
use super::traits::{BandMarks, Marks};
use crate::render::plan::Plan;
use crate::render::raster::{Tile, TileBand};
use crate::scene::Draw;

/// Marks that are seen one by one.
pub struct Strokes {
    /// One for each copy of the monster.
    pub plans: Vec<Plan>,
    /// From coverage to colour.
    pub tone: Tone,
    /// Whole segments, or their ends.
    pub draw: Draw,
    /// In pixels.
    pub width: f64,
}

impl Marks for Strokes {
    fn in_band(&self, _: TileBand, resolution: Resolution) -> Box<dyn BandMarks + '_> {
        let strokes = |plan| PlanStrokes::new(plan, self.draw, self.width, resolution);
        Box::new(BandStrokes { copies: self.plans.iter().map(strokes).collect(), tone: &self.tone })
    }
}

struct BandStrokes<'a> {
    copies: Vec<PlanStrokes<'a>>,
    tone: &'a Tone,
}

impl BandMarks for BandStrokes<'_> {
    /// Where the strokes of one copy cross, the fuller one counts. Copies add up.
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch) {
        let TileScratch { surface, light, responses, spare_light, .. } = scratch;
        for copy in &self.copies {
            let weight = copy.plan.weight as f32;
            if light.lit.is_empty() && weight == 1.0 {
                copy.draw(tile, vectors, light);
                continue;
            }
            copy.draw(tile, vectors, spare_light);
            if !spare_light.lit.is_empty() {
                dispatch!(vectors, simd => light.absorb(simd, spare_light, weight));
            }
        }
        if light.lit.is_empty() {
            return;
        }
        // Their mass is coverage, which shows as it is.
        dispatch!(vectors, simd => {
            let lit = light.lit.list();
            for run in lit.iter() {
                responses.cover.store(run, light.sums[3].load(simd, run).min(1.0));
                responses.burn.store(run, f32x8::splat(simd, 0.0));
            }
            self.tone.lay(simd, light, &lit, responses, strength, surface);
        });
    }
}
