//! The look itself.

use std::cell::RefCell;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::depth_buffer::{DepthBuffer, DepthScale};
use super::grains::Grains;
use super::heap::Heap;
use super::light_maps::LightMaps;
use super::shading::{Bulk, Lighting, REACH, Shading, Skin};
use crate::render::look::appearance::Appearance;
use crate::render::marks::{BandMarks, CloudBlocks, Curve, Marks, Resolution, TileScratch};
use crate::render::plan::{PlacedLayer, Plan, Purpose};
use crate::render::raster::{Tile, TileBand};
use crate::scene::{Color, Palette};

thread_local! {
    static BUFFER: RefCell<DepthBuffer> = RefCell::new(DepthBuffer::new());
}

/// The look `solid`.
pub struct SolidLook;

impl Appearance for SolidLook {
    fn usual_background(&self) -> Color {
        Color::from_rgb(0x0c0c12)
    }

    fn usual_palette(&self) -> Option<Palette> {
        Palette::named("reef")
    }

    fn marks(&self, placed: &PlacedLayer<'_>, background: Color) -> Box<dyn Marks> {
        let gradient = placed.layer.palette_on(background).gradient();
        let stack = placed.stacked(placed.plans(&gradient, Purpose::Marks)).into_par_iter();
        let bodies = stack.map(|(plans, opacity)| Body::new(plans, opacity, placed)).collect();
        // Thin dust covers its pixel, and a pixel stands higher the denser it is.
        let grain = Curve::new(|density| {
            [1.0 - (-9.0 * density.powf(0.75)).exp(), 2.4 * (1.0 + 6.0 * density).ln()]
                .map(|value| value as f32)
        });
        Box::new(Solid { bodies, grain })
    }
}

struct Solid {
    /// One for each moment, from the bottom up.
    bodies: Vec<Body>,
    /// A flat monster's cover and fine height, by its density.
    grain: Curve,
}

/// All the copies of a monster at one moment.
struct Body {
    plans: Vec<Plan>,
    opacity: f32,
    shading: Shading,
}

impl Body {
    fn new(mut plans: Vec<Plan>, opacity: f32, placed: &PlacedLayer<'_>) -> Self {
        // A ghost is faint by its opacity, and not by its density.
        for plan in &mut plans {
            plan.weight = 1.0;
        }
        let vectors = placed.vectors;
        let grains = Grains::new(&plans, placed.size);
        let (middle, scale) = (grains.middle, grains.scale);
        let light = placed.layer.extras.light;
        let bulk = if plans[0].form.tree.is_flat() {
            Bulk::Heap(dispatch!(vectors, simd => Heap::new(simd, grains, light, vectors)))
        } else {
            Bulk::Maps(LightMaps::new(&grains, light, vectors))
        };
        let lighting = Lighting::new(placed.layer, plans[0].camera.root.length());
        let opacity = opacity * placed.layer.style.total_opacity();
        Self { plans, opacity, shading: Shading { bulk, middle, scale, lighting } }
    }
}

impl Marks for Solid {
    fn in_band(&self, _: TileBand, resolution: Resolution) -> Box<dyn BandMarks + '_> {
        let copies = self.bodies.iter().map(|body| {
            // In space each spot grows into a ball, so fewer do.
            let coarser = Resolution { detail: 0.6 * resolution.detail, ..resolution };
            let blocks = |plan| match body.shading.bulk {
                Bulk::Heap(_) => CloudBlocks::new(plan, resolution),
                Bulk::Maps(_) => CloudBlocks::new(plan, coarser).evenly(),
            };
            body.plans.iter().map(blocks).collect()
        });
        Box::new(BandSolid { solid: self, copies: copies.collect() })
    }

    /// The depth buffer spoils a tile's outermost pixel.
    fn overlap(&self, _: Resolution) -> usize {
        REACH + 1
    }
}

struct BandSolid<'a> {
    solid: &'a Solid,
    /// For each body.
    copies: Vec<Vec<CloudBlocks<'a>>>,
}

impl BandMarks for BandSolid<'_> {
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch) {
        let TileScratch { surface, planes, accumulator, light, spare_light, .. } = scratch;
        let [covers, heights, ..] = &mut spare_light.sums;
        let mut skin = Skin { colors: light, covers, heights };
        for (body, copies) in self.solid.bodies.iter().zip(&self.copies) {
            let mut blocks = Vec::new();
            for copy in copies {
                copy.find(tile.bounds(), &mut blocks);
            }
            if blocks.is_empty() {
                continue;
            }
            match &body.shading.bulk {
                Bulk::Heap(heap) => {
                    dispatch!(vectors, simd => for block in &blocks {
                        accumulator.splat(simd, block, tile);
                    });
                    dispatch!(vectors, simd => accumulator.drain(simd, skin.colors, false));
                    dispatch!(vectors, simd => self.heap_up(simd, heap, &body.shading, tile, &mut skin));
                }
                Bulk::Maps(_) => BUFFER.with_borrow_mut(|buffer| {
                    let scale = DepthScale::new(body.plans[0].camera.root.length());
                    dispatch!(vectors, simd => {
                        for block in &blocks {
                            buffer.splat(simd, block, scale, tile);
                        }
                        buffer.drain(simd, scale, &mut skin);
                    });
                }),
            }
            dispatch!(vectors, simd => body.shading.lay(simd, tile, &mut skin, planes, body.opacity * strength, surface));
        }
    }
}

impl BandSolid<'_> {
    /// Gives the pixels of `skin`, which have their densities, their covers and heights.
    #[inline(always)]
    fn heap_up<S: Simd>(
        &self,
        simd: S,
        heap: &Heap,
        shading: &Shading,
        tile: Tile,
        skin: &mut Skin<'_>,
    ) {
        for run in skin.colors.lit.list().iter() {
            let [cover, grain] = self.solid.grain.at(skin.colors.sums[3].load(simd, run));
            let [x, y] = shading.place(simd, tile, run);
            skin.shape(run, cover, heap.height(x, y) * shading.scale.recip() + grain);
        }
    }
}
