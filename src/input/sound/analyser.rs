//! Level, bands, onsets and flux from a stream of samples.

use super::channels::Channels;
use super::flux::FluxMeter;
use crate::input::{BANDS, Sound};

/// How often the sound is read.
pub const READINGS_A_SECOND: f64 = 60.0;

/// 0 is this many decibels below a full-scale sine, which is 1.
const RANGE: f32 = 54.0;

/// A rise of this much in loudness over the recent past, averaged over the bands, is an onset.
const ONSET_RISE: f32 = 0.045;

/// A two-pole band-pass filter, and the energy that has come through it.
#[derive(Clone, Copy)]
struct Band {
    gain: f32,
    feedback: [f32; 2],
    memory: [f32; 2],
    energy: f32,
}

impl Band {
    fn new(index: usize, rate: f64) -> Self {
        let centre = (60.0 * 200_f64.powf(index as f64 / (BANDS - 1) as f64)).min(0.45 * rate);
        let (sin, cos) = (std::f64::consts::TAU * centre / rate).sin_cos();
        let width = sin / 4.0;
        let feedback = [-2.0 * cos, 1.0 - width].map(|it| (it / (1.0 + width)) as f32);
        Self { gain: (width / (1.0 + width)) as f32, feedback, memory: [0.0; 2], energy: 0.0 }
    }

    fn filter(&mut self, sample: f32) {
        let Self { gain, feedback, memory, .. } = *self;
        // The trace keeps silence from decaying into slow subnormal numbers.
        let output = gain * sample + memory[0] + 1e-15;
        self.memory = [memory[1] - feedback[0] * output, -gain * sample - feedback[1] * output];
        self.energy += output * output;
    }
}

/// One channel since the last reading.
#[derive(Clone)]
struct Meter {
    bands: [Band; BANDS],
    energy: f32,
}

/// Turns samples into sixty readings a second. The level and each band are those of the channel in
/// which they are loudest, so silent channels and opposed phases take nothing away.
pub struct Analyser {
    frames_per_reading: f64,
    /// One for each channel that is listened to.
    meters: Vec<Option<Meter>>,
    flux: FluxMeter,
    /// The channel of the next sample.
    channel: usize,
    /// Frames since the last reading, and until the next.
    frames: usize,
    frames_left: f64,
    last: Sound,
    recent: [f32; BANDS],
    since_onset: usize,
}

impl Analyser {
    /// For `count` interleaved channels at `rate` frames a second, of which the `chosen` count.
    pub fn new(rate: u32, count: usize, chosen: &Channels) -> Self {
        let rate = f64::from(rate.max(1000));
        let meter =
            Meter { bands: std::array::from_fn(|index| Band::new(index, rate)), energy: 0.0 };
        Self {
            frames_per_reading: rate / READINGS_A_SECOND,
            meters: (0..count.max(1))
                .map(|at| chosen.includes(at).then(|| meter.clone()))
                .collect(),
            flux: FluxMeter::new(rate, count.max(1)),
            channel: 0,
            frames: 0,
            frames_left: rate / READINGS_A_SECOND,
            last: Sound::default(),
            recent: [0.0; BANDS],
            since_onset: usize::MAX,
        }
    }

    /// The seconds into the sound at which the reading with this number, from 0, is complete.
    pub fn time_of(reading: usize) -> f64 {
        (reading + 1) as f64 / READINGS_A_SECOND
    }

    /// Takes one sample, from −1 to 1, and gives a reading when one is due.
    pub fn push(&mut self, sample: f32) -> Option<Sound> {
        let sample = if sample.is_finite() { sample.clamp(-4.0, 4.0) } else { 0.0 };
        if let Some(meter) = &mut self.meters[self.channel] {
            self.flux.push(self.channel, sample);
            meter.energy += sample * sample;
            for band in &mut meter.bands {
                band.filter(sample);
            }
        }
        self.channel += 1;
        if self.channel < self.meters.len() {
            return None;
        }
        self.channel = 0;
        self.flux.next_frame();
        self.frames += 1;
        self.frames_left -= 1.0;
        (self.frames_left <= 0.0).then(|| self.read())
    }

    /// The level and the bands since the last reading, from 0 to 1.
    fn take_loudness(&mut self) -> (f32, [f32; BANDS]) {
        let mut whole = 0.0_f32;
        let mut bands = [0.0_f32; BANDS];
        for meter in self.meters.iter_mut().flatten() {
            whole = whole.max(std::mem::take(&mut meter.energy));
            for (loudest, band) in bands.iter_mut().zip(&mut meter.bands) {
                *loudest = loudest.max(std::mem::take(&mut band.energy));
            }
        }
        let frames = std::mem::take(&mut self.frames) as f32;
        let loudness =
            |energy: f32| (1.0 + 10.0 * (2.0 * energy / frames).log10() / RANGE).clamp(0.0, 1.0);
        (loudness(whole), bands.map(loudness))
    }

    fn read(&mut self) -> Sound {
        self.frames_left += self.frames_per_reading;
        let (level, bands) = self.take_loudness();
        let rises =
            bands.iter().zip(self.recent).map(|(now, recent)| (now - recent - 0.04).max(0.0));
        let is_onset = rises.sum::<f32>() / BANDS as f32 > ONSET_RISE && self.since_onset >= 5;
        self.since_onset = if is_onset { 0 } else { self.since_onset.saturating_add(1) };
        // Quick to rise and slower to fall, as a meter is; in thousandths, to keep takes small.
        let follow = |now: f32, last: f32| (now.max(last - 0.04) * 1000.0).round() / 1000.0;
        self.recent = std::array::from_fn(|at| bands[at].max(self.recent[at] - 0.02));
        let bands = std::array::from_fn(|at| follow(bands[at], self.last.bands[at]));
        let level = follow(level, self.last.level);
        self.last = Sound { level, bands, is_onset, flux: self.flux.read() };
        self.last
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The last reading of a tone that each channel has with its own gain.
    fn reading(gains: &[f32], chosen: &Channels) -> Sound {
        let mut analyser = Analyser::new(48_000, gains.len(), chosen);
        let tone = (0..9600).map(|frame| (frame as f32 * std::f32::consts::TAU / 40.0).sin());
        let samples = tone.flat_map(|sample| gains.iter().map(move |gain| gain * sample));
        samples.filter_map(|sample| analyser.push(sample)).last().unwrap()
    }

    #[test]
    fn silent_channels_and_opposed_phases_change_nothing() {
        let all = Channels::default();
        let mono = reading(&[0.1], &all);
        // 0.1 is 20 dB down.
        assert!((mono.level - (1.0 - 20.0 / RANGE)).abs() < 0.002, "{mono:?}");
        let mut interface = [0.0; 18];
        interface[2..4].fill(0.1);
        assert_eq!([reading(&interface, &all), reading(&[0.1, -0.1], &all)], [mono; 2]);
    }

    #[test]
    fn only_the_chosen_channels_are_heard() {
        let chosen = "2,3".parse().unwrap();
        assert_eq!(reading(&[0.9, 0.0, 0.1, 0.9], &chosen), reading(&[0.1], &Channels::default()));
    }
}
