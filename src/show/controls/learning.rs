//! Telling from a control's first messages what kind it is.

use std::collections::BTreeMap;

use super::gesture::Gesture;
use crate::fault::{Fault, Result};
use crate::preset::{Binding, Encoding, LOW_HALF_OFFSET, Reading};

/// A lesson ends when its control has rested for this many seconds...
const REST: f64 = 0.6;

/// ...or, while a knob has sent fewer than [`ENOUGH`] messages, for this many...
const LONG_REST: f64 = 1.5;

/// ...or at the latest this many seconds after the first.
const LONGEST_LESSON: f64 = 3.0;

const ENOUGH: usize = 4;
const MOST_GESTURES: usize = 4096;

/// A phone's tilt streams all the time, and counts only once it has changed by this much of gravity.
const DELIBERATE_TILT: f64 = 0.5;

/// The controllers that carry an NRPN.
const NRPN_PARTS: [&str; 4] = ["cc6", "cc38", "cc98", "cc99"];

/// The usual ends of OSC controls that do not go from 0 to 1.
const USUAL_LIMITS: [f64; 6] = [1.0, 127.0, 255.0, 1023.0, 4095.0, 16_383.0];

/// A key or an action that is waiting for its control.
pub struct Lesson {
    target: String,
    gestures: Vec<Gesture>,
    /// When the first and the last of them came.
    times: Option<(f64, f64)>,
    /// Where each axis of a phone's tilt was at first.
    resting_tilt: BTreeMap<String, f64>,
}

/// All that one control sent.
struct Trace<'a> {
    first: &'a Gesture,
    /// Raw, in order.
    numbers: Vec<f64>,
    /// How far its value ranged.
    travel: f64,
}

impl Lesson {
    /// For `target`, as the right side of a binding has it.
    pub fn new(target: String) -> Self {
        Self { target, gestures: Vec::new(), times: None, resting_tilt: BTreeMap::new() }
    }

    /// What is to be bound.
    pub fn target(&self) -> &str {
        &self.target
    }

    /// Whether the target takes a range of values, rather than a press.
    fn is_continuous(&self) -> bool {
        let name = self.target.split(' ').next().unwrap_or_default();
        name.contains('.') || self.target.contains("..")
    }

    /// Takes note of `gesture`.
    pub fn observe(&mut self, gesture: &Gesture, now: f64) {
        let is_meant = if gesture.is_tilt() {
            let rest = *self.resting_tilt.entry(gesture.name.clone()).or_insert(gesture.value);
            (gesture.value - rest).abs() > DELIBERATE_TILT
        } else {
            // The release of a pad that was held says nothing.
            let is_release = gesture.name.starts_with("note") && gesture.value == 0.0;
            !gesture.is_chatter() && !is_release
        };
        if is_meant && self.gestures.len() < MOST_GESTURES {
            self.gestures.push(gesture.clone());
            self.times = Some((self.times.map_or(now, |(first, _)| first), now));
        }
    }

    /// Whether enough has been seen.
    pub fn is_over(&self, now: f64) -> bool {
        let needs_more = self.is_continuous() && self.gestures.len() < ENOUGH;
        let rest = if needs_more { LONG_REST } else { REST };
        self.times.is_some_and(|(first, last)| now >= (last + rest).min(first + LONGEST_LESSON))
    }

    /// The binding of the control that was meant.
    pub fn binding(&self) -> Result<Binding> {
        let mut traces = self.traces();
        if traces.iter().any(|trace| trace.first.name.starts_with("nrpn")) {
            traces.retain(|trace| !NRPN_PARTS.contains(&&*trace.first.name));
        }
        let is_low_half = |low: &Trace<'_>| traces.iter().any(|high| high.is_paired_with(low));
        let mut candidates = traces.iter().filter(|trace| !is_low_half(trace));
        // Of a pad's two axes, or a fader and its touch sensor, the one that moved the most.
        let chosen = match self.is_continuous() {
            true => candidates.rev().max_by(|a, b| a.weight().total_cmp(&b.weight())),
            false => candidates.next(),
        };
        let chosen = chosen.ok_or_else(|| Fault::new("no control has moved"))?;
        let reading = if traces.iter().any(|low| chosen.is_paired_with(low)) {
            Reading::FourteenBit
        } else if let Some(encoding) = chosen.encoding(self.is_continuous()) {
            Reading::Relative(encoding)
        } else {
            chosen.range()
        };
        let binding = format!("{} -> {}", chosen.first.control(), self.target).parse()?;
        Ok(Binding { reading, ..binding })
    }

