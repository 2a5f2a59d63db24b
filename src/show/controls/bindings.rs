//! What a gesture does through the preset's bindings.

use std::collections::BTreeMap;

use super::actions;
use super::context::Context;
use super::gesture::Gesture;
use super::scale::Scale;
use crate::fault::Result;
use crate::input::Argument;
use crate::preset::{Binding, Reading, Value, split_path};
use crate::show::command::{Command, EditCommand};

/// A stranger can send any number of addresses.
const MOST_CONTROLS: usize = 16_384;

/// Where each control was last, by name and channel.
#[derive(Default)]
pub struct Positions(BTreeMap<(String, Option<u8>), f64>);

impl Positions {
    /// Remembers `gesture`.
    pub fn note(&mut self, gesture: &Gesture) {
        if self.0.len() == MOST_CONTROLS {
            self.0.clear();
        }
        self.0.insert((gesture.name.clone(), gesture.channel), gesture.value);
    }

    fn get(&self, name: &str, channel: Option<u8>) -> Option<f64> {
        self.0.get(&(name.to_owned(), channel)).copied()
    }
}

/// How a bound control has moved.
#[derive(Clone, Copy)]
enum Motion {
    /// Along its travel from 0 to 1. Where it was is unknown at first.
    To { before: Option<f64>, after: f64 },
    /// By so many clicks.
    By(f64),
}

/// What `gesture` asks for, given where the controls were before it.
pub fn commands(
    gesture: &Gesture,
    positions: &Positions,
    context: &Context<'_>,
) -> Vec<Result<Command>> {
    let bindings = context.bindings().filter(|binding| gesture.drives(binding));
    let command = |binding| command(binding, motion(binding, gesture, positions), context);
    bindings.filter_map(|binding| command(binding).transpose()).collect()
}

fn motion(binding: &Binding, gesture: &Gesture, positions: &Positions) -> Motion {
    let (low, high) = match binding.reading {
        Reading::Relative(encoding) => return Motion::By(encoding.clicks(gesture.raw())),
        Reading::FourteenBit => return joined_motion(binding, gesture, positions),
        Reading::Between(low, high) => (low, high),
        Reading::Position => (0.0, 1.0),
    };
    let position = |value: f64| ((value - low) / (high - low)).clamp(0.0, 1.0);
    let before = positions.get(&gesture.name, gesture.channel).map(position);
    Motion::To { before, after: position(gesture.value) }
}

/// Each half of a 14-bit pair is joined to the last value of the other, whichever comes first.
fn joined_motion(binding: &Binding, gesture: &Gesture, positions: &Positions) -> Motion {
    let join = |high: f64, low: f64| (128.0 * high + low) / 129.0;
    let high = positions.get(&binding.control, gesture.channel);
    let low = binding.low_half().and_then(|it| positions.get(&it, gesture.channel)).unwrap_or(0.0);
    let before = high.map(|high| join(high, low));
    match high {
        _ if gesture.name == binding.control => {
            Motion::To { before, after: join(gesture.value, low) }
        }
        Some(high) => Motion::To { before, after: join(high, gesture.value) },
        None => Motion::By(0.0),
    }
}

fn command(binding: &Binding, motion: Motion, context: &Context<'_>) -> Result<Option<Command>> {
    let target = &binding.target;
    if binding.sets_a_key() {
        let Some(piece) = context.piece() else { return Ok(None) };
        let scale = Scale::of_key(piece.kind(split_path(target).0)?, binding.range());
        let present = || context.value(target).unwrap_or(Value::Unset);
        let value = new_value(&scale, present, motion, context.has_pickup());
        return Ok(value.map(|value| EditCommand::Set(target.clone(), value).into()));
    }
    let Some((low, high)) = binding.range() else { return press(binding, motion) };
    let present = || match &**target {
        "bpm" => Value::Number(context.player.transport().bpm()),
        _ => Value::Unset,
    };
    let scale = Scale::Numbers { low, high, is_whole: false };
    match new_value(&scale, present, motion, context.has_pickup()) {
        Some(value) => actions::command(target, Some(&Argument::Number(value.number()))),
        None => Ok(None),
    }
}

fn new_value(
    scale: &Scale<'_>,
    present: impl FnOnce() -> Value,
    motion: Motion,
    has_pickup: bool,
) -> Option<Value> {
    match motion {
        Motion::By(0.0) => None,
        Motion::By(clicks) => Some(scale.turned(&present(), clicks)),
        Motion::To { before, after } => {
            let is_met = !has_pickup || scale.is_met(&present(), before.unwrap_or(after), after);
            is_met.then(|| scale.at(after))
        }
    }
}

/// The action of a binding with no range, if its control was pressed.
fn press(binding: &Binding, motion: Motion) -> Result<Option<Command>> {
    let argument = (!binding.rest.is_empty()).then(|| Argument::Text(binding.rest.clone()));
    let command = || actions::command(&binding.target, argument.as_ref());
    let is_pad = binding.control.starts_with("note") || binding.control.starts_with("program");
    let is_pressed = match motion {
        Motion::By(clicks) => return Ok(command()?.and_then(|it| actions::turned(it, clicks))),
        Motion::To { after, .. } if is_pad => after > 0.0,
        // As it rises past half way; or again and again, for a button that never sends a release.
        Motion::To { before, after } => {
            let before = before.unwrap_or(0.0);
            before < 0.5 && after >= 0.5 || before == 1.0 && after == 1.0
        }
    };
    if is_pressed { command() } else { Ok(None) }
}
