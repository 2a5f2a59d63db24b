//! The beat. Whatever is done to the tempo, it never jumps and never runs backward.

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
    /// At `beat` at this `time`.
    pub fn new(beat: f64, bpm: f64, time: f64) -> Self {
        Self { anchor_time: time, anchor_beat: beat, bpm: bpm.clamp(1.0, 1000.0), slide: 0.0 }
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
        let beat = self.beat(time);
        let slide = self.aim(time) - beat + nudge;
        *self = Self { slide: slide.clamp(-4.0, 4.0), ..Self::new(beat, bpm, time) };
    }
}
