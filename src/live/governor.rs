//! Choosing the quality that live pictures can afford.

use super::quality::Quality;

/// Quality drops when this many of the last eight pictures took longer than they had,
const SLOW_PICTURES: u32 = 4;
/// or at once when one took this many times as long.
const HOPELESS_LOAD: f64 = 12.0;

/// It rises after this many pictures that would have taken no more than this at the better step.
const QUICK_PICTURES: u32 = 30;
const EASY_LOAD: f64 = 0.8;

/// Steps through [`Quality::STEPS`].
#[derive(Debug, Default)]
pub struct QualityGovernor {
    step: usize,
    /// A bit for each of the last eight pictures, set if it was slow.
    slow: u8,
    /// The least load of those.
    least_slow_load: f64,
    quick_pictures: u32,
}

impl QualityGovernor {
    /// The quality of the next picture.
    pub fn quality(&self) -> Quality {
        Quality::STEPS[self.step]
    }

    /// Learns that a picture took `seconds`, on a display that refreshes each `period`.
    pub fn note(&mut self, seconds: f64, period: f64) {
        let quality = self.quality();
        let load = seconds / (period * f64::from(quality.refreshes));
        let cost_at = |step: usize| Quality::STEPS[step].cost() / quality.cost();
        let is_slow = load > 0.95;
        if is_slow && (self.slow == 0 || load < self.least_slow_load) {
            self.least_slow_load = load;
        }
        self.slow = self.slow << 1 | u8::from(is_slow);
        let is_quick = self.step > 0 && load * cost_at(self.step - 1) < EASY_LOAD;
        // One picture that is held up by something else does not undo the count.
        self.quick_pictures =
            if is_quick { self.quick_pictures + 1 } else { self.quick_pictures.saturating_sub(5) };

        let last = Quality::STEPS.len() - 1;
        if self.slow.count_ones() >= SLOW_PICTURES || load > HOPELESS_LOAD {
            let fits = |step: &usize| self.least_slow_load * cost_at(*step) < 0.95;
            *self =
                Self { step: (self.step + 1..last).find(fits).unwrap_or(last), ..Self::default() };
        } else if self.quick_pictures >= QUICK_PICTURES {
            let is_easy = |step: &usize| load * cost_at(*step) < EASY_LOAD;
            *self = Self { step: (0..self.step).find(is_easy).unwrap_or(0), ..Self::default() };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The step after each of 300 pictures that would take `full_seconds` at full quality.
    fn steps(governor: &mut QualityGovernor, full_seconds: f64, period: f64) -> Vec<usize> {
        let picture = |_| {
            let quality = governor.quality();
            governor.note(full_seconds * quality.cost() * f64::from(quality.refreshes), period);
            governor.step
        };
        (0..300).map(picture).collect()
    }

    #[test]
    fn quality_drops_until_pictures_fit_stays_there_and_comes_back() {
        let mut governor = QualityGovernor::default();
        for (full_seconds, wanted) in
            [(0.018, "thinned"), (0.028, "half rate"), (0.1, "half rate, 50 % size")]
        {
            let steps = steps(&mut governor, full_seconds, 1.0 / 60.0);
            assert_eq!(steps[4..], [steps[4]; 296]);
            assert_eq!(governor.quality().to_string(), wanted);
        }
        assert_eq!(steps(&mut governor, 0.004, 1.0 / 60.0)[QUICK_PICTURES as usize], 0);
        governor.note(0.1, 1.0 / 60.0);
        assert_eq!(governor.step, 0, "one hiccup changes nothing");
    }

    #[test]
    fn a_slow_display_leaves_more_time() {
        assert_eq!(steps(&mut QualityGovernor::default(), 0.028, 1.0 / 30.0), [0; 300]);
    }
}
