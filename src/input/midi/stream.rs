//! MIDI bytes as inputs.

use super::clock::MidiClock;
use crate::input::Input;

const SONG_POSITION: u8 = 0xF2;

/// The largest value of two data bytes.
const FULL_14_BITS: u16 = 16_383;

/// One port's stream. Messages may be split anywhere, and may use running status.
#[derive(Debug, Default)]
pub struct MidiStream {
    status: u8,
    /// The first data byte of a message that has two.
    first: Option<u8>,
    clock: MidiClock,
    /// One for each channel.
    nrpns: [Nrpn; 16],
}

impl MidiStream {
    /// The inputs in `bytes`, which arrived at `seconds` on any steady clock.
    pub fn feed(&mut self, bytes: &[u8], seconds: f64) -> Vec<Input> {
        let mut inputs = Vec::new();
        for &byte in bytes {
            // Real-time bytes, from 0xF8, can stand in the middle of any other message.
            match byte {
                0xF8 => inputs.extend(self.clock.tick(seconds).map(Input::Clock)),
                0xFA => self.clock.start(),
                0xFB => self.clock.resume(),
                0xFC => self.clock.stop(),
                0xF9.. => {}
                0x80.. => {
                    self.status = byte;
                    self.first = None;
                }
                data => self.take_data(data, &mut inputs),
            }
        }
        inputs
    }

    fn take_data(&mut self, byte: u8, inputs: &mut Vec<Input>) {
        let kind = if self.status < 0xF0 { self.status & 0xF0 } else { self.status };
        let channel = self.status & 0x0F;
        let mut send = |name: String, value| inputs.push(Input::Control(name, channel + 1, value));
        let value = f64::from(byte) / 127.0;
        match (kind, self.first.take()) {
            (0xC0, _) => send(format!("program{byte}"), 1.0),
            (0xD0, _) => send("pressure".into(), value),
            (0x80..0xF0 | SONG_POSITION, None) => self.first = Some(byte),
            (0x80, Some(note)) => send(format!("note{note}"), 0.0),
            (0x90, Some(note)) => send(format!("note{note}"), value),
            (0xA0, Some(note)) => send(format!("pressure{note}"), value),
            (0xB0, Some(number)) => {
                send(format!("cc{number}"), value);
                let nrpn = &mut self.nrpns[usize::from(channel)];
                if let Some((parameter, value)) = nrpn.change(number, byte) {
                    send(format!("nrpn{parameter}"), value);
                }
            }
            (0xE0, Some(low)) => send("bend".into(), f64::from(joined(byte, low)) / 16_384.0),
            (SONG_POSITION, Some(low)) => self.clock.locate(joined(byte, low).into()),
            _ => {}
        }
    }
}

fn joined(high: u8, low: u8) -> u16 {
    u16::from(high) << 7 | u16::from(low)
}

/// A non-registered parameter: two controllers choose it, and others then give its value.
#[derive(Clone, Copy, Debug, Default)]
struct Nrpn {
    is_chosen: bool,
    parameter: [u8; 2],
    value: u16,
}

impl Nrpn {
    /// The parameter and its value from 0 to 1, if this control change gives it one.
    fn change(&mut self, controller: u8, data: u8) -> Option<(u16, f64)> {
        match controller {
            98 | 99 => {
                self.parameter[usize::from(controller == 98)] = data;
                self.is_chosen = self.parameter != [127, 127];
                return None;
            }
            // A registered parameter takes its place.
            100 | 101 => self.is_chosen = false,
            // Doubled, so that a sender of seven bits reaches both ends.
            6 => self.value = joined(data, data),
            38 => self.value = joined((self.value >> 7) as u8, data),
            _ => return None,
        }
        let [high, low] = self.parameter;
        let value = f64::from(self.value) / f64::from(FULL_14_BITS);
        self.is_chosen.then_some((joined(high, low), value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::ClockEvent;

    fn control(name: &str, channel: u8, value: f64) -> Input {
        Input::Control(name.into(), channel, value)
    }

    #[test]
    fn every_kind_of_control_has_its_name_and_channel() {
        let bytes = [0x92, 60, 127, 0xA2, 60, 127, 0x82, 60, 9, 0xDF, 0, 0xE1, 0, 64, 0xC0, 5];
        assert_eq!(
            MidiStream::default().feed(&bytes, 0.0),
            [
                control("note60", 3, 1.0),
                control("pressure60", 3, 1.0),
                control("note60", 3, 0.0),
                control("pressure", 16, 0.0),
                control("bend", 2, 0.5),
                control("program5", 1, 1.0),
            ]
        );
    }

    #[test]
    fn an_nrpn_joins_its_two_bytes_until_another_parameter_is_chosen() {
        let bytes = [0xB1, 99, 1, 98, 2, 6, 64, 38, 0, 101, 0, 6, 3];
        let mut inputs = MidiStream::default().feed(&bytes, 0.0);
        inputs
            .retain(|input| matches!(input, Input::Control(name, ..) if name.starts_with("nrpn")));
        assert_eq!(inputs[1..], [control("nrpn130", 2, 8192.0 / 16_383.0)]);
    }

    #[test]
    fn song_position_and_continue_reach_the_clock() {
        let inputs = MidiStream::default().feed(&[0xFC, 0xF2, 2, 1, 0xFB, 0xF8], 0.0);
        assert_eq!(inputs, [Input::Clock(ClockEvent::Position(32.5))]);
    }

    #[test]
    fn half_a_message_is_dropped_when_another_begins() {
        let inputs = MidiStream::default().feed(b"\xb0\x07\xb1\x08\x7f", 0.0);
        assert_eq!(inputs, [control("cc8", 2, 1.0)]);
    }
}
