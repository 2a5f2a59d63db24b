//! The look itself.

use std::cell::RefCell;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::collage::{Collage, Lamp};
use super::pieces::{Pieces, SUNKEN_SHEETS};
use crate::render::look::appearance::Appearance;
use crate::render::marks::{BandMarks, Marks, Resolution, TileScratch};
use crate::render::plan::{PlacedLayer, Purpose};
use crate::render::raster::{Tile, TileBand};
use crate::scene::{Color, Gradient, Palette, Style, mix_linear};

/// Colours between the first sheet's and the last's.
const SHADES: usize = 256;

/// Pieces are sorted by their heights to this fraction of a sheet.
const ORDERS_IN_A_SHEET: f32 = 10.0;

thread_local! {
    static COLLAGE: RefCell<Collage> = RefCell::new(Collage::new());
}

/// The look `relief`.
pub struct ReliefLook;

impl Appearance for ReliefLook {
    fn usual_background(&self) -> Color {
        Color::from_rgb(0xe3d8c0)
    }

    fn usual_palette(&self) -> Option<Palette> {
        Palette::named("lagoon")
    }

    fn marks(&self, placed: &PlacedLayer<'_>, background: Color) -> Box<dyn Marks> {
        let layer = placed.layer;
        let gradient = layer.palette_on(background).gradient();
        let lamp = Lamp::new(layer.extras.light);
        let pieces = |plan| Pieces::new(plan, placed.size, layer.extras.sheets, lamp.reach());
        let stack = placed.stacked(placed.plans(&gradient, Purpose::Construction)).into_iter();
        let moments = stack.map(|(plans, opacity)| {
            (plans.into_par_iter().map(pieces).collect(), opacity * layer.style.total_opacity())
        });
        let shade =
            |step| paper_color(&layer.style, &gradient, step as f64 / (SHADES - 1) as f64).0;
        Box::new(Relief {
            moments: moments.collect(),
            colors: (0..SHADES).map(shade).collect(),
            lamp,
        })
    }
}

/// The colour of the paper at `position`, from 0 for the first sheet to 1 for the last.
pub fn paper_color(style: &Style, gradient: &Gradient, position: f64) -> Color {
    let color = gradient.at(position + style.color_shift);
    let color = mix_linear(color, style.tint.to_linear(), style.tint_amount as f32);
    Color::from_linear(color.map(|channel| channel * style.exposure as f32))
}

struct Relief {
    /// From the bottom up: the copies of each moment, and its opacity.
    moments: Vec<(Vec<Pieces>, f32)>,
    colors: Vec<[f32; 4]>,
    lamp: Lamp,
}

impl Marks for Relief {
    fn in_band(&self, _: TileBand, _: Resolution) -> Box<dyn BandMarks + '_> {
        Box::new(self)
    }
}

impl BandMarks for &Relief {
    fn paint(&self, tile: Tile, strength: f32, vectors: Level, scratch: &mut TileScratch) {
        let mut pieces = Vec::new();
        for (copies, opacity) in &self.moments {
            pieces.clear();
            for copy in copies {
                copy.find(tile.bounds(), &mut pieces);
            }
            if pieces.is_empty() {
                continue;
            }
            let order = in_order(pieces.iter().map(|piece| piece.height));
            let top = copies[0].top();
            COLLAGE.with_borrow_mut(|collage| {
                dispatch!(vectors, simd => {
                    for &number in &order {
                        collage.lay(simd, &pieces[number as usize], self.lamp, tile);
                    }
                    collage.finish(simd, &self.colors, top, self.lamp, opacity * strength, &mut scratch.surface);
                });
            });
        }
    }
}

/// The numbers of `heights`, from the lowest up, by a counting sort.
fn in_order(heights: impl Iterator<Item = f32>) -> Vec<u32> {
    let mut starts = [0; 320];
    let rank = |height: f32| (((height + SUNKEN_SHEETS) * ORDERS_IN_A_SHEET + 0.5) as u16).min(319);
    let ranks: Vec<u16> = heights.map(rank).collect();
    for &rank in &ranks {
        starts[usize::from(rank)] += 1;
    }
    let mut total = 0;
    for start in &mut starts {
        total += std::mem::replace(start, total);
    }
    let mut order = vec![0; ranks.len()];
    for (rank, number) in ranks.into_iter().zip(0..) {
        order[starts[usize::from(rank)]] = number;
        starts[usize::from(rank)] += 1;
    }
    order
}