    /// One for each control, in the order in which they began.
    fn traces(&self) -> Vec<Trace<'_>> {
        let mut traces: Vec<Trace<'_>> = Vec::new();
        for gesture in &self.gestures {
            let is_same = |trace: &Trace<'_>| {
                trace.first.name == gesture.name && trace.first.channel == gesture.channel
            };
            let at = traces.iter().position(is_same).unwrap_or_else(|| {
                traces.push(Trace { first: gesture, numbers: Vec::new(), travel: 0.0 });
                traces.len() - 1
            });
            let trace = &mut traces[at];
            trace.numbers.push(gesture.raw());
            trace.travel = trace.travel.max((gesture.value - trace.first.value).abs());
        }
        traces
    }
}

impl Trace<'_> {
    fn controller(&self) -> Option<u8> {
        self.first.name.strip_prefix("cc")?.parse().ok()
    }

    /// Whether this is the high half of a 14-bit pair, and `low` the other.
    fn is_paired_with(&self, low: &Self) -> bool {
        let high = self.controller().filter(|number| *number < LOW_HALF_OFFSET);
        high.is_some_and(|high| low.controller() == Some(high + LOW_HALF_OFFSET))
            && self.first.channel == low.first.channel
    }

    /// How likely it is to be the knob that was meant.
    fn weight(&self) -> f64 {
        if self.numbers.len() < 3 { -1.0 } else { self.travel }
    }

    /// How it counts clicks, if it is an encoder. A fader sends only when its number changes, but
    /// an encoder repeats a few small ones. So does a button, so where one could be meant an
    /// encoder must have been turned both ways.
    fn encoding(&self, is_continuous: bool) -> Option<Encoding> {
        let repeats = self.numbers.windows(2).filter(|pair| pair[0] == pair[1]).count();
        if repeats == 0 || 4 * repeats < self.numbers.len() - 1 {
            return None;
        }
        let encodings: &[Encoding] = match (self.controller(), self.first.channel) {
            (Some(_), _) => &[Encoding::TwosComplement, Encoding::Offset, Encoding::SignBit],
            (None, None) => &[Encoding::Signed, Encoding::Direction],
            (None, Some(_)) => &[],
        };
        let fits = |encoding: &Encoding| {
            let clicks = || self.numbers.iter().map(|&number| encoding.clicks(number));
            let is_plausible = match encoding {
                Encoding::Direction => self.numbers.iter().all(|it| *it == 0.0 || *it == 1.0),
                Encoding::Signed if !clicks().any(|it| it < 0.0) => false,
                _ => clicks().all(|it| it.fract() == 0.0 && (1.0..16.0).contains(&it.abs())),
            };
            let goes_both_ways = clicks().any(|it| it > 0.0) && clicks().any(|it| it < 0.0);
            is_plausible && (is_continuous || goes_both_ways)
        };
        encodings.iter().copied().find(fits)
    }

    /// The usual range that holds all that it sent.
    fn range(&self) -> Reading {
        let most = self.numbers.iter().fold(0.0_f64, |most, number| most.max(number.abs()));
        let is_signed = self.first.is_tilt() || self.numbers.iter().any(|number| *number < 0.0);
        let usual = USUAL_LIMITS.into_iter().find(|limit| most <= *limit || self.first.is_tilt());
        match usual.unwrap_or(most) {
            _ if self.first.channel.is_some() => Reading::Position,
            limit if is_signed => Reading::Between(-limit, limit),
            1.0 => Reading::Position,
            limit => Reading::Between(0.0, limit),
        }
    }
}
