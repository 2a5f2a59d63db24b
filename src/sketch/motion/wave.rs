//! Shapes that repeat, and shapes that die away.

use std::f64::consts::TAU;

/// An oscillator between 0 and 1. Each starts at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wave {
    /// Up and back, smoothly.
    Sine,
    /// Up and back, at one speed.
    Triangle,
    /// Up, and then from 0 again.
    Saw,
    /// 0 for the first half, and then 1.
    Square,
}

impl Wave {
    /// Its value after this many `cycles`.
    pub fn at(self, cycles: f64) -> f64 {
        let phase = cycles.rem_euclid(1.0);
        match self {
            Self::Sine => 0.5 - 0.5 * (TAU * phase).cos(),
            Self::Triangle => 1.0 - (2.0 * phase - 1.0).abs(),
            Self::Saw => phase,
            Self::Square => f64::from(phase >= 0.5),
        }
    }
}

/// 1 on each whole number of `beats`, falling quickly toward 0.
pub fn pulse(beats: f64) -> f64 {
    (1.0 - beats.rem_euclid(1.0)).powi(4)
}

/// Rises from 0 to 1 in `attack` seconds after something struck `age` seconds ago, and then falls
/// to 0 in `release` seconds.
pub fn envelope(age: f64, attack: f64, release: f64) -> f64 {
    if age < attack {
        return (age / attack).max(0.0);
    }
    (1.0 - (age - attack) / release.max(1e-9)).max(0.0).powi(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn waves_repeat_before_time_0_too() {
        let waves = [Wave::Triangle, Wave::Saw, Wave::Square];
        assert_eq!(waves.map(|wave| wave.at(-0.25)), [0.5, 0.75, 1.0]);
        assert_eq!([Wave::Sine.at(2.5), pulse(-3.0), pulse(0.5)], [1.0, 1.0, 0.0625]);
    }

    #[test]
    fn an_envelope_rises_falls_and_stays_down() {
        let values = [-1.0, 1.0, 2.0, 4.0, 9.0].map(|age| envelope(age, 2.0, 4.0));
        assert_eq!(values, [0.0, 0.5, 1.0, 0.25, 0.0]);
    }
}
