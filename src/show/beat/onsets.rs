//! The last seconds of onset strength, and how well a tempo or a grid of beats fits them.

use std::collections::VecDeque;

use crate::input::Flux;
use crate::input::sound::READINGS_A_SECOND;

/// How many readings are kept: 16 seconds.
const HISTORY: usize = 960;

/// The longest lag of the autocorrelation, in readings.
const LONGEST_LAG: usize = 400;

/// Over about this many readings are taken the flux's mean, its variance and its autocorrelation,
/// and the fit of a grid.
const MEAN_MEMORY: f32 = 60.0;
const VARIANCE_MEMORY: f32 = 480.0;
const CORRELATION_MEMORY: f32 = 480.0;
const GRID_MEMORY: f32 = 360.0;

/// How much each range says about the beat. Snares and hi-hats are often off it, and the kick seldom.
const RANGE_WEIGHTS: Flux = [3.0, 1.0, 1.0];

/// Evenly spaced beats.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    /// Readings from one to the next.
    pub period: f64,
    /// The share of a period that has passed since the last, at the latest reading.
    pub phase: f64,
}

impl Grid {
    /// The period of a tempo.
    pub fn period_of(bpm: f64) -> f64 {
        60.0 * READINGS_A_SECOND / bpm
    }

    /// Beats a minute.
    pub fn bpm(self) -> f64 {
        60.0 * READINGS_A_SECOND / self.period
    }

    /// How many readings ago each beat fell, for as far back as there is history.
    fn ages(self) -> impl Iterator<Item = f64> {
        let ages = (0..).map(move |beats| (f64::from(beats) + self.phase) * self.period);
        ages.take_while(|age| *age < (HISTORY - 1) as f64)
    }
}

/// Flux as standard scores, so that gain and the balance of the mix do not matter.
#[derive(Debug)]
pub struct Onsets {
    count: usize,
    last_flux: Flux,
    mean: Flux,
    variance: Flux,
    /// The latest first.
    history: VecDeque<Flux>,
    autocorrelation: Vec<f32>,
}

impl Default for Onsets {
    fn default() -> Self {
        Self {
            count: 0,
            last_flux: Flux::default(),
            mean: Flux::default(),
            variance: Flux::default(),
            history: vec![Flux::default(); HISTORY].into(),
            autocorrelation: vec![0.0; LONGEST_LAG + 2],
        }
    }
}

impl Onsets {
    /// Takes the next reading.
    pub fn push(&mut self, flux: Flux) {
        self.count += 1;
        let count = self.count as f32;
        let mut scores = Flux::default();
        for (range, score) in scores.iter_mut().enumerate() {
            // An onset may fall in either of two readings.
            let excess = flux[range] + 0.5 * self.last_flux[range] - self.mean[range];
            self.mean[range] += excess / count.min(MEAN_MEMORY);
            self.variance[range] +=
                (excess * excess - self.variance[range]) / count.min(VARIANCE_MEMORY);
            *score = excess / (self.variance[range].sqrt() + 1e-4);
        }
        self.last_flux = flux;
        self.history.pop_back();
        self.history.push_front(scores);
        for (sum, earlier) in self.autocorrelation.iter_mut().zip(&self.history) {
            let products = std::array::from_fn(|range| scores[range] * earlier[range]);
            *sum += weighted_sum(&products) - *sum / CORRELATION_MEMORY;
        }
    }

    /// How many readings there have been.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The mean autocorrelation at one to four `period`s: 1 for a metronome, and about 0 for noise.
    pub fn periodicity(&self, period: f64) -> f64 {
        let lags = [1.0, 2.0, 3.0, 4.0].map(|beats| beats * period);
        let lags = &lags[..lags.partition_point(|lag| *lag <= LONGEST_LAG as f64)];
        let sum: f64 = lags.iter().map(|lag| interpolate(&self.autocorrelation, *lag)).sum();
        sum / lags.len().max(1) as f64 / f64::from(self.autocorrelation[0]).max(1e-6)
    }

    /// The history as one strength for each reading.
    pub fn accents(&self) -> Accents {
        let mut weight = 1.0;
        let mut accents = Accents { plain: Vec::new(), faded: Vec::new() };
        for scores in &self.history {
            let accent = weighted_sum(scores);
            accents.plain.push(accent);
            accents.faded.push(accent * weight);
            weight -= weight / GRID_MEMORY;
        }
        accents
    }
}

/// How strongly each reading suggests a beat, the latest first.
pub struct Accents {
    plain: Vec<f32>,
    /// The older, the less.
    faded: Vec<f32>,
}

impl Accents {
    /// The sum of the accents on `grid`'s beats, in which recent ones count most.
    pub fn fit(&self, grid: Grid) -> f64 {
        grid.ages().map(|age| interpolate(&self.faded, age)).sum()
    }

    /// By how many standard deviations `grid` fits better than beats at random would.
    pub fn significance(&self, grid: Grid) -> f64 {
        let energy: f32 = self.faded.iter().map(|accent| accent * accent).sum();
        self.fit(grid) / (f64::from(energy) / grid.period).sqrt().max(1e-6)
    }

    /// The median accent on `grid`'s last five beats.
    pub fn recent(&self, grid: Grid) -> f64 {
        let mut accents: Vec<f64> =
            grid.ages().take(5).map(|age| interpolate(&self.plain, age)).collect();
        accents.sort_by(f64::total_cmp);
        accents.get(accents.len() / 2).copied().unwrap_or(0.0)
    }
}

fn weighted_sum(ranges: &Flux) -> f32 {
    ranges.iter().zip(RANGE_WEIGHTS).map(|(value, weight)| value * weight).sum()
}

fn interpolate(values: &[f32], place: f64) -> f64 {
    let (before, after) = (values[place as usize], values[place as usize + 1]);
    f64::from(before) + f64::from(after - before) * place.fract()
}
