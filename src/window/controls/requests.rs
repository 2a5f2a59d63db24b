//! What the controls ask of the show, or teach a controller.

use bevy_egui::egui::{self, Pos2, Rect, Ui};

use crate::preset::Value;
use crate::show::{Command, EditCommand, SignalCommand};
use crate::window::theme::{ACCENT, ROW, TEXT};

/// Gathers what the controls ask for.
pub struct Requests<'a> {
    /// So far in this frame.
    pub commands: Vec<Command>,
    /// Whether a click picks what a control is to be bound to.
    is_learning: bool,
    /// What has been picked.
    learning: Option<&'a str>,
}

impl<'a> Requests<'a> {
    /// None yet.
    pub fn new(is_learning: bool, learning: Option<&'a str>) -> Self {
        Self { commands: Vec::new(), is_learning, learning }
    }

    /// A button for an action.
    pub fn action(
        &mut self,
        ui: &mut Ui,
        name: &str,
        is_on: bool,
        target: &str,
        command: impl Into<Command>,
    ) {
        if ui.add(egui::Button::new(name).selected(self.is_lit(is_on, target))).clicked() {
            self.trigger(target, command);
        }
    }

    /// Whether the control of an action is lit. In learning, only the one that was picked is.
    pub fn is_lit(&self, is_on: bool, target: &str) -> bool {
        if self.is_learning { self.learning == Some(target) } else { is_on }
    }

    /// Asks for an action, or in learning picks it.
    pub fn trigger(&mut self, target: &str, command: impl Into<Command>) {
        let learn = || Command::Learn(Some(target.to_owned()));
        self.commands.push(if self.is_learning { learn() } else { command.into() });
    }

    /// A control's name, in a column of `width`.
    pub fn name(&mut self, ui: &mut Ui, name: &str, width: f32, target: String) -> egui::Response {
        let color = if self.learning == Some(&target) { ACCENT } else { TEXT };
        let (rect, response) = ui.allocate_exact_size([width, ROW].into(), egui::Sense::CLICK);
        ui.painter().with_clip_rect(rect).text(
            rect.left_center(),
            egui::Align2::LEFT_CENTER,
            name,
            egui::FontId::proportional(13.0),
            color,
        );
        if response.clicked() && self.is_learning {
            self.commands.push(Command::Learn(Some(target)));
        }
        response
    }

    /// Asks for a key to have a value.
    pub fn set(&mut self, path: &str, value: Value) {
        self.commands.push(EditCommand::Set(path.to_owned(), value).into());
    }
}

/// Where `pointer` is in `picture`, as the signals that formulas read.
pub fn mouse_signals(pointer: Pos2, picture: Rect) -> [Command; 2] {
    let along = (pointer - picture.min) / picture.size();
    [("mouse_x", along.x), ("mouse_y", along.y)]
        .map(|(name, value)| SignalCommand::Signal(name.into(), value.clamp(0.0, 1.0)).into())
}
