//! What a preset says about being performed: its controllers, and the set that it may be.

use std::fmt;
use std::str::FromStr;

use super::keys;
use crate::fault::{Fault, Result};

/// When an edit or a cue takes effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// At once.
    Now,
    /// On the next beat.
    Beat,
    /// On the next bar of four.
    Bar,
}

/// How one piece gives way to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Transition {
    /// The old monsters turn into the new.
    Morph,
    /// Both play while one fades into the other.
    Crossfade,
    /// At once.
    Cut,
}

/// The `[set]` table.
#[derive(Clone, Debug, PartialEq)]
pub struct Programme {
    /// Files relative to the set, folders of them, or built-ins. With none, this is no set.
    pub presets: Vec<String>,
    /// How many bars each plays, counting round; 0 waits for a cue.
    pub bars: Vec<f64>,
    /// How each gives way.
    pub transition: Transition,
    /// In how many seconds.
    pub seconds: f64,
}

/// What a controller can do besides setting keys.
pub const ACTIONS: [&str; 16] = [
    "next", "previous", "go", "vote", "evolve", "tap", "nudge", "bpm", "record", "poster", "still",
    "blackout", "freeze", "pause", "restart", "undo",
];

/// A key's path, and the indexes after it: `monster.angles.1` is gene 1.
pub fn split_path(path: &str) -> (&str, Vec<usize>) {
    let (mut key, mut indexes) = (path, Vec::new());
    while let Some((before, last)) = key.rsplit_once('.').filter(|(before, _)| before.contains('.'))
        && let Ok(index) = last.parse()
    {
        key = before;
        indexes.insert(0, index);
    }
    (key, indexes)
}

/// One line of `control.midi`: `cc74 -> monster.angles.1 -90..90`, or `note36@10 -> go 2`.
#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    /// The control's name.
    pub control: String,
    /// Its channel from 1, if only one is to count.
    pub channel: Option<u8>,
    /// A key's path, or an action.
    pub target: String,
    /// What follows: a key's range, or an action's argument.
    pub rest: String,
}

impl Binding {
    /// The values that the control's two ends give, if they are written.
    pub fn range(&self) -> Option<(f64, f64)> {
        let number =
            |text: &str| text.trim().parse().ok().filter(|number: &f64| number.is_finite());
        self.rest.split_once("..").and_then(|(low, high)| Some((number(low)?, number(high)?)))
    }
}

impl FromStr for Binding {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let wrong = || {
            Fault::new(format!("`{text}` is not a binding"))
                .fix("write a control, -> and a key or an action, as in \"cc1 -> monster.fill 0..1\" or \"note36 -> next\"")
        };
        let (source, target) = text.split_once("->").ok_or_else(wrong)?;
        let source = source.to_lowercase().replace(' ', "");
        let (control, channel) = match source.split_once('@') {
            Some((control, channel)) => (
                control,
                Some(channel.parse().ok().filter(|it| (1..=16).contains(it)).ok_or_else(wrong)?),
            ),
            None => (&*source, None),
        };
        let is_numbered = |kind: &str| {
            control.strip_prefix(kind).is_some_and(|it| it.parse::<u8>().is_ok_and(|it| it < 128))
        };
        let (target, rest) = target.trim().split_once(' ').unwrap_or((target.trim(), ""));
        let binding = Self {
            control: control.into(),
            channel,
            target: target.into(),
            rest: rest.trim().into(),
        };
        if !target.contains('.') && !ACTIONS.contains(&target) {
            return Err(Fault::unknown("action", target, ACTIONS));
        }
        if target.contains('.') && !target.starts_with("params.") {
            keys::find(split_path(target).0)?;
        }
        let is_control = ["cc", "note", "program"].into_iter().any(is_numbered)
            || ["bend", "pressure"].contains(&control);
        let is_whole =
            !target.contains('.') || binding.rest.is_empty() || binding.range().is_some();
        if is_control && is_whole { Ok(binding) } else { Err(wrong()) }
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let channel = self.channel.map(|channel| format!("@{channel}")).unwrap_or_default();
        out.write_str(
            format!("{}{channel} -> {} {}", self.control, self.target, self.rest).trim_end(),
        )
    }
}
