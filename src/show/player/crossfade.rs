//! A piece that plays on while it fades out.

use std::sync::Arc;

use super::glide::blend_in;
use crate::piece::Piece;
use crate::scene::{Effect, Frame, Outgoing};
use crate::sketch::Moment;
use crate::sketch::motion::ease;

/// A piece on its way out.
pub struct Crossfade {
    /// The piece.
    pub piece: Arc<Piece>,
    /// Where it was as it began to fade.
    pub moment: Moment,
    /// When that was.
    pub start: f64,
    /// How long it takes.
    pub seconds: f64,
}

impl Crossfade {
    /// Whether the piece has gone.
    pub fn is_over(&self, now: f64) -> bool {
        now >= self.start + self.seconds
    }

    /// Mixes it into `frame`, which is the new piece's at `moment`. The two share beat and inputs.
    /// With a `transition` or with effects, it is their pictures that are mixed.
    pub fn apply(&self, frame: &mut Frame, transition: Option<Effect>, moment: Moment, now: f64) {
        let Moment { time, hand, sets, .. } = self.moment.clone();
        let moment = Moment { time: time + now - self.start, hand, sets, ..moment };
        let Ok(mut old) = self.piece.frame(&moment) else { return };
        let share = 1.0 - ease((now - self.start) / self.seconds);
        if transition.is_some() || !frame.effects.is_empty() || !old.effects.is_empty() {
            // A shader has its own easing.
            let progress =
                if transition.is_some() { (now - self.start) / self.seconds } else { 1.0 - share };
            let outgoing = Outgoing { frame: old, progress: progress as f32, transition };
            frame.effects.outgoing = Some(Box::new(outgoing));
            return;
        }
        // Plain ink goes by its own ground, not by the mixed one.
        for Frame { layers, background, .. } in [&mut *frame, &mut old] {
            for layer in layers {
                layer.style.palette = Some(layer.palette_on(*background));
            }
        }
        for layer in &mut frame.layers {
            layer.style.opacity *= 1.0 - share;
        }
        blend_in(frame, old, share);
    }
}
