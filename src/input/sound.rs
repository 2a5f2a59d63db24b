//! Level, bands and onsets from a stream of samples.

use serde::{Deserialize, Serialize};

/// How many bands there are. They are about an octave and a tenth apart, from 60 Hz to 12 kHz.
pub const BANDS: usize = 8;

/// Readings a second.
const RATE: f64 = 60.0;

/// 0 is this many decibels below a full-scale sine, which is 1.
const RANGE: f32 = 54.0;

/// A rise of this much in loudness over the recent past, averaged over the bands, is an onset.
const ONSET_RISE: f32 = 0.045;

/// How the sound is at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sound {
    /// Its loudness, from 0 to 1.
    pub level: f32,
    /// The same for each band, from the lowest.
    pub bands: [f32; BANDS],
    /// Whether a note or a beat has just begun.
    pub is_onset: bool,
}

/// A two-pole band-pass filter.
#[derive(Clone, Copy)]
struct Band {
    gain: f32,
    feedback: [f32; 2],
    memory: [f32; 2],
    energy: f32,
}

/// Turns samples into sixty readings a second.
pub struct Analyser {
    samples_per_reading: f64,
    channels: usize,
    /// The sum and the count of the channels of a frame that is not complete yet.
    partial: (f32, usize),
    bands: [Band; BANDS],
    energy: f32,
    count: usize,
    due: f64,
    last: Sound,
    recent: [f32; BANDS],
    since_onset: usize,
}

impl Analyser {
    /// For `channels` interleaved channels at `rate` samples a second.
    pub fn new(rate: u32, channels: usize) -> Self {
        let rate = f64::from(rate.max(1000));
        let band = |index: usize| {
            let centre = (60.0 * 200_f64.powf(index as f64 / (BANDS - 1) as f64)).min(0.45 * rate);
            let (sin, cos) = (std::f64::consts::TAU * centre / rate).sin_cos();
            let width = sin / 4.0;
            let feedback = [-2.0 * cos, 1.0 - width].map(|it| (it / (1.0 + width)) as f32);
            Band { gain: (width / (1.0 + width)) as f32, feedback, memory: [0.0; 2], energy: 0.0 }
        };
        Self {
            samples_per_reading: rate / RATE,
            channels: channels.max(1),
            partial: (0.0, 0),
            bands: std::array::from_fn(band),
            energy: 0.0,
            count: 0,
            due: rate / RATE,
            last: Sound::default(),
            recent: [0.0; BANDS],
            since_onset: usize::MAX,
        }
    }

    /// The seconds into the sound at which the reading with this number, from 0, is complete.
    pub fn time_of(reading: usize) -> f64 {
        (reading + 1) as f64 / RATE
    }

    /// Takes one sample, from −1 to 1, and gives a reading when one is due.
    pub fn hear(&mut self, sample: f32) -> Option<Sound> {
        let sample = if sample.is_finite() { sample.clamp(-4.0, 4.0) } else { 0.0 };
        self.partial = (self.partial.0 + sample, self.partial.1 + 1);
        if self.partial.1 < self.channels {
            return None;
        }
        let mono = std::mem::take(&mut self.partial).0 / self.channels as f32;
        for Band { gain, feedback, memory, energy } in &mut self.bands {
            // The trace keeps silence from decaying into slow subnormal numbers.
            let output = *gain * mono + memory[0] + 1e-15;
            *memory = [memory[1] - feedback[0] * output, -*gain * mono - feedback[1] * output];
            *energy += output * output;
        }
        (self.energy, self.count, self.due) =
            (self.energy + mono * mono, self.count + 1, self.due - 1.0);
        (self.due <= 0.0).then(|| self.read())
    }

    fn read(&mut self) -> Sound {
        self.due += self.samples_per_reading;
        let count = std::mem::take(&mut self.count) as f32;
        let loudness = |energy: &mut f32| {
            (1.0 + 10.0 * (2.0 * std::mem::take(energy) / count).log10() / RANGE).clamp(0.0, 1.0)
        };
        let (level, bands) = (
            loudness(&mut self.energy),
            self.bands.each_mut().map(|band| loudness(&mut band.energy)),
        );
        let rise = bands
            .iter()
            .zip(self.recent)
            .map(|(now, recent)| (now - recent - 0.04).max(0.0))
            .sum::<f32>()
            / BANDS as f32;
        let is_onset = rise > ONSET_RISE && self.since_onset >= 5;
        self.since_onset = if is_onset { 0 } else { self.since_onset.saturating_add(1) };
        // Quick to rise and slower to fall, as a meter is; in thousandths, to keep takes small.
        let follow = |now: f32, last: f32| (now.max(last - 0.04) * 1000.0).round() / 1000.0;
        self.recent = std::array::from_fn(|at| bands[at].max(self.recent[at] - 0.02));
        let bands = std::array::from_fn(|at| follow(bands[at], self.last.bands[at]));
        self.last = Sound { level: follow(level, self.last.level), bands, is_onset };
        self.last
    }
}
