//! Making a frame ready for a picture of one size.

use fearless_simd::Level;
use rayon::prelude::*;

use super::backdrop::Underlay;
use super::pass::{Pass, PassLayer};
use crate::render::marks::{Marks, Resolution, ToneMatch};
use crate::render::plan::{Form, PlacedLayer};
use crate::render::post::Bloom;
use crate::render::raster::{BoundsIndex, Pixel, TILE, TileBand};
use crate::render::text::Stencil;
use crate::scene::{Color, Frame, FrameLayer, Size};

/// Density is toned at the picture's size, halved or doubled until its shorter side is near this.
/// A curve that bends would otherwise give each resolution its own tone.
const TONING_SIDE: f64 = 960.0;

/// The resolution at which density is toned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Toning {
    /// See [`TONING_SIDE`].
    Standard,
    /// The picture's.
    Own,
}

/// A frame that can be painted whole or in bands.
pub struct Painter {
    size: Size,
    background: Color,
    underlay: Option<Underlay>,
    layers: Vec<Box<dyn Marks>>,
    stencils: BoundsIndex<Stencil>,
    oversampling: usize,
    resolution: Resolution,
    bloom: Option<Bloom>,
    vectors: Level,
}

impl Painter {
    /// At full quality.
    pub fn new(frame: &Frame, size: Size) -> Self {
        Self::thinned(frame, size, 1.0)
    }

    /// As sharp and in the same tone, but with more grain: the spots go down with `detail`, from 1.
    pub fn thinned(frame: &Frame, size: Size, detail: f64) -> Self {
        Self::with(frame, size, detail, Toning::Standard, Level::new())
    }

    /// The same in the tone of the picture's own resolution, so that a small one is quick.
    pub fn draft(frame: &Frame, size: Size, detail: f64) -> Self {
        Self::with(frame, size, detail, Toning::Own, Level::new())
    }

    /// At full quality, with each set of vector instructions that this processor has.
    #[cfg(test)]
    pub(crate) fn at_every_width(frame: &Frame, size: Size) -> Vec<Self> {
        let levels = [
            Some(Level::baseline()),
            Some(Level::new()),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_sse4_2().map(Level::Sse4_2),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx2().map(Level::Avx2),
        ];
        levels
            .into_iter()
            .flatten()
            .map(|vectors| Self::with(frame, size, 1.0, Toning::Standard, vectors))
            .collect()
    }

    /// Bands that start at multiples of this many rows join into exactly the whole picture.
    pub fn band_step(&self) -> usize {
        self.pass().step()
    }

    /// Fills `pixels` with whole rows of the picture, from row `top` down.
    pub fn paint<P: Pixel>(&self, top: usize, pixels: &mut [P]) {
        if self.underlay.as_ref().is_none_or(|underlay| underlay.is_covered) {
            self.pass().paint(top, pixels);
        }
        if let Some(underlay) = &self.underlay {
            underlay.paint(self.size, top, pixels);
        }
    }

    /// How many spots its clouds have in the picture.
    pub fn spots(&self) -> usize {
        let band = TileBand { top: 0, columns: 0, rows: 0, step: TILE, overlap: 0 };
        let area = self.size.bounds().scaled(self.oversampling as f64);
        self.layers.iter().map(|marks| marks.in_band(band, self.resolution).spots(area)).sum()
    }

    fn with(frame: &Frame, size: Size, detail: f64, toning: Toning, vectors: Level) -> Self {
        Form::begin_picture();
        let shown: Vec<&FrameLayer> =
            frame.layers.iter().filter(|layer| layer.style.opacity > 0.0).collect();
        let is_toned = shown.iter().any(|layer| layer.appearance().is_toned(layer));
        // How often the size that is toned has to be doubled to give this one.
        let doublings = if is_toned && toning == Toning::Standard {
            (size.shorter_side() / TONING_SIDE).log2().round().max(-4.0)
        } else {
            0.0
        };
        // A long, thin picture is not worth many times its pixels.
        let can_oversample = size.area() as f64 * 0.25_f64.powf(doublings) < 16e6;
        let oversampling = if can_oversample { 1 << (-doublings) as usize } else { 1 };
        let painted = Size::new(size.width * oversampling, size.height * oversampling);

        let layers = shown.par_iter().map(|layer| {
            layer.appearance().marks(
                &PlacedLayer { vectors, ..PlacedLayer::new(layer, frame.canvas, painted) },
                frame.background,
            )
        });
        let tone_match = ToneMatch { doublings: doublings as u32, amount: frame.tone_match as f32 };
        let tone_match = (doublings > 0.0 && frame.tone_match > 0.0).then_some(tone_match);
        let (layers, stencils) =
            rayon::join(|| layers.collect(), || Stencil::of_frame(frame, painted));
        let underlay = frame.backdrop.clone().map(|backdrop| Underlay {
            backdrop,
            ground: frame.background,
            is_covered: !frame.labels.is_empty() || !frame.panels.is_empty(),
        });
        let mut painter = Self {
            size,
            background: if underlay.is_some() { Color::CLEAR } else { frame.background },
            underlay,
            layers,
            stencils,
            oversampling,
            resolution: Resolution {
                factor: 1.0,
                pixels: painted.area() as f64,
                detail,
                tone_match,
            },
            bloom: None,
            vectors,
        };
        painter.bloom = painter.bloom(&shown, painted);
        painter
    }

    /// The light that the `shown` layers spill, if any does.
    fn bloom(&self, shown: &[&FrameLayer], painted: Size) -> Option<Bloom> {
        let mut layers = Vec::new();
        for (marks, layer) in self.layers.iter().zip(shown) {
            if layer.has_bloom() {
                let strength = layer.appearance().bloom(&layer.style) as f32;
                layers.push(PassLayer { marks: marks.as_ref(), strength });
            }
        }
        if layers.is_empty() {
            return None;
        }
        let factor = Bloom::scale(painted);
        let scaled = |side: usize| (side as f64 * factor).ceil() as usize;
        let size = Size::new(scaled(painted.width), scaled(painted.height));
        let pixels = size.area() as f64;
        let small = Pass {
            layers,
            background: Color::CLEAR,
            size,
            oversampling: 1,
            resolution: Resolution { factor, pixels, tone_match: None, ..self.resolution },
            tile_side: 40,
            bloom: None,
            stencils: &BoundsIndex::with_capacity(0),
            vectors: self.vectors,
        };
        Some(Bloom::new(small.picture(), size, self.vectors))
    }

    fn pass(&self) -> Pass<'_> {
        let layers =
            self.layers.iter().map(|marks| PassLayer { marks: marks.as_ref(), strength: 1.0 });
        Pass {
            layers: layers.collect(),
            background: self.background,
            size: self.size,
            oversampling: self.oversampling,
            resolution: self.resolution,
            tile_side: TILE,
            bloom: self.bloom.as_ref(),
            stencils: &self.stencils,
            vectors: self.vectors,
        }
    }
}
