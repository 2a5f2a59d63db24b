//! What OSC addresses mean by themselves.

use std::collections::BTreeSet;

use super::actions;
use super::context::Context;
use crate::fault::{Fault, Result};
use crate::input::Argument;
use crate::preset::{self, ACTIONS, Kind, Value, split_path};
use crate::show::command::{Command, EditCommand, SignalCommand};

const LONGEST_SIGNAL_NAME: usize = 64;
const MOST_SIGNAL_VALUES: usize = 16;

/// What an address stands for.
#[derive(Debug, PartialEq)]
pub enum Address {
    /// `/control/NAME`: a signal for formulas.
    Signal(String),
    /// `/next`, or a pad of its own such as `/go/3`.
    Action(String, Option<String>),
    /// `/monster/angles/1`: the key, or the item of it, at this path.
    Key(String),
    /// Another program's own, such as `/1/fader1`. It does nothing until it is bound.
    Foreign,
}

impl Address {
    /// The meaning of `address`.
    pub fn parse(address: &str) -> Self {
        let path = address.trim_matches('/').replace('/', ".");
        match path.split_once('.') {
            Some(("control", name)) if name != "midi" && name.len() <= LONGEST_SIGNAL_NAME => {
                Self::Signal(name.to_owned())
            }
            // TouchOSC adds this to a control's address as a finger comes and goes.
            _ if path.ends_with(".z") && !path.starts_with("params.z") => Self::Foreign,
            Some((name @ ("go" | "vote"), which)) => Self::Action(name.into(), Some(which.into())),
            Some((table, _)) if preset::is_table(table) => Self::Key(path),
            None if ACTIONS.contains(&&*path) => Self::Action(path, None),
            None if preset::find_key(&path).is_ok() => Self::Key(path),
            _ => Self::Foreign,
        }
    }

    /// Whether it can be learned, as a MIDI control can.
    pub fn is_control(&self) -> bool {
        matches!(self, Self::Signal(_) | Self::Foreign)
    }

    /// What a message to it asks for.
    pub fn commands(&self, arguments: &[Argument], context: &Context<'_>) -> Vec<Result<Command>> {
        let command = match self {
            Self::Signal(name) => return signals(name, arguments).map(Ok).collect(),
            Self::Action(name, None) => actions::command(name, arguments.first()),
            // A pad sends 1 and then 0.
            Self::Action(_, Some(_)) if arguments.first() == Some(&Argument::Number(0.0)) => {
                Ok(None)
            }
            Self::Action(name, Some(which)) => {
                actions::command(name, Some(&Argument::Text(which.clone())))
            }
            Self::Key(path) => set(path, arguments, context),
            Self::Foreign => Ok(None),
        };
        command.transpose().into_iter().collect()
    }
}

/// The first value goes by `name`, and the others by `name.1` and on.
fn signals(name: &str, arguments: &[Argument]) -> impl Iterator<Item = Command> {
    let arguments = match arguments {
        [] | [Argument::Nil] => &[Argument::Number(1.0)],
        given => given,
    };
    arguments.iter().take(MOST_SIGNAL_VALUES).enumerate().filter_map(move |(index, argument)| {
        let name = if index == 0 { name.to_owned() } else { format!("{name}.{index}") };
        let value = value_of(argument)?.number().clamp(-1e30, 1e30);
        Some(SignalCommand::Signal(name, value as f32).into())
    })
}

fn value_of(argument: &Argument) -> Option<Value> {
    match argument {
        Argument::Number(number) => Some(Value::Number(*number)),
        Argument::Text(text) => Some(Value::Text(text.clone())),
        Argument::Nil => None,
    }
}

fn set(path: &str, arguments: &[Argument], context: &Context<'_>) -> Result<Option<Command>> {
    let Some(piece) = context.piece() else { return Ok(None) };
    let (key, indexes) = split_path(path);
    let first = arguments.first().ok_or_else(|| Fault::new("a value is missing"))?;
    let kind = match piece.kind(key)? {
        Kind::Optional(kind) => kind,
        kind => kind,
    };
    // Senders add arguments of their own, so only as many are taken as the key has room for.
    let count = match (kind, first) {
        _ if !indexes.is_empty() => None,
        (Kind::Tuple(count, _), Argument::Number(_) | Argument::Nil) => Some(*count),
        (Kind::Rgba, Argument::Number(_) | Argument::Nil) => Some(4),
        (Kind::Size, Argument::Number(_) | Argument::Nil) => Some(2),
        (Kind::Genome | Kind::List(_) | Kind::Palette, _) if arguments.len() > 1 => {
            Some(arguments.len())
        }
        _ => None,
    };
    let Some(count) = count else {
        return Ok(value_of(first).map(|value| EditCommand::Set(path.to_owned(), value).into()));
    };
    // A nil leaves its item as it is.
    let item = |(index, argument): (usize, &Argument)| {
        let kept = || context.value(&format!("{path}.{index}"));
        let absent = || Fault::new(format!("item {index} is nil, and has no value to keep"));
        value_of(argument).or_else(kept).ok_or_else(absent)
    };
    let items = arguments.iter().take(count).enumerate().map(item).collect::<Result<_>>()?;
    Ok(Some(EditCommand::Set(path.to_owned(), Value::List(items)).into()))
}

/// Every address that a pattern can match.
pub fn known_addresses(context: &Context<'_>) -> BTreeSet<String> {
    let paths = context.piece().into_iter().flat_map(|piece| piece.paths());
    let keys = paths.filter(|key| !key.starts_with("control."));
    let mut paths: Vec<String> = ACTIONS.map(str::to_owned).into();
    for key in keys {
        let count = context.value(&key).map_or(0, |value| value.items().len());
        paths.extend((0..count).map(|index| format!("{key}.{index}")));
        paths.push(key);
    }
    let signals = context.player.moment(context.now).signals;
    paths.extend(signals.values().map(|(name, _)| format!("control.{name}")));
    let bound = context.bindings().filter(|it| it.is_osc()).map(|it| it.control.clone());
    paths.iter().map(|path| format!("/{}", path.replace('.', "/"))).chain(bound).collect()
}
