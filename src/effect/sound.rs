//! The sound as the images that shaders ask for.
//!
//! A show keeps only the loudness of each band, which is why a take can replay it. So the spectrum
//! is drawn through those, and the wave is a chord with a note for each.

use std::f64::consts::TAU;

/// The middles of the lowest band and the highest, in hertz.
const LOWEST: f64 = 60.0;
const HIGHEST: f64 = 12_000.0;

/// The images are those of a sound with this many samples a second, this many of them at a time.
const SAMPLE_RATE: f64 = 44_100.0;
const WINDOW: f64 = 1024.0;

/// A band at 0 is this many decibels below one at 1.
const RANGE: f64 = 54.0;

/// From 0 Hz on the left to half the sample rate on the right.
pub fn spectrum(bands: &[f32], columns: usize) -> Vec<[u8; 4]> {
    let last = bands.len().saturating_sub(1);
    let band = |index: usize| f64::from(bands.get(index.min(last)).copied().unwrap_or(0.0));
    let column = |index: usize| {
        let hertz = (index as f64 + 0.5) / columns as f64 * SAMPLE_RATE / 2.0;
        let place = ((hertz / LOWEST).log(HIGHEST / LOWEST) * last as f64).max(0.0);
        let (below, above) = (band(place as usize), band(place as usize + 1));
        grey(below + (above - below) * place.fract())
    };
    (0..columns).map(column).collect()
}

/// About ½, as it stands at `time`.
pub fn wave(bands: &[f32], columns: usize, time: f64) -> Vec<[u8; 4]> {
    let column = |index: usize| {
        let time = time + index as f64 / columns as f64 * WINDOW / SAMPLE_RATE;
        let mut sample = 0.0;
        for (number, &loudness) in bands.iter().enumerate().filter(|(_, it)| **it > 0.0) {
            let hertz = LOWEST * (HIGHEST / LOWEST).powf(number as f64 / (bands.len() - 1) as f64);
            let amplitude = 10_f64.powf((f64::from(loudness) - 1.0) * RANGE / 20.0);
            sample += amplitude * (TAU * hertz * time).sin();
        }
        grey(0.5 + 0.5 * sample)
    };
    (0..columns).map(column).collect()
}

fn grey(level: f64) -> [u8; 4] {
    let byte = (255.0 * level).round() as u8;
    [byte, byte, byte, 255]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bass_is_on_the_left_and_swings_slowly_and_silence_is_flat() {
        let bass = [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        let columns = spectrum(&bass, 256);
        assert_eq!([columns[0][0], columns[4][0], columns[255][0]], [255, 0, 0]);
        // A quarter of a turn at 60 Hz is 184 samples.
        assert_eq!([0, 184, 551].map(|at| wave(&bass, 1024, 0.0)[at][0]), [128, 255, 0]);
        assert_eq!(wave(&[0.0; 8], 4, 1.0), [[128, 128, 128, 255]; 4]);
    }
}
