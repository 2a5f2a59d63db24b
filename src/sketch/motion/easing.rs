//! Ways from one value to another.

use std::f64::consts::PI;
use std::str::FromStr;

use crate::fault::{Fault, Result};

/// A curve from (0, 0) to (1, 1). Scripts name it in lower case, and [`FromStr`] reads that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Easing {
    /// Starts and stops gently.
    #[default]
    Smooth,
    /// At one speed.
    Linear,
    /// Half a cosine.
    Sine,
    /// Starts gently.
    In,
    /// Stops gently.
    Out,
    /// Overshoots, and comes back.
    Back,
}

const NAMES: [(&str, Easing); 6] = [
    ("smooth", Easing::Smooth),
    ("linear", Easing::Linear),
    ("sine", Easing::Sine),
    ("in", Easing::In),
    ("out", Easing::Out),
    ("back", Easing::Back),
];

impl Easing {
    /// How far it has come at `x`. It is 0 before 0, and 1 after 1.
    pub fn at(self, x: f64) -> f64 {
        let x = x.clamp(0.0, 1.0);
        match self {
            Self::Smooth => x * x * (3.0 - 2.0 * x),
            Self::Linear => x,
            Self::Sine => 0.5 - 0.5 * (PI * x).cos(),
            Self::In => x * x * x,
            Self::Out => 1.0 - (1.0 - x).powi(3),
            Self::Back => 1.0 + 2.7 * (x - 1.0).powi(3) + 1.7 * (x - 1.0).powi(2),
        }
    }
}

impl FromStr for Easing {
    type Err = Fault;

    fn from_str(name: &str) -> Result<Self> {
        match NAMES.iter().find(|(known, _)| *known == name) {
            Some((_, easing)) => Ok(*easing),
            None => Err(Fault::unknown("easing", name, NAMES.map(|(known, _)| known))),
        }
    }
}

/// From 0 to 1 as `x` goes from 0 to 1, starting and stopping gently.
pub fn ease(x: f64) -> f64 {
    Easing::Smooth.at(x)
}

/// The value at `time` of `frames`, which are times and values in order of time. It holds the
/// first value before them and the last after them; with no frames it is 0.
pub fn keyframes(time: f64, frames: &[[f64; 2]], easing: Easing) -> f64 {
    for &[[start, from], [end, to]] in frames.array_windows() {
        if (start..end).contains(&time) {
            return from + (to - from) * easing.at((time - start) / (end - start));
        }
    }
    match frames {
        [[start, value], ..] if time < *start => *value,
        [.., [_, value]] => *value,
        [] => 0.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_easing_runs_from_0_to_1_and_stays_there() {
        for (name, easing) in NAMES {
            assert_eq!(name.parse::<Easing>(), Ok(easing));
            assert!(easing.at(-1.0).abs() < 1e-12 && easing.at(7.0) == 1.0, "{name}");
        }
        let quarter_way = NAMES.map(|(_, easing)| (easing.at(0.25) * 1000.0).round());
        assert_eq!(quarter_way, [156.0, 250.0, 146.0, 16.0, 578.0, 817.0]);
    }

    #[test]
    fn keyframes_hold_their_ends_and_jump_where_two_share_a_time() {
        let frames = [[1.0, 10.0], [3.0, 30.0], [3.0, 50.0], [4.0, 60.0]];
        let values = [0.0, 2.0, 3.0, 9.0].map(|time| keyframes(time, &frames, Easing::Linear));
        assert_eq!(values, [10.0, 20.0, 50.0, 60.0]);
    }
}
