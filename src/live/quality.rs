//! The ways in which a live picture is made cheaper. Sharpness goes last.

use std::borrow::Cow;
use std::fmt;

use crate::render::{Painter, Picture};
use crate::scene::{Frame, Ghost, Size};

/// How well moving pictures are painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quality {
    /// The share of the spots, and of the ghosts of a blur or a trail.
    detail: f64,
    /// For how many refreshes each picture stays.
    pub refreshes: u32,
    /// The share of the window's width and height.
    scale: f64,
}

impl Default for Quality {
    fn default() -> Self {
        Self::STEPS[0]
    }
}

impl Quality {
    /// From the best down.
    pub const STEPS: [Self; 9] = [
        Self { detail: 1.0, refreshes: 1, scale: 1.0 },
        Self { detail: 0.6, refreshes: 1, scale: 1.0 },
        Self { detail: 0.35, refreshes: 1, scale: 1.0 },
        Self { detail: 1.0, refreshes: 2, scale: 1.0 },
        Self { detail: 0.35, refreshes: 2, scale: 1.0 },
        Self { detail: 0.35, refreshes: 2, scale: 0.75 },
        Self { detail: 0.35, refreshes: 2, scale: 0.5 },
        Self { detail: 0.2, refreshes: 2, scale: 0.35 },
        Self { detail: 0.1, refreshes: 2, scale: 0.25 },
    ];

    /// Whether its pictures are those of an export.
    pub fn is_exact(self) -> bool {
        self.detail == 1.0 && self.scale == 1.0
    }

    /// About how much of each refresh it takes, if full quality takes 1.
    pub fn cost(self) -> f64 {
        // Spots are about half of a picture's time, and a tenth of it goes by no pixel count.
        let pixels = 0.1 + 0.9 * self.scale * self.scale;
        (0.5 + 0.5 * self.detail) * pixels / f64::from(self.refreshes)
    }

    /// The size of its pictures for a window of `size`.
    pub fn size(self, size: Size) -> Size {
        let scaled = |side: usize| ((side as f64 * self.scale).round() as usize).max(1);
        Size::new(scaled(size.width), scaled(size.height))
    }

    /// Paints `frame` over all of `picture`.
    pub fn paint(self, frame: &Frame, picture: &mut Picture) {
        let mut frame = Cow::Borrowed(frame);
        if self.detail < 1.0 && frame.layers.iter().any(|layer| !layer.ghosts.is_empty()) {
            for layer in &mut frame.to_mut().layers {
                layer.ghosts = thinned(&layer.ghosts, self.detail.recip().round() as usize);
            }
        }
        let prepare = if self.scale == 1.0 { Painter::thinned } else { Painter::draft };
        prepare(&frame, picture.size, self.detail).paint(0, &mut picture.pixels);
    }
}

/// One of each `group` of ghosts in a row, with the weight of them all.
fn thinned(ghosts: &[Ghost], group: usize) -> Vec<Ghost> {
    let kinds = ghosts.chunk_by(|first, second| first.is_blur == second.is_blur);
    let joined = |ghosts: &[Ghost]| Ghost {
        weight: ghosts.iter().map(|ghost| ghost.weight).sum(),
        ..ghosts[(ghosts.len() - 1) / 2].clone()
    };
    kinds.flat_map(|kind| kind.chunks(group)).map(joined).collect()
}

impl fmt::Display for Quality {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.refreshes, self.is_exact()) {
            (1, true) => write!(out, "full quality"),
            (1, false) => write!(out, "thinned"),
            (_, true) => write!(out, "half rate"),
            _ if self.scale == 1.0 => write!(out, "half rate, thinned"),
            _ => write!(out, "half rate, {:.0} % size", 100.0 * self.scale),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::FrameLayer;

    #[test]
    fn each_step_is_cheaper_and_size_goes_after_detail_and_rate() {
        for [better, worse] in Quality::STEPS.array_windows() {
            assert!(worse.cost() < better.cost(), "{worse}");
            assert!(worse.scale == 1.0 || worse.refreshes == 2 && worse.detail < 0.5, "{worse}");
        }
    }

    #[test]
    fn thinned_ghosts_keep_the_light_of_the_blur_and_of_the_trail() {
        let FrameLayer { monster, view, .. } = FrameLayer::default();
        let ghost = |is_blur| Ghost {
            monster: monster.clone(),
            view: view.clone(),
            weight: 0.125,
            is_blur,
        };
        let ghosts = [true, true, true, false, false].map(ghost);
        let kept: Vec<_> =
            thinned(&ghosts, 2).iter().map(|ghost| (ghost.weight, ghost.is_blur)).collect();
        assert_eq!(kept, [(0.25, true), (0.125, true), (0.25, false)]);
    }
}
