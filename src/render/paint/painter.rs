//! Making a scene ready for a picture of one size.

use fearless_simd::Level;
use rayon::prelude::*;

use super::pass::{Pass, PassLayer};
use crate::render::look::marks_of;
use crate::render::marks::Marks;
use crate::render::plan::PlacedLayer;
use crate::render::post::{Bloom, ToneMatch};
use crate::render::raster::Pixel;
use crate::render::text::Stencil;
use crate::scene::{Color, Layer, Scene, Size};

/// Density is toned at the picture's size, halved or doubled until its shorter side is near this.
/// A curve that bends would otherwise give each resolution its own tone.
const TONING_SIDE: f64 = 960.0;

/// A scene that can be painted whole or in bands.
pub struct Painter {
    size: Size,
    background: Color,
    layers: Vec<Box<dyn Marks>>,
    stencils: Vec<Stencil>,
    oversampling: usize,
    detail: f64,
    tone_match: Option<ToneMatch>,
    bloom: Option<Bloom>,
    vectors: Level,
}

impl Painter {
    /// At full quality.
    pub fn new(scene: &Scene, size: Size) -> Self {
        Self::with(scene, size, None, Level::new())
    }

    /// For when time is short. The tone is that of the picture's own resolution, and the work
    /// goes down with `detail`, from 1.
    pub fn draft(scene: &Scene, size: Size, detail: f64) -> Self {
        Self::with(scene, size, Some(detail), Level::new())
    }

    /// At full quality, with each set of vector instructions that this processor has.
    #[cfg(test)]
    pub(crate) fn at_every_width(scene: &Scene, size: Size) -> Vec<Self> {
        let levels = [
            Some(Level::baseline()),
            Some(Level::new()),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_sse4_2().map(Level::Sse4_2),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx2().map(Level::Avx2),
        ];
        levels.into_iter().flatten().map(|vectors| Self::with(scene, size, None, vectors)).collect()
    }

    /// Bands that start at multiples of this many rows join into exactly the whole picture.
    pub fn band_step(&self) -> usize {
        self.pass().step()
    }

    /// Fills `pixels` with whole rows of the picture, from row `top` down.
    pub fn paint<P: Pixel>(&self, top: usize, pixels: &mut [P]) {
        self.pass().paint(top, pixels);
    }

    fn with(scene: &Scene, size: Size, draft_detail: Option<f64>, vectors: Level) -> Self {
        let shown: Vec<&Layer> =
            scene.layers.iter().filter(|layer| layer.style.opacity > 0.0).collect();
        let is_toned = shown.iter().any(|layer| layer.style.look.appearance().is_toned(layer));
        // How often the size that is toned has to be doubled to give this one.
        let doublings = if is_toned && draft_detail.is_none() {
            (size.shorter_side() / TONING_SIDE).log2().round().max(-4.0)
        } else {
            0.0
        };
        // A long, thin picture is not worth many times its pixels.
        let can_oversample = size.area() as f64 * 0.25_f64.powf(doublings) < 16e6;
        let oversampling = if can_oversample { 1 << (-doublings) as usize } else { 1 };
        let painted = Size::new(size.width * oversampling, size.height * oversampling);

        let layers = shown.par_iter().map(|layer| {
            marks_of(&PlacedLayer::new(layer, scene.canvas, painted), scene.background)
        });
        let mut painter = Self {
            size,
            background: scene.background,
            layers: layers.collect(),
            stencils: Stencil::of_scene(scene, painted),
            oversampling,
            detail: draft_detail.unwrap_or(1.0),
            tone_match: None,
            bloom: None,
            vectors,
        };
        let would_pale = painter.layers.iter().any(|marks| marks.needs_tone_match());
        if doublings > 0.0 && would_pale && scene.tone_match > 0.0 {
            let amount = scene.tone_match as f32;
            painter.tone_match = Some(painter.tone_match(1.0, doublings as u32, amount));
        }
        painter.bloom = painter.bloom(&shown, painted);
        painter
    }

    /// The tone for the picture at `factor`, from the one that is halved `halvings` times.
    fn tone_match(&self, factor: f64, halvings: u32, amount: f32) -> ToneMatch {
        // Tiles overlap by a square, so a long way is cheaper in two steps.
        let at_once = if halvings > 4 { 4 } else { halvings.min(3) };
        let side = 1 << at_once;
        let factor = factor / side as f64;
        let further = match halvings - at_once {
            0 => None,
            remaining => Some(self.tone_match(factor, remaining, amount)),
        };
        let smaller = Pass { tone_match: further.as_ref(), ..self.smaller_pass(factor) };
        ToneMatch { size: smaller.size, pixels: smaller.picture(), side, amount }
    }

    /// The light that the `shown` layers spill, if any does.
    fn bloom(&self, shown: &[&Layer], painted: Size) -> Option<Bloom> {
        let mut layers = Vec::new();
        for (marks, Layer { style, .. }) in self.layers.iter().zip(shown) {
            if style.has_bloom() {
                let strength = style.look.appearance().bloom(style) as f32;
                layers.push(PassLayer { marks: marks.as_ref(), strength });
            }
        }
        if layers.is_empty() {
            return None;
        }
        let small =
            Pass { layers, background: Color::CLEAR, ..self.smaller_pass(Bloom::scale(painted)) };
        Some(Bloom::new(&small.picture(), small.size))
    }

    /// The monsters alone, `factor` times as large as they were placed.
    fn smaller_pass(&self, factor: f64) -> Pass<'_> {
        let scaled = |side: usize| ((side * self.oversampling) as f64 * factor).ceil() as usize;
        Pass {
            size: Size::new(scaled(self.size.width), scaled(self.size.height)),
            oversampling: 1,
            factor,
            tone_match: None,
            bloom: None,
            stencils: &[],
            ..self.pass()
        }
    }

    fn pass(&self) -> Pass<'_> {
        let layers =
            self.layers.iter().map(|marks| PassLayer { marks: marks.as_ref(), strength: 1.0 });
        Pass {
            layers: layers.collect(),
            background: self.background,
            size: self.size,
            oversampling: self.oversampling,
            factor: 1.0,
            detail: self.detail,
            tone_match: self.tone_match.as_ref(),
            bloom: self.bloom.as_ref(),
            stencils: &self.stencils,
            vectors: self.vectors,
        }
    }
}
