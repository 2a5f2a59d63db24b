//! Calm framing for a moving monster.
//!
//! Outlines are sampled on a fixed grid of times. Each is widened to hold its neighbours', and the
//! widened ones are averaged with a bell. The result holds the monster, moves smoothly even where
//! the outline leaps, and depends on the time alone, so any frame can still be drawn by itself.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use crate::monster::Bounds;
use crate::scene::{Frame, FrameLayer};

const SECONDS_BETWEEN_SAMPLES: f64 = 0.2;

/// How many samples each way are held, and then how many are averaged.
const REACH: i64 = 8;

/// A crowd is a grid of small pictures, where calm is not worth thirty more frames a frame.
const MOST_LAYERS: usize = 8;

/// One outline for each layer that wants steadying.
type Outlines = Arc<[Option<Bounds>]>;

/// The framing of one piece.
pub struct Steady {
    spacing: f64,
    samples: Mutex<BTreeMap<i64, Outlines>>,
}

fn wants_steadying(layer: &FrameLayer) -> bool {
    layer.view.steady && layer.view.is_fitted() && layer.view.focus.is_none()
}

impl Steady {
    /// The grid divides `duration`, so that the framing loops with the piece.
    pub fn new(duration: f64) -> Self {
        let spacing = duration / (duration / SECONDS_BETWEEN_SAMPLES).round().max(REACH as f64);
        Self { spacing, samples: Mutex::default() }
    }

    /// Sets the focus of the layers of `frame`, which is the one at `time`.
    pub fn frame(&self, frame: &mut Frame, time: f64, frame_at: impl Fn(f64) -> Option<Frame>) {
        if frame.layers.len() > MOST_LAYERS || !frame.layers.iter().any(wants_steadying) {
            return;
        }
        let position = time / self.spacing;
        let first = position.floor() as i64 - 2 * REACH + 1;
        let samples: Vec<Outlines> =
            (first..first + 4 * REACH).map(|index| self.sample(index, &frame_at)).collect();
        for (at, layer) in frame.layers.iter_mut().enumerate() {
            if !wants_steadying(layer) {
                continue;
            }
            let mut total = 0.0;
            for (index, around) in (first + REACH..).zip(samples.windows(2 * REACH as usize + 1)) {
                let outlines = around.iter().filter_map(|sample| *sample.get(at)?);
                let Some(widened) = outlines.reduce(Bounds::union) else { continue };
                let distance = (position - index as f64) / REACH as f64;
                let weight = (1.0 - distance * distance).powi(2).max(1e-12);
                total += weight;
                let so_far = layer.view.focus.unwrap_or(widened);
                layer.view.focus = Some(so_far.mix(widened, weight / total));
            }
            // The samples know nothing of controllers, which can make the monster larger.
            let outline = layer.outline();
            let core = outline.mix(Bounds::around(outline.centre(), 0.0), 0.05);
            layer.view.focus = layer.view.focus.map(|focus| focus.union(core));
        }
    }

    /// Lets go of the samples, as the frames have changed.
    pub fn forget(&self) {
        self.samples.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    fn sample(&self, index: i64, frame_at: impl Fn(f64) -> Option<Frame>) -> Outlines {
        let samples = || self.samples.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = samples().get(&index) {
            return Arc::clone(known);
        }
        let layers = frame_at(index as f64 * self.spacing).map(|frame| frame.layers);
        let outlines: Outlines = (layers.iter().flatten().take(MOST_LAYERS))
            .map(|layer| wants_steadying(layer).then(|| layer.outline()))
            .collect();
        let mut samples = samples();
        samples.retain(|other, _| other.abs_diff(index) < 256);
        samples.insert(index, Arc::clone(&outlines));
        outlines
    }
}
