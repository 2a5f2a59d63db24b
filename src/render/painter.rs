//! Making a scene ready for a picture of one size.

use fearless_simd::Level;
use rayon::prelude::*;

use super::bloom::Bloom;
use super::lettering::Stencil;
use super::marks::Marks;
use super::pass::Pass;
use super::retone::Retone;
use super::{Color, Layer, Look, Pixel, Scene, Size};

/// Density is toned at the picture's size, halved or doubled until its shorter side is near this.
/// A curve that bends would otherwise give each resolution its own tone.
const TONING_SIDE: f64 = 960.0;

/// A scene that can be painted whole or in bands.
pub struct Painter {
    size: Size,
    background: Color,
    layers: Vec<Marks>,
    stencils: Vec<(Stencil, Color)>,
    oversampling: usize,
    detail: f64,
    retone: Option<Retone>,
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
    pub fn at_every_width(scene: &Scene, size: Size) -> Vec<Self> {
        let mut levels = vec![Level::baseline(), Level::new()];
        #[cfg(target_arch = "x86_64")]
        levels.extend(
            [Level::new().as_sse4_2().map(Level::Sse4_2), Level::new().as_avx2().map(Level::Avx2)]
                .into_iter()
                .flatten(),
        );
        levels.drain(..).map(|vectors| Self::with(scene, size, None, vectors)).collect()
    }

    fn with(scene: &Scene, size: Size, draft: Option<f64>, vectors: Level) -> Self {
        let shown: Vec<&Layer> =
            scene.layers.iter().filter(|layer| layer.style.opacity > 0.0).collect();
        let is_toned = |layer: &&Layer| {
            layer.monster.depth.is_none()
                || layer.style.ink_on(scene.background).is_none()
                || layer.style.look == Look::Glow
        };
        let doublings = match draft {
            None if shown.iter().any(is_toned) => {
                (size.shorter_side() / TONING_SIDE).log2().round().max(-4.0)
            }
            _ => 0.0,
        };
        // A long, thin picture is not worth many times its pixels.
        let oversampling = if size.area() as f64 * 0.25_f64.powf(doublings) < 16e6 {
            1 << (-doublings) as usize
        } else {
            1
        };
        let painted = Size::new(size.width * oversampling, size.height * oversampling);
        let layers = shown
            .par_iter()
            .map(|layer| Marks::new(layer, scene.background, scene.canvas, painted))
            .collect();
        let stencils = scene.labels.iter().flat_map(|label| {
            let color = label.color.unwrap_or(scene.background.opposite());
            Stencil::of_label(label, painted).into_iter().map(move |stencil| (stencil, color))
        });
        let mut painter = Self {
            size,
            background: scene.background,
            layers,
            stencils: scene
                .panels
                .iter()
                .map(|it| (Stencil::of_panel(it, painted), it.color))
                .chain(stencils)
                .collect(),
            oversampling,
            detail: draft.unwrap_or(1.0),
            retone: None,
            bloom: None,
            vectors,
        };
        let has_cloud = painter.layers.iter().any(|marks| matches!(marks, Marks::Cloud(..)));
        if doublings > 0.0 && has_cloud && scene.tone_match > 0.0 {
            painter.retone = Some(painter.retone(1.0, doublings as u32, scene.tone_match as f32));
        }
        let spill = |layer: &&Layer| {
            if layer.style.look == Look::Glow { layer.style.bloom as f32 } else { 0.0 }
        };
        let glowing: Vec<_> =
            painter.layers.iter().zip(shown.iter().map(spill)).filter(|it| it.1 > 0.0).collect();
        if !glowing.is_empty() {
            let small = Pass {
                layers: glowing,
                background: Color::CLEAR,
                ..painter.smaller_pass(Bloom::scale(painted))
            };
            painter.bloom = Some(Bloom::new(&small.picture(), small.size));
        }
        painter
    }

    /// The tone for the picture at `factor`, from the one that is halved `halvings` times.
    fn retone(&self, factor: f64, halvings: u32, amount: f32) -> Retone {
        // Tiles overlap by a square, so a long way is cheaper in two steps.
        let at_once = if halvings > 4 { 4 } else { halvings.min(3) };
        let (side, factor) = (1 << at_once, factor / f64::from(1 << at_once));
        let further = (halvings > at_once).then(|| self.retone(factor, halvings - at_once, amount));
        let smaller = Pass { retone: further.as_ref(), ..self.smaller_pass(factor) };
        Retone { size: smaller.size, pixels: smaller.picture(), side, amount }
    }

    /// The monsters alone, `factor` times as large as they were placed.
    fn smaller_pass(&self, factor: f64) -> Pass<'_> {
        let scaled = |side: usize| ((side * self.oversampling) as f64 * factor).ceil() as usize;
        let size = Size::new(scaled(self.size.width), scaled(self.size.height));
        Pass {
            size,
            oversampling: 1,
            factor,
            retone: None,
            bloom: None,
            stencils: &[],
            ..self.pass()
        }
    }

    fn pass(&self) -> Pass<'_> {
        let cells_per_pixel = Bloom::scale(self.size) / self.oversampling as f64;
        Pass {
            layers: self.layers.iter().map(|marks| (marks, 1.0)).collect(),
            background: self.background,
            size: self.size,
            oversampling: self.oversampling,
            factor: 1.0,
            detail: self.detail,
            retone: self.retone.as_ref(),
            bloom: self.bloom.as_ref().map(|bloom| (bloom, cells_per_pixel)),
            stencils: &self.stencils,
            vectors: self.vectors,
        }
    }

    /// Bands that start at multiples of this many rows join into exactly the whole picture.
    pub fn band_step(&self) -> usize {
        self.pass().step()
    }

    /// Fills `pixels` with whole rows of the picture, from row `top` down.
    pub fn paint<P: Pixel>(&self, top: usize, pixels: &mut [P]) {
        self.pass().paint(top, pixels);
    }
}
