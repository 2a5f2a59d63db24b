//! One message from one control.

use std::fmt;

use crate::input::Argument;
use crate::preset::Binding;

/// No control has more values in one message.
const MOST_VALUES: usize = 64;

/// A control, and what it has just said.
#[derive(Clone, Debug, PartialEq)]
pub struct Gesture {
    /// A MIDI control's name or an OSC address. Where a message has several values, each is a
    /// control of its own: `/xy/0` and `/xy/1`.
    pub name: String,
    /// For MIDI, its channel from 1.
    pub channel: Option<u8>,
    /// From 0 to 1 for MIDI; for OSC, as it was sent.
    pub value: f64,
}

impl Gesture {
    /// The numbers in an OSC message. One with no value is a press.
    pub fn of_osc(address: &str, arguments: &[Argument]) -> Vec<Self> {
        let gesture = |name: String, value: f64| Self { name, channel: None, value };
        match arguments {
            [] | [Argument::Nil] => vec![gesture(address.to_owned(), 1.0)],
            [Argument::Number(value)] => vec![gesture(address.to_owned(), *value)],
            _ => {
                let item = |(index, argument): (usize, &Argument)| match argument {
                    Argument::Number(value) => Some(gesture(format!("{address}/{index}"), *value)),
                    _ => None,
                };
                arguments.iter().take(MOST_VALUES).enumerate().filter_map(item).collect()
            }
        }
    }

    /// Whether `binding` listens to this control.
    pub fn drives(&self, binding: &Binding) -> bool {
        let is_named = self.name == binding.control
            || self.name.strip_suffix("/0") == Some(&binding.control)
            || binding.low_half().as_ref() == Some(&self.name);
        is_named && binding.channel.is_none_or(|channel| Some(channel) == self.channel)
    }

    /// The number as it was sent: for most MIDI controls, from 0 to 127.
    pub fn raw(&self) -> f64 {
        if self.channel.is_some() { (self.value * 127.0).round() } else { self.value }
    }

    /// Whether this is what TouchOSC sends unasked: a heartbeat, a touch, or the phone's tilt.
    pub fn is_chatter(&self) -> bool {
        self.name == "/ping" || self.name.ends_with("/z") || self.is_tilt()
    }

    /// Whether this is an axis of a phone's accelerometer.
    pub fn is_tilt(&self) -> bool {
        self.name.starts_with("/accxyz/")
    }

    /// The control, as a binding names it.
    pub fn control(&self) -> String {
        match self.channel {
            Some(channel) => format!("{}@{channel}", self.name),
            None => self.name.clone(),
        }
    }
}

impl fmt::Display for Gesture {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let control: String = self.control().escape_debug().take(48).collect();
        write!(out, "{control} {}", (self.raw() * 1000.0).round() / 1000.0)
    }
}
