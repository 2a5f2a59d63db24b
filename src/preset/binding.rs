//! What a MIDI control or an OSC address does.

use std::fmt;
use std::str::FromStr;

use crate::fault::{Fault, Result};

/// What a controller can do besides setting keys.
pub const ACTIONS: [&str; 16] = [
    "next", "previous", "go", "vote", "evolve", "tap", "nudge", "bpm", "record", "poster", "still",
    "blackout", "freeze", "pause", "restart", "undo",
];

/// A 14-bit pair has its low half this many controllers after its high half.
pub const LOW_HALF_OFFSET: u8 = 32;

/// One line of `control.midi` or `control.osc`: `cc74 -> monster.angles.1 -90..90`,
/// `note36@10 -> go 2` or `/1/fader1 -> monster.fill`.
#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    /// The control's name, or its OSC address.
    pub control: String,
    /// Its channel from 1, if only one is to count.
    pub channel: Option<u8>,
    /// What its numbers mean.
    pub reading: Reading,
    /// A key's path, or an action.
    pub target: String,
    /// What follows: a key's range, or an action's argument.
    pub rest: String,
}

/// What a control's numbers mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// Its position: from 0 to 127 in MIDI, and from 0 to 1 in OSC.
    Position,
    /// Its position between these two, in OSC.
    Between(f64, f64),
    /// The high half of its position, of which another MIDI controller has the low half.
    FourteenBit,
    /// How far an endless encoder has been turned.
    Relative(Encoding),
}

/// How an endless encoder counts its clicks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Up from 1, and down from 127.
    TwosComplement,
    /// Either way from 64.
    Offset,
    /// Up from 1 for clockwise, and up from 65 for the other way.
    SignBit,
    /// 1 for clockwise and 0 for the other way.
    Direction,
    /// The clicks themselves.
    Signed,
}

impl Encoding {
    /// Each is written as what it sends for one click up and for one click down.
    const WORDS: [(&str, Self); 5] = [
        ("1/127", Self::TwosComplement),
        ("65/63", Self::Offset),
        ("1/65", Self::SignBit),
        ("1/0", Self::Direction),
        ("1/-1", Self::Signed),
    ];

    /// The clicks, clockwise, that `number` stands for.
    pub fn clicks(self, number: f64) -> f64 {
        match self {
            Self::TwosComplement if number >= 64.0 => number - 128.0,
            Self::SignBit if number >= 64.0 => 64.0 - number,
            Self::Offset => number - 64.0,
            Self::Direction if number <= 0.0 => -1.0,
            Self::Direction => 1.0,
            Self::TwosComplement | Self::SignBit | Self::Signed => number,
        }
    }
}

impl Binding {
    /// The values that the control's two ends give, if they are written.
    pub fn range(&self) -> Option<(f64, f64)> {
        range(&self.rest)
    }

    /// Whether its target is a key, rather than an action.
    pub fn sets_a_key(&self) -> bool {
        self.target.contains('.')
    }

    /// Whether its control is an OSC address.
    pub fn is_osc(&self) -> bool {
        self.control.starts_with('/')
    }

    /// For a 14-bit pair, the control that has the low half.
    pub fn low_half(&self) -> Option<String> {
        let number = numbered(&self.control, "cc").filter(|it| *it < LOW_HALF_OFFSET.into())?;
        let low = number + u16::from(LOW_HALF_OFFSET);
        (self.reading == Reading::FourteenBit).then(|| format!("cc{low}"))
    }

    fn check_control(&self) -> Result<()> {
        let refusal = |fix: &str| Err(Fault::new("this control cannot be read that way").fix(fix));
        let is_below = |kind, limit| numbered(&self.control, kind).is_some_and(|it| it < limit);
        let is_midi = ["cc", "note", "program", "pressure"].iter().any(|kind| is_below(kind, 128))
            || is_below("nrpn", 16_384)
            || ["bend", "pressure"].contains(&&*self.control);
        match self.reading {
            _ if !is_midi && !self.is_osc() => Err(Fault::new("this is no control").fix(
                "use ccN, noteN, programN, nrpnN, bend, pressure, pressureN, or an OSC address",
            )),
            Reading::FourteenBit if self.low_half().is_none() => {
                refusal("name a pair by its high half, from cc0 to cc31")
            }
            Reading::Between(low, high) if is_midi || low == high => {
                refusal("only an OSC address has a range of its own, as in \"/fader 0..127\"")
            }
            _ => Ok(()),
        }
    }

    fn check_target(&self) -> Result<()> {
        if !self.sets_a_key() && !ACTIONS.contains(&&*self.target) {
            return Err(Fault::unknown("action", &self.target, ACTIONS));
        }
        if self.sets_a_key() && !self.rest.is_empty() && self.range().is_none() {
            return Err(
                Fault::new(format!("`{}` is not a range", self.rest)).fix("write LOW..HIGH")
            );
        }
        Ok(())
    }
}

