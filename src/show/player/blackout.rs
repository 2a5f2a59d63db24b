//! The fade to black.

use crate::monster::Bounds;
use crate::scene::{Color, Frame, Panel};

const FADE_SECONDS: f64 = 0.25;

/// Whether the lights are out, and how far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Blackout {
    is_on: bool,
    /// How dark it was at the last switch, and when that was.
    darkness: f64,
    since: f64,
}

impl Blackout {
    /// Whether the lights are out, or going.
    pub fn is_on(self) -> bool {
        self.is_on
    }

    /// Starts to fade, from however dark it is.
    pub fn switch(&mut self, is_on: bool, now: f64) {
        *self = Self { is_on, darkness: self.darkness(now), since: now };
    }

    fn darkness(self, now: f64) -> f64 {
        let faded = (now - self.since) / FADE_SECONDS;
        (self.darkness + if self.is_on { faded } else { -faded }).clamp(0.0, 1.0)
    }

    /// `frame`, as dark as it is at `now`.
    pub fn dim(self, mut frame: Frame, now: f64) -> Frame {
        let darkness = self.darkness(now);
        if darkness == 1.0 {
            return Frame::new(frame.canvas, Color::BLACK);
        }
        if darkness > 0.0 {
            // Text lies above every panel.
            frame.labels.clear();
            let color = Color::BLACK.faded(darkness as f32);
            frame.panels.push(Panel { bounds: Bounds::new(0.0, 0.0, 1.0, 1.0), color });
        }
        frame
    }
}
