//! From OSC addresses and MIDI bindings to commands.

use super::{Command, Export};
use crate::fault::{Fault, Result};
use crate::input::Argument;
use crate::preset::{ACTIONS, Binding, Kind, Value, split_path};
use crate::sketch::Piece;

/// The command for an action. A button sends 1 and then 0, so for most of them 0 does nothing.
fn action(name: &str, argument: Option<&Argument>) -> Result<Option<Command>> {
    let number = match argument {
        Some(Argument::Number(number)) => Some(*number),
        Some(Argument::Text(text)) => text.parse().ok().filter(|number: &f64| number.is_finite()),
        None => None,
    };
    let needed = || number.ok_or_else(|| Fault::new(format!("`{name}` needs a number")));
    let wish = number.map(|number| number != 0.0);
    Ok(Some(match (name, argument) {
        ("blackout", _) => Command::Blackout(wish),
        ("freeze", _) => Command::Freeze(wish),
        ("pause", _) => Command::Pause(wish),
        _ if wish == Some(false) && ACTIONS.contains(&name) => return Ok(None),
        ("go", Some(Argument::Text(preset))) => Command::Go(preset.clone()),
        ("go", _) => Command::Go((needed()? as usize).to_string()),
        ("vote", _) => Command::Vote(needed()? as usize),
        ("nudge", _) => Command::Nudge(needed()?),
        ("bpm", _) => Command::Tempo(needed()?),
        ("next", _) => Command::Turn(1),
        ("previous", _) => Command::Turn(-1),
        ("evolve", _) => Command::Evolve,
        ("tap", _) => Command::Tap,
        ("restart", _) => Command::Restart,
        ("undo", _) => Command::Undo,
        ("record", _) => Command::Export(Export::Gif),
        ("poster", _) => Command::Export(Export::Poster),
        ("still", _) => Command::Export(Export::Still),
        _ => return Err(Fault::unknown("action", name, ACTIONS)),
    }))
}

/// What an OSC message asks of `piece`.
pub fn of_osc(
    address: &str,
    arguments: &[Argument],
    piece: Option<&Piece>,
) -> Result<Option<Command>> {
    let path = address.trim_matches('/').replace('/', ".");
    let value = |argument: &Argument| match argument {
        Argument::Number(number) => Value::Number(*number),
        Argument::Text(text) => Value::Text(text.clone()),
    };
    if let Some(name) =
        path.strip_prefix("control.").filter(|name| *name != "midi" && name.len() <= 64)
    {
        return Ok(Some(Command::Signal(
            name.to_owned(),
            arguments.first().map_or(1.0, |it| value(it).number().clamp(-1e30, 1e30) as f32),
        )));
    }
    // Pads have an address each, and send 1 and then 0.
    if let Some((name @ ("go" | "vote"), which)) = path.split_once('.') {
        let is_released = arguments.first() == Some(&Argument::Number(0.0));
        return if is_released {
            Ok(None)
        } else {
            action(name, Some(&Argument::Text(which.to_owned())))
        };
    }
    if !path.contains('.') && !["sketch", "seed"].contains(&&*path) {
        return action(&path, arguments.first());
    }
    let (Some(piece), (key, indexes)) = (piece, split_path(&path)) else { return Ok(None) };
    let first = arguments.first().ok_or_else(|| Fault::new("a value is missing"))?;
    let kind = match piece.cues().kind(key)? {
        Kind::Optional(kind) => kind,
        kind => kind,
    };
    // Senders add arguments of their own, so only as many are taken as the key has room for.
    let count = match (kind, first) {
        (Kind::Tuple(count, _), Argument::Number(_)) if indexes.is_empty() => Some(*count),
        (Kind::Size, Argument::Number(_)) if indexes.is_empty() => Some(2),
        (Kind::Genome | Kind::List(_) | Kind::Palette, _)
            if indexes.is_empty() && arguments.len() > 1 =>
        {
            Some(arguments.len())
        }
        _ => None,
    };
    let value = count.map_or_else(
        || value(first),
        |count| Value::List(arguments.iter().take(count).map(value).collect()),
    );
    Ok(Some(Command::Set(path, value)))
}

/// What a bound control asks for, having gone from `before` to `value`.
pub fn of_binding(
    binding: &Binding,
    before: f64,
    value: f64,
    piece: Option<&Piece>,
) -> Result<Option<Command>> {
    let along = |(low, high): (f64, f64)| low + (high - low) * value;
    if binding.target.contains('.') {
        let Some(kind) =
            piece.map(|piece| piece.cues().kind(split_path(&binding.target).0)).transpose()?
        else {
            return Ok(None);
        };
        let value = match kind {
            Kind::Choice(words) => Value::Text(
                words[((value * words.len() as f64) as usize).min(words.len() - 1)].clone(),
            ),
            _ => Value::Number(along(binding.range().or(kind.travel()).unwrap_or((0.0, 1.0)))),
        };
        return Ok(Some(Command::Set(binding.target.clone(), value)));
    }
    if let Some(range) = binding.range() {
        return action(&binding.target, Some(&Argument::Number(along(range))));
    }
    let is_struck =
        if binding.control.starts_with("cc") { before < 0.5 && value >= 0.5 } else { value > 0.0 };
    let argument = (!binding.rest.is_empty()).then(|| Argument::Text(binding.rest.clone()));
    if is_struck { action(&binding.target, argument.as_ref()) } else { Ok(None) }
}
