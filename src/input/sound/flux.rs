//! Spectral flux: how much the spectrum has risen since the last reading. Drums make it peak.

use std::f32::consts::PI;

use num_complex::Complex32;
use symphonia::core::dsp::fft::Fft;

use crate::input::Flux;

/// About how many seconds each spectrum looks back.
const WINDOW_SECONDS: f64 = 0.023;

/// The spectrum is summed in this many bands, evenly spaced in pitch between two frequencies.
const BANDS: usize = 32;
const LOWEST_HZ: f64 = 43.0;
const HIGHEST_HZ: f64 = 14_000.0;

/// Where the second and the third range of a [`Flux`] begin.
const RANGE_HZ: [f64; 2] = [150.0, 2200.0];

/// The latest samples of each channel, and the last spectrum.
pub struct FluxMeter {
    fft: Fft,
    window: Vec<f32>,
    /// A ring for each channel; `oldest` is the place of the next frame.
    rings: Vec<Vec<f32>>,
    oldest: usize,
    spectrum: Vec<Complex32>,
    /// The first bin of each band, and the end of the last.
    edges: [usize; BANDS + 1],
    hz_per_bin: f64,
    last: [f32; BANDS],
}

impl FluxMeter {
    /// For `channels` channels at `rate` frames a second.
    pub fn new(rate: f64, channels: usize) -> Self {
        let length = 1 << (rate * WINDOW_SECONDS).log2().round().clamp(4.0, 14.0) as u32;
        let hz_per_bin = rate / length as f64;
        let mut edges = [1; BANDS + 1];
        for band in 1..=BANDS {
            let hz = LOWEST_HZ * (HIGHEST_HZ / LOWEST_HZ).powf(band as f64 / BANDS as f64);
            let bin = (hz / hz_per_bin).round() as usize;
            edges[band] = bin.max(edges[band - 1] + 1).min(length / 2);
        }
        // Hann's window, scaled so that a full sine gives 1.
        let weight = |at| (PI * at as f32 / length as f32).sin().powi(2) * 4.0 / length as f32;
        Self {
            fft: Fft::new(length),
            window: (0..length).map(weight).collect(),
            rings: vec![Vec::new(); channels],
            oldest: 0,
            spectrum: vec![Complex32::ZERO; length],
            edges,
            hz_per_bin,
            last: [0.0; BANDS],
        }
    }

    /// Takes this frame's sample of `channel`. A channel that is never given costs nothing.
    pub fn push(&mut self, channel: usize, sample: f32) {
        let ring = &mut self.rings[channel];
        if ring.is_empty() {
            ring.resize(self.window.len(), 0.0);
        }
        ring[self.oldest] = sample;
    }

    /// Ends the frame.
    pub fn next_frame(&mut self) {
        self.oldest += 1;
        if self.oldest == self.window.len() {
            self.oldest = 0;
        }
    }

    /// The flux since the last call.
    pub fn read(&mut self) -> Flux {
        // The fourth root lets a quiet hi-hat count beside a loud guitar, at any gain.
        let loudness = self.band_powers().map(|power| power.sqrt().sqrt());
        let mut flux = Flux::default();
        for ((now, last), edge) in loudness.iter().zip(self.last).zip(self.edges) {
            let range = RANGE_HZ.partition_point(|hz| *hz <= edge as f64 * self.hz_per_bin);
            flux[range] += (now - last).max(0.0);
        }
        self.last = loudness;
        flux
    }

    /// The power in each band, in the channel where that is greatest.
    fn band_powers(&mut self) -> [f32; BANDS] {
        let mut powers = [0.0_f32; BANDS];
        for ring in self.rings.iter().filter(|ring| ring.iter().any(|sample| *sample != 0.0)) {
            let samples = ring[self.oldest..].iter().chain(&ring[..self.oldest]);
            for ((bin, sample), weight) in self.spectrum.iter_mut().zip(samples).zip(&self.window) {
                *bin = Complex32::new(sample * weight, 0.0);
            }
            self.fft.fft_inplace(&mut self.spectrum);
            for (power, &[first, end]) in powers.iter_mut().zip(self.edges.array_windows()) {
                *power = power.max(self.spectrum[first..end].iter().map(Complex32::norm_sqr).sum());
            }
        }
        powers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The flux of each fiftieth of a second, as a tone swells for two of them and then stays.
    fn fluxes(rate: usize, hz: f64) -> Vec<Flux> {
        let mut meter = FluxMeter::new(rate as f64, 1);
        let mut fluxes = Vec::new();
        for frame in 1..=rate / 5 {
            let time = frame as f64 / rate as f64;
            let swell = (std::f64::consts::FRAC_PI_2 * (25.0 * time).min(1.0)).sin().powi(2);
            meter.push(0, (swell * (std::f64::consts::TAU * hz * time).sin()) as f32);
            meter.next_frame();
            if frame % (rate / 50) == 0 {
                fluxes.push(meter.read());
            }
        }
        fluxes
    }

    #[test]
    fn a_tone_shows_in_its_own_range_as_it_begins_and_not_while_it_lasts() {
        for rate in [16_000, 44_100, 192_000] {
            for (range, hz) in [50.0, 1000.0, 5000.0].into_iter().enumerate() {
                let fluxes = fluxes(rate, hz);
                let start = fluxes[1];
                assert!(start.iter().all(|flux| *flux <= start[range]), "{rate} {hz}: {start:?}");
                assert!(fluxes[8][range] < 0.05 * start[range], "{rate} {hz}: {fluxes:?}");
            }
        }
    }
}
