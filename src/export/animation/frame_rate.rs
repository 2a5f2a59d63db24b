//! Frame rates as fractions.

/// A frame rate as files store it: so many frames in so many seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameRate {
    /// The numerator.
    pub frames: u32,
    /// The denominator.
    pub seconds: u32,
}

impl FrameRate {
    /// The simplest that is nearest to `fps`. 23.98, 29.97 and their kin stand for NTSC's rates.
    pub fn nearest(fps: f64) -> Self {
        let ntsc =
            [24_000, 30_000, 48_000, 60_000, 120_000].map(|frames| Self { frames, seconds: 1001 });
        let meant = ntsc.into_iter().find(|rate| (rate.fps() - fps).abs() < 0.005);
        meant.unwrap_or_else(|| Self::in_sixteen_bits(fps))
    }

    /// The nearest whose parts fit in sixteen bits, as in an APNG.
    pub fn in_sixteen_bits(fps: f64) -> Self {
        let over = |seconds: u32| Self {
            frames: ((fps * f64::from(seconds)).round() as u32).max(1),
            seconds,
        };
        let error = |rate: &Self| (rate.fps() - fps).abs();
        let rates = (1..=1001).map(over).filter(|rate| rate.frames <= u16::MAX.into());
        rates.min_by(|first, second| error(first).total_cmp(&error(second))).unwrap_or(over(1))
    }

    /// Frames in one second.
    pub fn fps(self) -> f64 {
        f64::from(self.frames) / f64::from(self.seconds)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rate_is_its_simplest_fraction_or_ntscs() {
        for (fps, frames, seconds) in [
            (12.5, 25, 2),
            (30.0, 30, 1),
            (30_000.0 / 1001.0, 30_000, 1001),
            (29.97, 30_000, 1001),
            (23.98, 24_000, 1001),
            (119.88, 120_000, 1001),
        ] {
            assert_eq!(FrameRate::nearest(fps), FrameRate { frames, seconds });
        }
    }
}
