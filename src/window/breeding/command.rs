//! What the keys and the buttons of the breeding screen ask for.

use bevy_egui::egui::Key;

use crate::live::breeding::{BreedCommand, Direction, PageKind};

/// The lines of the help card.
pub const KEYS: &[(&str, &str)] = &[
    ("1  2  3", "Duel, herd, family tree"),
    ("←  →", "In a duel, vote; ↓ skips, ↑ selects the other"),
    ("Arrows", "Elsewhere, select"),
    ("Space", "Give a point; in the tree, look further back"),
    ("Backspace", "Come back down the tree"),
    ("E", "Evolve"),
    ("T", "Let taste choose duels and judge, or plain votes"),
    ("A", "Let taste breed three generations ahead"),
    ("U", "Undo"),
    ("G", "Edit genes"),
    ("L", "Flood the population with this monster"),
    ("K", "Keep it as a preset"),
    ("S", "Take it to the stage; B comes back"),
    ("N", "Settings, or start again"),
    ("F", "Fullscreen"),
    ("Q", "Quit; everything is saved already"),
];

/// What a key or a button does.
#[derive(Clone)]
pub enum ScreenCommand {
    /// Pass this on to the session.
    Session(BreedCommand),
    /// Open the form for the selected monster's genes.
    EditGenes,
    /// Ask for a name to keep it under.
    Keep,
    /// Take it to the stage.
    Stage,
    /// Open the form for the herd's settings.
    Settings,
    /// Show or hide the keys.
    Help,
}

/// What `key` does, if anything.
pub fn command_of(key: Key) -> Option<ScreenCommand> {
    let command = match key {
        Key::Num1 => BreedCommand::Show(PageKind::Duel),
        Key::Num2 => BreedCommand::Show(PageKind::Herd),
        Key::Num3 => BreedCommand::Show(PageKind::Family),
        Key::ArrowLeft => BreedCommand::Arrow(Direction::Left),
        Key::ArrowRight => BreedCommand::Arrow(Direction::Right),
        Key::ArrowUp => BreedCommand::Arrow(Direction::Up),
        Key::ArrowDown => BreedCommand::Arrow(Direction::Down),
        Key::Space | Key::Enter => BreedCommand::Pick,
        Key::Backspace => BreedCommand::Return,
        Key::E => BreedCommand::Evolve,
        Key::T => BreedCommand::ToggleTaste,
        Key::A => BreedCommand::BreedAhead,
        Key::U | Key::Z => BreedCommand::Undo,
        Key::L => BreedCommand::Flood,
        Key::G => return Some(ScreenCommand::EditGenes),
        Key::K => return Some(ScreenCommand::Keep),
        Key::S => return Some(ScreenCommand::Stage),
        Key::N => return Some(ScreenCommand::Settings),
        Key::F1 => return Some(ScreenCommand::Help),
        _ => return None,
    };
    Some(ScreenCommand::Session(command))
}
