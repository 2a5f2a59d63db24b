//! The inputs so far: the mouse, controllers and sound, each as a named number with a past.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// How many seconds of the past are kept, and so how long a smoothing can be.
const MEMORY: f64 = 8.0;

/// More names than this are ignored.
const MAX_SIGNALS: usize = 1024;

/// One signal's changes, and when it last rose from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Track {
    changes: Vec<(f64, f32)>,
    /// Before the first of `changes`.
    struck: Option<f64>,
}

impl Track {
    fn until(&self, now: f64) -> &[(f64, f32)] {
        &self.changes[..self.changes.partition_point(|(time, _)| *time <= now)]
    }

    fn struck(&self, now: f64) -> Option<f64> {
        let changes = self.until(now);
        let rose = (0..changes.len())
            .rfind(|&at| changes[at].1 > 0.0 && (at > 0 && changes[at - 1].1 <= 0.0));
        rose.map(|at| changes[at].0).or(self.struck.filter(|time| *time <= now))
    }

    /// Drops all but the last change before `time`.
    fn forget_before(&mut self, time: f64) {
        self.struck = self.struck(time).or(self.struck);
        self.changes.drain(..self.until(time).len().saturating_sub(1));
    }
}

/// Every signal, as it stands at `now`. Times are on any steady clock.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Signals {
    /// The present.
    pub now: f64,
    #[serde(serialize_with = "write_tracks", deserialize_with = "read_tracks")]
    tracks: Arc<BTreeMap<String, Track>>,
}

fn write_tracks<S: Serializer>(
    tracks: &BTreeMap<String, Track>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    tracks.serialize(serializer)
}

fn read_tracks<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Arc<BTreeMap<String, Track>>, D::Error> {
    BTreeMap::deserialize(deserializer).map(Arc::new)
}

impl Signals {
    /// Notes that `name` has `value` from `time` on. With `forgets`, the distant past is let go.
    pub fn note(&mut self, name: &str, value: f32, time: f64, forgets: bool) {
        let tracks = Arc::make_mut(&mut self.tracks);
        if !tracks.contains_key(name) && tracks.len() < MAX_SIGNALS {
            tracks.insert(
                name.to_owned(),
                Track { changes: Vec::new(), struck: (value > 0.0).then_some(time) },
            );
        }
        let Some(track) =
            tracks.get_mut(name).filter(|it| it.changes.last().is_none_or(|last| last.1 != value))
        else {
            return;
        };
        track.changes.push((time, value));
        if forgets && track.changes[track.changes.len() / 2].0 < time - MEMORY {
            track.forget_before(time - MEMORY);
        }
    }

    /// Only what can still matter, for a picture to remember.
    pub fn trimmed(&self) -> Self {
        let trim = |(name, track): (&String, &Track)| {
            let (recent, first) =
                (track.until(self.now), track.until(self.now - MEMORY).len().saturating_sub(1));
            let struck = track.struck(self.now - MEMORY).or(track.struck);
            (name.clone(), Track { changes: recent[first..].to_vec(), struck })
        };
        Self { now: self.now, tracks: Arc::new(self.tracks.iter().map(trim).collect()) }
    }

    /// Every signal that has a value now, with that value.
    pub(crate) fn values(&self) -> impl Iterator<Item = (&str, f64)> {
        self.tracks.keys().filter_map(|name| Some((name.as_str(), self.value(name)?)))
    }

    /// The parts of an OSC address are joined by dots in a name, and may be asked for with slashes.
    /// The first of a message's values goes by the message's own name.
    fn track(&self, name: &str) -> Option<&Track> {
        self.tracks.get(name).or_else(|| {
            let dotted = name.replace('/', ".");
            self.tracks.get(&dotted).or_else(|| self.tracks.get(dotted.strip_suffix(".0")?))
        })
    }

    /// The value now, if there has been one.
    pub fn value(&self, name: &str) -> Option<f64> {
        Some(self.track(name)?.until(self.now).last()?.1.into())
    }

    /// The value now. Until it has had one, the mouse rests in the middle and all else at 0.
    pub(crate) fn value_or_rest(&self, name: &str) -> f64 {
        self.value(name).unwrap_or(if name.starts_with("mouse_") { 0.5 } else { 0.0 })
    }

    /// The same, smoothed.
    pub(crate) fn smoothed_or_rest(&self, name: &str, seconds: f64) -> f64 {
        self.smoothed(name, seconds).unwrap_or_else(|| self.value_or_rest(name))
    }

    /// The value, following its changes with a lag of about `seconds`.
    pub fn smoothed(&self, name: &str, seconds: f64) -> Option<f64> {
        let changes = self.track(name)?.until(self.now);
        let lag = seconds.clamp(1e-6, MEMORY / 4.0);
        let mut oldest = f64::from(changes.last()?.1);
        // Each value weighs what decays while it lasts; `left` is the weight of all before it.
        let (mut sum, mut left) = (0.0, 1.0);
        for &(time, value) in changes.iter().rev() {
            let before = (-(self.now - time) / lag).exp();
            oldest = value.into();
            sum += oldest * (left - before);
            left = before;
            if left < 1e-3 || time <= self.now - MEMORY {
                break;
            }
        }
        Some(sum + oldest * left)
    }

    /// Seconds since the signal last rose from 0; very many if it never has.
    pub fn since(&self, name: &str) -> f64 {
        self.track(name)
            .and_then(|track| track.struck(self.now))
            .map_or(1e6, |time| self.now - time)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(now: f64, changes: &[(f64, f32)]) -> Signals {
        let mut signals = Signals { now, ..Signals::default() };
        for &(time, value) in changes {
            signals.note("pad", value, time, true);
        }
        signals
    }

    #[test]
    fn only_the_past_counts() {
        let signals = at(2.5, &[(1.0, 0.0), (2.0, 0.5), (3.0, 0.0), (4.0, 1.0)]);
        assert_eq!((signals.value("pad"), signals.since("pad")), (Some(0.5), 0.5));
        assert_eq!((signals.value_or_rest("cc1"), signals.value_or_rest("mouse_x")), (0.0, 0.5));
    }

    #[test]
    fn a_step_is_followed_with_its_lag() {
        let smoothed = at(3.0, &[(0.0, 0.0), (2.5, 1.0)]).smoothed("pad", 0.5).unwrap();
        assert!((smoothed - (1.0 - (-1.0_f64).exp())).abs() < 1e-12);
    }

    #[test]
    fn forgetting_and_trimming_keep_all_that_can_be_read() {
        let mut changes = vec![(0.0, 0.0)];
        changes.extend((1..3000_u16).map(|step| (f64::from(step) / 10.0, f32::from(step % 7 + 1))));
        let signals = at(300.0, &changes);
        let trimmed = signals.trimmed();
        assert!(
            signals.tracks["pad"].changes.len() < 200 && trimmed.tracks["pad"].changes.len() < 90
        );
        assert_eq!([signals.since("pad"), trimmed.since("pad")], [299.9; 2]);
        assert_eq!(trimmed.smoothed("pad", 2.0), signals.smoothed("pad", 2.0));
    }
}
