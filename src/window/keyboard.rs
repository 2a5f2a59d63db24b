//! Hotkeys, read in order from the system's own events. egui's would lose which are repeats, and a
//! modifier that went down and up within one slow frame.

use bevy::input::keyboard::{Key as Meaning, KeyCode, KeyboardInput};
use bevy_egui::egui::{self, Context, Key};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};

/// What the help calls the key that commands are held with.
pub const COMMAND: &str = if cfg!(target_os = "macos") { "Cmd" } else { "Ctrl" };

/// A key that went down.
#[derive(Clone, Copy, Debug)]
pub struct KeyPress {
    /// Which. `?` is F1.
    pub key: Key,
    /// Whether Shift was held.
    pub shift: bool,
    /// Whether Ctrl was held, or on macOS Cmd.
    pub command: bool,
    /// Whether it is only the key being held down.
    pub is_repeat: bool,
}

/// The modifiers that are held, by their places, as a key's meaning can change before its release.
#[derive(Default)]
pub struct Keyboard {
    shifts: Vec<KeyCode>,
    commands: Vec<KeyCode>,
}

impl Keyboard {
    /// The press in `event`, if it is one.
    pub fn read(&mut self, event: &KeyboardInput) -> Option<KeyPress> {
        self.shifts.retain(|held| *held != event.key_code);
        self.commands.retain(|held| *held != event.key_code);
        if !event.state.is_pressed() {
            return None;
        }
        match event.logical_key {
            Meaning::Shift => self.shifts.push(event.key_code),
            Meaning::Control => self.commands.push(event.key_code),
            Meaning::Super if cfg!(target_os = "macos") => self.commands.push(event.key_code),
            _ => {}
        }
        Some(KeyPress {
            key: hotkey(event)?,
            shift: !self.shifts.is_empty(),
            command: !self.commands.is_empty(),
            is_repeat: event.repeat,
        })
    }
}

/// A key counts as what it types. The row of digits is always digits, as on AZERTY, and a key that
/// types no ASCII counts as the one in its place on a US keyboard.
fn hotkey(event: &KeyboardInput) -> Option<Key> {
    let typed = bevy_to_egui_key(&event.logical_key);
    let placed = bevy_to_egui_physical_key(&event.key_code);
    let is_digit = placed.is_some_and(|key| key.name().parse::<u8>().is_ok());
    match &event.logical_key {
        Meaning::Character(text) => match text.as_str() {
            "?" => Some(Key::F1),
            "[" | "]" => typed,
            text if is_digit || !text.is_ascii() => placed,
            _ => typed,
        },
        _ => typed.or(placed),
    }
}

/// Keeps Tab and the arrows from giving a control the keyboard, which would then swallow hotkeys.
/// It is to be called before the controls are laid out.
pub fn keep_for_hotkeys(context: &Context) {
    context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
}
