//! What a controller can do besides setting keys.

use crate::fault::{Fault, Result};
use crate::input::Argument;
use crate::preset::ACTIONS;
use crate::show::command::{
    BeatCommand, Command, CueCommand, EditCommand, Export, HerdCommand, HoldCommand, TempoCommand,
    TransportCommand,
};

/// The command for an action. A button sends 1 and then 0, so for most of them 0 does nothing.
pub fn command(name: &str, argument: Option<&Argument>) -> Result<Option<Command>> {
    let number = match argument {
        Some(Argument::Number(number)) => Some(*number),
        Some(Argument::Text(text)) => text.parse().ok().filter(|number: &f64| number.is_finite()),
        Some(Argument::Nil) | None => None,
    };
    let needed = || number.ok_or_else(|| Fault::new(format!("`{name}` needs a number")));
    let switch = number.map(|number| number != 0.0);
    Ok(Some(match (name, argument) {
        ("blackout", _) => HoldCommand::Blackout(switch).into(),
        ("freeze", _) => HoldCommand::Freeze(switch).into(),
        ("pause", _) => TransportCommand::Pause(switch).into(),
        _ if switch == Some(false) => return Ok(None),
        ("go", Some(Argument::Text(preset))) => CueCommand::Go(preset.clone()).into(),
        ("go", _) => CueCommand::Go((needed()? as usize).to_string()).into(),
        ("next", _) => CueCommand::Turn(1).into(),
        ("previous", _) => CueCommand::Turn(-1).into(),
        ("vote", _) => HerdCommand::Vote(needed()? as usize).into(),
        ("evolve", _) => HerdCommand::Evolve.into(),
        ("tap", _) => BeatCommand::Tap.into(),
        ("nudge", _) => BeatCommand::Nudge(needed()?).into(),
        ("bpm", _) => TempoCommand::Tempo(needed()?).into(),
        ("restart", _) => TransportCommand::Restart.into(),
        ("undo", _) => EditCommand::Undo.into(),
        ("record", _) => Export::Gif.into(),
        ("poster", _) => Export::Poster.into(),
        ("still", _) => Export::Still.into(),
        _ => return Err(Fault::unknown("action", name, ACTIONS)),
    }))
}

/// What an encoder does with `command` as it is turned by `clicks`. Only cues and nudges can go
/// both ways.
pub fn turned(command: Command, clicks: f64) -> Option<Command> {
    match command {
        _ if clicks == 0.0 => None,
        Command::Cue(CueCommand::Turn(steps)) => {
            Some(CueCommand::Turn(if clicks < 0.0 { -steps } else { steps }).into())
        }
        Command::Beat(BeatCommand::Nudge(beats)) => Some(BeatCommand::Nudge(beats * clicks).into()),
        command => (clicks > 0.0).then_some(command),
    }
}
