//! A layer as lines or large dots: strokes with round ends.

use fearless_simd::{Level, dispatch};

use super::resolution::Resolution;
use super::scratch::TileScratch;
use super::stroke_bins::StrokeBins;
use super::tone::{Quantity, Tone};
use super::traits::{BinnedMarks, Marks};
use crate::render::plan::Plan;
use crate::render::raster::{Patch, Tile, TileBand};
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
    fn bin(&self, band: TileBand, resolution: Resolution) -> Box<dyn BinnedMarks + '_> {
        let bin = |plan| StrokeBins::new(plan, self.draw, self.width, resolution, band);
        Box::new(BinnedStrokes { copies: self.plans.iter().map(bin).collect(), tone: &self.tone })
    }
}

struct BinnedStrokes<'a> {
    copies: Vec<StrokeBins<'a>>,
    tone: &'a Tone,
}

impl BinnedMarks for BinnedStrokes<'_> {
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch) {
        dispatch!(vectors, _ => self.paint_inlined(tile, strength, scratch));
    }
}

impl BinnedStrokes<'_> {
    /// Where the strokes of one copy cross, the fuller one counts. Copies add up.
    #[inline(always)]
    fn paint_inlined(&self, tile: Tile, strength: f32, scratch: &mut TileScratch) {
        let TileScratch { surface, layer_light, copy_light, .. } = scratch;
        let mut is_marked = false;
        for copy in self.copies.iter().filter(|copy| copy.touches(tile)) {
            copy.draw(tile, copy_light);
            layer_light.absorb(copy_light, copy.weight);
            is_marked = true;
        }
        if is_marked {
            self.tone.resolve(layer_light, &Patch::WHOLE, Quantity::Coverage, strength, surface);
        }
    }
}
