//! MIDI bytes as inputs.

use std::collections::VecDeque;

use super::Input;

const TICKS_PER_BEAT: usize = 24;

/// The tempo is fitted to this many ticks, as each one jitters.
const TICKS_REMEMBERED: usize = 3 * TICKS_PER_BEAT;

/// One port's stream. Messages may be split anywhere, and may use running status.
#[derive(Debug, Default)]
pub struct MidiStream {
    status: u8,
    first: Option<u8>,
    ticks: VecDeque<f64>,
    ticks_into_beat: usize,
}

impl MidiStream {
    /// The inputs in `bytes`, which arrived at `seconds` on any steady clock.
    pub fn feed(&mut self, bytes: &[u8], seconds: f64) -> Vec<Input> {
        bytes.iter().filter_map(|&byte| self.next(byte, seconds)).collect()
    }

    fn next(&mut self, byte: u8, seconds: f64) -> Option<Input> {
        // Real-time bytes can stand in the middle of any other message.
        match byte {
            0xF8 => return self.tick(seconds),
            0xFA => {
                self.ticks_into_beat = 0;
                return Some(Input::ClockStart);
            }
            0xF9.. => return None,
            0x80.. => {
                (self.status, self.first) = (byte, None);
                return None;
            }
            _ => {}
        }
        let (kind, channel) = (self.status & 0xF0, (self.status & 0x0F) + 1);
        let control = |name: String, value: f64| Some(Input::Control(name, channel, value));
        let value = f64::from(byte) / 127.0;
        match (kind, self.first.take()) {
            (0xC0, _) => control(format!("program{byte}"), 1.0),
            (0xD0, _) => control("pressure".into(), value),
            (0x80..0xF0, None) => {
                self.first = Some(byte);
                None
            }
            (0x80, Some(note)) => control(format!("note{note}"), 0.0),
            (0x90, Some(note)) => control(format!("note{note}"), value),
            (0xB0, Some(number)) => control(format!("cc{number}"), value),
            (0xE0, Some(low)) => {
                control("bend".into(), f64::from(u16::from(byte) << 7 | u16::from(low)) / 16_384.0)
            }
            _ => None,
        }
    }

    fn tick(&mut self, seconds: f64) -> Option<Input> {
        if self.ticks.back().is_some_and(|last| seconds - last > 0.5) {
            self.ticks.clear();
        }
        self.ticks.push_back(seconds);
        self.ticks.drain(..self.ticks.len().saturating_sub(TICKS_REMEMBERED));
        let is_on_beat = self.ticks_into_beat == 0;
        self.ticks_into_beat = (self.ticks_into_beat + 1) % TICKS_PER_BEAT;
        // The least-squares slope of the ticks' times.
        let middle = (self.ticks.len() - 1) as f64 / 2.0;
        let offsets = || (0..self.ticks.len()).map(|at| at as f64 - middle);
        let rise: f64 =
            offsets().zip(&self.ticks).map(|(offset, time)| offset * (time - seconds)).sum();
        let bpm = 60.0 / TICKS_PER_BEAT as f64 * offsets().map(|it| it * it).sum::<f64>() / rise;
        (is_on_beat && self.ticks.len() > TICKS_PER_BEAT && (10.0..1000.0).contains(&bpm))
            .then_some(Input::ClockBeat(bpm))
    }
}