fn numbered(control: &str, kind: &str) -> Option<u16> {
    control.strip_prefix(kind)?.parse().ok()
}

fn range(text: &str) -> Option<(f64, f64)> {
    let number = |text: &str| text.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let (low, high) = text.split_once("..")?;
    Some((number(low)?, number(high)?))
}

/// The control in `source`, and what the words after it say.
fn split_reading(source: &str) -> Result<(&str, Reading)> {
    let Some((before, last)) = source.rsplit_once(' ') else {
        return Ok((source, Reading::Position));
    };
    if let Some(control) = before.trim_end().strip_suffix(" relative") {
        let known = Encoding::WORDS.iter().find(|(word, _)| *word == last);
        let unknown = || Fault::unknown("encoder", last, Encoding::WORDS.map(|(word, _)| word));
        return Ok((control, Reading::Relative(known.ok_or_else(unknown)?.1)));
    }
    Ok(match (last, range(last)) {
        ("relative", _) => (before, Reading::Relative(Encoding::TwosComplement)),
        ("14-bit", _) => (before, Reading::FourteenBit),
        (_, Some((low, high))) => (before, Reading::Between(low, high)),
        _ => (source, Reading::Position),
    })
}

fn split_channel(control: &str) -> Result<(String, Option<u8>)> {
    if control.starts_with('/') {
        return Ok((control.trim_end().to_owned(), None));
    }
    let control = control.to_lowercase().replace(' ', "");
    let Some((name, channel)) = control.split_once('@') else { return Ok((control, None)) };
    match channel.parse() {
        Ok(channel @ 1..=16) => Ok((name.to_owned(), Some(channel))),
        _ => Err(Fault::new(format!("there is no channel {channel}")).fix("use 1 to 16")),
    }
}

impl FromStr for Binding {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let Some((source, target)) = text.split_once("->") else {
            return Err(Fault::new(format!("`{text}` is not a binding")).fix(
                "write a control, -> and a key or an action, as in \"cc1 -> monster.fill 0..1\" or \"note36 -> next\"",
            ));
        };
        let read = || {
            let (control, reading) = split_reading(source.trim())?;
            let (control, channel) = split_channel(control)?;
            let (target, rest) = target.trim().split_once(' ').unwrap_or((target.trim(), ""));
            let (target, rest) = (target.to_owned(), rest.trim().to_owned());
            let binding = Self { control, channel, reading, target, rest };
            binding.check_target()?;
            binding.check_control()?;
            Ok(binding)
        };
        read().map_err(|fault: Fault| fault.about(format_args!("in the binding `{text}`")))
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.control)?;
        if let Some(channel) = self.channel {
            write!(out, "@{channel}")?;
        }
        match self.reading {
            Reading::Position => {}
            Reading::Between(low, high) => write!(out, " {low}..{high}")?,
            Reading::FourteenBit => write!(out, " 14-bit")?,
            Reading::Relative(encoding) => {
                for (word, _) in Encoding::WORDS.iter().filter(|(_, it)| *it == encoding) {
                    write!(out, " relative {word}")?;
                }
            }
        }
        out.write_str(format!(" -> {} {}", self.target, self.rest).trim_end())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_binding_is_written_as_it_was_read() {
        for text in [
            "cc7@3 -> monster.fill 0..1",
            "cc1 14-bit -> monster.angles.0",
            "cc16@1 relative 65/63 -> view.rotate",
            "nrpn300 -> bpm 60..180",
            "pressure60 -> style.bloom",
            "/1/XY/1 -> params.step",
            "/My Fader -1..1 -> view.yaw",
            "/encoder relative 1/0 -> next",
        ] {
            assert_eq!(text.parse::<Binding>().unwrap().to_string(), text);
        }
        assert_eq!(" CC 7 @ 3->go  2".parse::<Binding>().unwrap().to_string(), "cc7@3 -> go 2");
    }

    #[test]
    fn what_is_wrong_with_a_binding_is_named() {
        for (text, complaint) in [
            ("cc128 -> next", "no control"),
            ("cc1@17 -> next", "no channel 17"),
            ("cc40 14-bit -> monster.fill", "cc0 to cc31"),
            ("cc1 0..5 -> monster.fill", "only an OSC address"),
            ("cc1 relative 3 -> monster.fill", "65/63"),
            ("cc1 -> monster.fill high", "not a range"),
            ("cc1 -> nxet", "did you mean `next`"),
        ] {
            let fault = text.parse::<Binding>().unwrap_err().to_string();
            assert!(fault.contains(complaint), "{fault}");
        }
    }

    #[test]
    fn each_encoding_is_named_for_one_click_up_and_one_down() {
        for (word, encoding) in Encoding::WORDS {
            let (up, down) = word.split_once('/').unwrap();
            assert_eq!([up, down].map(|it| encoding.clicks(it.parse().unwrap())), [1.0, -1.0]);
        }
    }
}
