//! The stage's hotkeys.

use bevy_egui::egui::Key;

use super::keyboard::KeyPress;
use crate::show::{
    BeatCommand, Command, CueCommand, EditCommand, Export, HerdCommand, HoldCommand,
    TransportCommand, ViewCommand,
};

/// As the help lists them. It writes Cmd for Ctrl on macOS.
pub const HELP: &[(&str, &str)] = &[
    ("Space", "Pause or play"),
    ("←  →", "Step one frame"),
    ("Shift ←  →", "Scrub a second; or drag the timeline"),
    ("Home", "Back to the start"),
    ("↑  ↓", "Previous or next preset"),
    ("Drag", "Pan, or orbit in space; with Shift, always pan"),
    ("Wheel, right drag", "Zoom and rotate; 0 resets the view"),
    ("G  V", "Record one loop as a GIF, or as a video"),
    ("P  Shift P", "Save a poster as a PNG, or as a PDF"),
    ("L", "Preview the poster's layout"),
    ("S", "Save this frame"),
    ("1 … 9", "Go to that preset"),
    ("T  [  ]", "Tap the tempo; nudge the beat"),
    ("X  Z", "Blackout; freeze"),
    ("E  K", "Close the vote and breed; keep the herd"),
    ("J", "Show or hide the audience's QR code"),
    ("U  Ctrl S", "Undo; save the values to the preset"),
    ("C", "Show or hide the preset's text"),
    ("F", "Fullscreen"),
    ("H", "Hide or show the overlay"),
    ("?", "These keys"),
    ("Q", "Quit"),
];

/// Beats that a bracket moves the beat by.
pub const NUDGE: f64 = 0.05;

/// What a key does.
pub enum Hotkey {
    /// Something to the performance.
    Command(Command),
    /// Previews the poster, or stops.
    TogglePoster,
    /// Hides the overlay and the pointer, or shows them.
    ToggleOverlay,
    /// Lays the preset's text over the output, or takes it away.
    ToggleCode,
    /// Shows the QR code for the audience, or hides it.
    ToggleInvitation,
    /// Shows the keys, or hides them.
    ToggleHelp,
    /// Hides the keys.
    CloseHelp,
    /// Quits, unless it may be a slip of the hand.
    Quit {
        /// Whether it was held with Ctrl.
        is_sure: bool,
    },
}

/// What `press` does. Only steps and scrubs go on while their key is held.
pub fn hotkey(press: KeyPress) -> Option<Hotkey> {
    let KeyPress { key, shift, command, is_repeat } = press;
    if is_repeat && !matches!(key, Key::ArrowLeft | Key::ArrowRight) {
        return None;
    }
    Some(Hotkey::Command(match key {
        Key::Q => return Some(Hotkey::Quit { is_sure: command }),
        Key::S if command => Command::Save,
        Key::Z if command => EditCommand::Undo.into(),
        _ if command => return None,
        Key::L => return Some(Hotkey::TogglePoster),
        Key::C => return Some(Hotkey::ToggleCode),
        Key::J => return Some(Hotkey::ToggleInvitation),
        Key::H => return Some(Hotkey::ToggleOverlay),
        Key::F1 => return Some(Hotkey::ToggleHelp),
        Key::Escape => return Some(Hotkey::CloseHelp),
        Key::Space => TransportCommand::Pause(None).into(),
        Key::ArrowLeft if shift => TransportCommand::Skip(-1.0).into(),
        Key::ArrowRight if shift => TransportCommand::Skip(1.0).into(),
        Key::ArrowLeft => TransportCommand::Step(-1).into(),
        Key::ArrowRight => TransportCommand::Step(1).into(),
        Key::Home => TransportCommand::Restart.into(),
        Key::ArrowUp | Key::PageUp => CueCommand::Turn(-1).into(),
        Key::ArrowDown | Key::PageDown => CueCommand::Turn(1).into(),
        Key::G => Export::Gif.into(),
        Key::V => Export::Video.into(),
        Key::P if shift => Export::Pdf.into(),
        Key::P => Export::Poster.into(),
        Key::S => Export::Still.into(),
        Key::K => Export::Herd.into(),
        Key::T => BeatCommand::Tap.into(),
        Key::OpenBracket => BeatCommand::Nudge(-NUDGE).into(),
        Key::CloseBracket => BeatCommand::Nudge(NUDGE).into(),
        Key::X => HoldCommand::Blackout(None).into(),
        Key::Z => HoldCommand::Freeze(None).into(),
        Key::E => HerdCommand::Evolve.into(),
        Key::U => EditCommand::Undo.into(),
        Key::Num0 => ViewCommand::ResetView.into(),
        _ => CueCommand::Go(key.name().parse::<u8>().ok()?.to_string()).into(),
    }))
}
