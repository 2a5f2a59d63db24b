//! The beat. Whatever is done to the tempo, it never jumps and never runs backward.

/// Taps further apart than this many seconds start a new count.
const LONGEST_TAP: f64 = 2.0;

/// The beat as a function of running time.
#[derive(Clone, Copy, Debug)]
pub struct Tempo {
    anchor_time: f64,
    anchor_beat: f64,
    bpm: f64,
    /// Beats that are still to be gained or lost, over about the next two.
    slide: f64,
}

impl Tempo {
    /// Beat 0 at time 0.
    pub fn new(bpm: f64) -> Self {
        Self { anchor_time: 0.0, anchor_beat: 0.0, bpm, slide: 0.0 }
    }

    /// Beats a minute.
    pub fn bpm(self) -> f64 {
        self.bpm
    }

    /// The share of the slide that is left after this many beats. It is slow enough to keep moving.
    fn left(self, beats: f64) -> f64 {
        (-beats.max(0.0) / (2.0 * self.slide.abs()).max(0.5)).exp()
    }

    /// The beat at `time`.
    pub fn beat(self, time: f64) -> f64 {
        let beats = (time - self.anchor_time) * self.bpm / 60.0;
        self.anchor_beat + beats + self.slide * (1.0 - self.left(beats))
    }

    /// Where the beat will be once the slide is done.
    pub fn aim(self, time: f64) -> f64 {
        self.anchor_beat + (time - self.anchor_time) * self.bpm / 60.0 + self.slide
    }

    /// From `time` on, runs at `bpm` and slides by `nudge` more.
    pub fn change(&mut self, bpm: f64, nudge: f64, time: f64) {
        let (beat, slide) = (self.beat(time), self.aim(time) - self.beat(time) + nudge);
        *self = Self {
            anchor_time: time,
            anchor_beat: beat,
            bpm: bpm.clamp(1.0, 1000.0),
            slide: slide.clamp(-4.0, 4.0),
        };
    }
}

/// A run of taps.
#[derive(Debug, Default)]
pub struct Taps(Vec<f64>);

impl Taps {
    /// Counts a tap, and gives the tempo of the last few once there are two.
    pub fn tap(&mut self, now: f64) -> Option<f64> {
        if self.0.last().is_some_and(|last| now - last > LONGEST_TAP) {
            self.0.clear();
        }
        self.0.drain(..self.0.len().saturating_sub(7));
        self.0.push(now);
        let seconds = now - self.0[0];
        (seconds > 0.05).then(|| 60.0 * (self.0.len() - 1) as f64 / seconds)
    }
}
