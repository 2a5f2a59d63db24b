//! Controls for keys and actions.

use bevy_egui::egui::{self, Pos2, Rect, RichText, Slider, Ui};

use super::theme::{ACCENT, DIM, TEXT};
use crate::live::Knob;
use crate::preset::{Kind, Value};
use crate::scene::Palette;
use crate::show::{Command, EditCommand, SignalCommand};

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
        let is_on = if self.is_learning { self.learning == Some(target) } else { is_on };
        if ui.add(egui::Button::new(name).selected(is_on)).clicked() {
            self.commands.push(if self.is_learning {
                Command::Learn(Some(target.to_owned()))
            } else {
                command.into()
            });
        }
    }

    /// A control's name, in a column of `width`.
    pub fn name(&mut self, ui: &mut Ui, name: &str, width: f32, target: String) -> egui::Response {
        let color = if self.learning == Some(&target) { ACCENT } else { TEXT };
        let (rect, response) = ui.allocate_exact_size([width, 20.0].into(), egui::Sense::CLICK);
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

/// The control that suits `knob`. What no control suits is only shown.
pub fn show(ui: &mut Ui, knob: &Knob, requests: &mut Requests<'_>) {
    ui.horizontal(|ui| {
        let range = knob.travel.map(|(low, high)| format!(" {low}..{high}")).unwrap_or_default();
        let name = knob.path.rsplit('.').next().unwrap_or_default().replace('_', " ");
        requests.name(ui, &name, 84.0, format!("{}{range}", knob.path)).on_hover_text(&knob.help);
        ui.spacing_mut().slider_width = (ui.available_width() - 90.0).max(60.0);
        let mut value = knob.value.clone();
        let words: Vec<String> = match &knob.kind {
            Kind::Choice(words) => words.clone(),
            Kind::Optional(kind) if **kind == Kind::Palette => {
                Palette::names().map(str::to_owned).collect()
            }
            _ => Vec::new(),
        };
        match (&mut value, knob.travel) {
            (Value::Flag(flag), _) => {
                ui.checkbox(flag, "");
            }
            (Value::Number(number), Some((low, high))) => {
                let mut slider = Slider::new(number, low..=high)
                    .clamping(egui::SliderClamping::Never)
                    .logarithmic(low >= 0.0 && high > 200.0);
                if matches!(knob.kind, Kind::Whole(..)) {
                    slider = slider.integer();
                }
                ui.add(slider);
            }
            (value, _) if !words.is_empty() => {
                let menu = egui::ComboBox::from_id_salt(&knob.path).selected_text(value.text());
                menu.height(400.0).show_ui(ui, |ui| {
                    for word in &words {
                        ui.selectable_value(value, Value::Text(word.clone()), word);
                    }
                });
            }
            (value, _) => {
                let text = RichText::new(value.to_string()).monospace().color(DIM);
                ui.add(egui::Label::new(text).truncate());
            }
        }
        if value != knob.value {
            requests.set(&knob.path, value);
        }
    });
}
