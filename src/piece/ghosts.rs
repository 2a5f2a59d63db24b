//! Motion blur and trails. Both come from the sketch's own frames at earlier times, and never from
//! earlier pictures, so they are the same live and offline.

use std::collections::BTreeMap;

use crate::scene::{Frame, Ghost};

const BLUR_SAMPLES: u8 = 8;
const TRAIL_SAMPLES: u8 = 12;

/// Gives each layer of `frame` that asks for them its ghosts. `earlier` gives the frame that many
/// seconds ago.
pub fn add(frame: &mut Frame, fps: f64, earlier: impl Fn(f64) -> Option<Frame>) {
    // By the bits of their age, as layers often share them.
    let mut pasts: BTreeMap<u64, Option<Frame>> = BTreeMap::new();
    let count = frame.layers.len();
    for (at, layer) in frame.layers.iter_mut().enumerate() {
        let blur = (1..BLUR_SAMPLES).map(|sample| {
            let share = 1.0 / f64::from(BLUR_SAMPLES);
            (f64::from(sample) * share * layer.style.blur / fps, share, true)
        });
        let trail = (1..=TRAIL_SAMPLES).map(|sample| {
            let age = f64::from(sample) / f64::from(TRAIL_SAMPLES);
            (age * layer.style.trail, 0.16 * (1.05 - age).powi(2), false)
        });
        for (ago, weight, is_blur) in blur.chain(trail).filter(|(ago, ..)| *ago > 0.0) {
            let past = pasts.entry(ago.to_bits()).or_insert_with(|| earlier(ago));
            // Where monsters have come or gone, there is no telling which was which.
            let then = match past {
                Some(past) if past.layers.len() == count => &past.layers[at],
                _ => &*layer,
            };
            let (monster, mut view) = (then.monster.clone(), then.view.clone());
            view.focus = layer.view.focus;
            layer.ghosts.push(Ghost { monster, view, weight, is_blur });
        }
    }
}
