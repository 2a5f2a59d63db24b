//! Finding the beat in sound, from the past alone.
//!
//! Twice a second, the tempo is taken from the onsets' autocorrelation, and then the phase from the
//! grid of beats that lands on the most accents. Both favour what was found before. If the pulse is
//! faint or its last beats are missing, nothing is reported and the grid runs on.

use super::onsets::{Accents, Grid, Onsets};
use super::phase::shortest_way;
use crate::input::Flux;

/// Readings from one estimate to the next, and before the first.
const INTERVAL: usize = 30;
const WARM_UP: usize = 120;

/// The tempi that are tried by themselves, and the ratio of each to the next.
const SLOWEST_BPM: f64 = 60.0;
const FASTEST_BPM: f64 = 210.0;
const TEMPO_STEP: f64 = 1.004;

/// Half and double tempo fit nearly as well, so those near this are favoured, by a bell curve
/// with this deviation in octaves.
const USUAL_BPM: f64 = 135.0;
const USUAL_OCTAVES: f64 = 0.8;

/// A tempo within this share of the present one is the same, and another must be this much better.
const SAME_TEMPO: f64 = 0.03;
const TEMPO_HYSTERESIS: f64 = 1.2;

/// The same for the phase, in beats.
const SAME_PHASE: f64 = 0.12;
const PHASE_HYSTERESIS: f64 = 1.5;

/// How far the performer's tempo and taps may be from the music's.
const GUIDED_TEMPO: f64 = 0.06;
const GUIDED_PHASE: f64 = 0.2;

/// The performer's word lapses after this many estimates in a row that hear only another pulse.
const GUIDE_PATIENCE: usize = 32;

/// Noise stays below this periodicity, once it has been heard for [`SETTLED`] readings.
const LEAST_PERIODICITY: f64 = 0.06;
const SETTLED: f64 = 960.0;

/// The best of many grids fits noise by less than this.
const LEAST_SIGNIFICANCE: f64 = 4.5;

/// With weaker accents on its last beats, the music is in a break.
const LEAST_ACCENT: f64 = 2.0;

/// The share of a small change of tempo that one estimate makes.
const TEMPO_GAIN: f64 = 0.3;

const PHASE_STEPS: u32 = 64;

/// What the performer has said of the beat.
#[derive(Clone, Copy, Debug)]
struct Guide {
    holds_phase: bool,
    /// Estimates in a row that have heard only another pulse.
    doubts: usize,
}

/// Turns readings of the flux into a grid of beats.
#[derive(Debug, Default)]
pub struct BeatTracker {
    onsets: Onsets,
    grid: Option<Grid>,
    guide: Option<Guide>,
}

impl BeatTracker {
    /// Takes the next reading, and gives the grid if it has just been heard anew.
    pub fn push(&mut self, flux: Flux) -> Option<Grid> {
        self.onsets.push(flux);
        if let Some(grid) = &mut self.grid {
            grid.phase = (grid.phase + grid.period.recip()).fract();
        }
        let count = self.onsets.count();
        if count < WARM_UP || !count.is_multiple_of(INTERVAL) {
            return None;
        }
        let accents = self.onsets.accents();
        let mut heard = self.estimate(&accents, self.guide);
        if let Some(mut guide) = self.guide {
            let is_doubted = heard.is_none() && self.estimate(&accents, None).is_some();
            guide.doubts = if is_doubted { guide.doubts + 1 } else { 0 };
            self.guide = Some(guide).filter(|guide| guide.doubts < GUIDE_PATIENCE);
        }
        if let (Some(heard), Some(old)) = (&mut heard, self.grid)
            && is_near(heard.period, old.period, SAME_TEMPO / 2.0)
        {
            heard.period = old.period + TEMPO_GAIN * (heard.period - old.period);
        }
        self.grid = heard.or(self.grid);
        heard
    }

    /// Looks for the beat only near `grid`'s tempo and, with `holds_phase`, near its beats.
    pub fn guide(&mut self, grid: Grid, holds_phase: bool) {
        self.grid = Some(grid);
        self.guide = Some(Guide { holds_phase, doubts: 0 });
    }

    fn estimate(&self, accents: &Accents, guide: Option<Guide>) -> Option<Grid> {
        let period = self.best_period(guide)?;
        let chance = (SETTLED / self.onsets.count() as f64).sqrt().max(1.0);
        if self.onsets.periodicity(period) < LEAST_PERIODICITY * chance {
            return None;
        }
        let grid = self.best_grid(accents, period, guide)?;
        let is_clear = accents.significance(grid) >= LEAST_SIGNIFICANCE;
        (is_clear && accents.recent(grid) >= LEAST_ACCENT).then_some(grid)
    }

    fn best_period(&self, guide: Option<Guide>) -> Option<f64> {
        let (slowest, fastest) = match self.grid.filter(|_| guide.is_some()) {
            Some(grid) => (grid.bpm() * (1.0 - GUIDED_TEMPO), grid.bpm() * (1.0 + GUIDED_TEMPO)),
            None => (SLOWEST_BPM, FASTEST_BPM),
        };
        let tempi = (0..).map(|step| slowest * TEMPO_STEP.powi(step));
        best(tempi.take_while(|bpm| *bpm <= fastest).map(|bpm| {
            let period = Grid::period_of(bpm);
            let prior = (-0.5 * ((bpm / USUAL_BPM).log2() / USUAL_OCTAVES).powi(2)).exp();
            let is_same = self.grid.is_some_and(|old| is_near(period, old.period, SAME_TEMPO));
            let hysteresis = if is_same { TEMPO_HYSTERESIS } else { 1.0 };
            (period, self.onsets.periodicity(period) * prior * hysteresis)
        }))
    }

    /// The grid that fits best, of those whose period is within a step of `period`.
    fn best_grid(&self, accents: &Accents, period: f64, guide: Option<Guide>) -> Option<Grid> {
        let old =
            self.grid.filter(|old| guide.is_some() || is_near(period, old.period, SAME_TEMPO));
        let holds_phase = guide.is_some_and(|guide| guide.holds_phase);
        let mut candidates = Vec::new();
        for step in 0..PHASE_STEPS {
            let phase = f64::from(step) / f64::from(PHASE_STEPS);
            let shift = old.map_or(1.0, |old| shortest_way(old.phase, phase, 1.0).abs());
            if holds_phase && shift > GUIDED_PHASE {
                continue;
            }
            let hysteresis = if shift < SAME_PHASE { PHASE_HYSTERESIS } else { 1.0 };
            for thirds in -3..=3 {
                let period = period * TEMPO_STEP.powf(f64::from(thirds) / 3.0);
                let grid = Grid { period, phase };
                candidates.push((grid, accents.fit(grid) * hysteresis));
            }
        }
        best(candidates)
    }
}

fn is_near(period: f64, other: f64, share: f64) -> bool {
    (period / other - 1.0).abs() < share
}

/// The candidate with the highest score.
fn best<T>(scored: impl IntoIterator<Item = (T, f64)>) -> Option<T> {
    let highest = scored.into_iter().max_by(|(_, first), (_, second)| first.total_cmp(second));
    highest.map(|(candidate, _)| candidate)
}
