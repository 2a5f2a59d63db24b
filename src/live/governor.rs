//! Choosing how much detail a live frame can afford.

use crate::render::{Painter, Picture};
use crate::scene::{Scene, Size};

/// Seconds that painting may take, which leaves room for the rest of a frame at 60 a second.
const BUDGET: f64 = 0.0135;

/// After full quality: the share of the detail and of the picture's width that each step keeps.
const DRAFTS: [(f64, f64); 7] =
    [(1.0, 1.0), (0.6, 1.0), (0.35, 1.0), (0.35, 0.75), (0.35, 0.5), (0.2, 0.35), (0.1, 0.25)];

/// Quality drops after three slow frames, and is tried a step higher only after many quick ones.
#[derive(Debug, Default)]
pub struct QualityGovernor {
    /// 0 is full quality.
    step: usize,
    slow_frames: usize,
    quick_frames: usize,
}

impl QualityGovernor {
    /// Whether moving frames are at full quality.
    pub fn is_full(&self) -> bool {
        self.step == 0
    }

    /// Paints `scene` for a window of `size`; the picture may be smaller.
    pub fn paint(&self, scene: &Scene, size: Size) -> Picture {
        let Some(&(detail, share)) = self.step.checked_sub(1).map(|step| &DRAFTS[step]) else {
            return scene.draw(size);
        };
        let scaled = |side: usize| (side as f64 * share).round() as usize;
        let mut picture = Picture::new(Size::new(scaled(size.width), scaled(size.height)));
        Painter::draft(scene, picture.size, detail).paint(0, &mut picture.pixels);
        picture
    }

    /// Learns that a frame took `seconds`.
    pub fn note(&mut self, seconds: f64) {
        self.slow_frames = if seconds > BUDGET { self.slow_frames + 1 } else { 0 };
        self.quick_frames = if seconds < 0.5 * BUDGET { self.quick_frames + 1 } else { 0 };
        if self.slow_frames >= 3 || seconds > 8.0 * BUDGET {
            let steps = (seconds / BUDGET).log(2.5).ceil() as usize;
            *self = Self { step: (self.step + steps).min(DRAFTS.len()), ..Self::default() };
        } else if self.quick_frames >= 30 {
            *self = Self { step: self.step.saturating_sub(1), ..Self::default() };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn detail_drops_until_frames_fit_stays_there_and_comes_back() {
        let mut governor = QualityGovernor::default();
        let run = |governor: &mut QualityGovernor, full_seconds: f64| -> Vec<usize> {
            let frame = |_| {
                governor.note(full_seconds * 0.6_f64.powi(governor.step as i32));
                governor.step
            };
            (0..300).map(frame).collect()
        };
        assert_eq!(run(&mut governor, 0.05)[10..], [3; 290]);
        run(&mut governor, 0.004);
        assert!(governor.is_full());
        governor.note(0.03);
        assert!(governor.is_full(), "one hiccup changes nothing");
    }
}
