//! Controls for keys, in columns of one width.

use bevy_egui::egui::{self, DragValue, RichText, Slider, SliderClamping, Ui};

use super::requests::Requests;
use crate::live::Knob;
use crate::preset::{Kind, Value};
use crate::window::theme::{DIM, ROW};

const NAME_WIDTH: f32 = 78.0;
const NUMBER_WIDTH: f32 = 56.0;
const LEAST_WIDTH: f32 = 270.0;
const GUTTER: f32 = 22.0;

/// Lays `knobs` out, side by side where there is room.
pub fn show(ui: &mut Ui, knobs: &[Knob], requests: &mut Requests<'_>) {
    let room = ui.available_width() + GUTTER;
    let columns = ((room / (LEAST_WIDTH + GUTTER)) as usize).max(1);
    let width = room / columns as f32 - GUTTER;
    for row in knobs.chunks(columns) {
        let (area, _) =
            ui.allocate_exact_size([ui.available_width(), ROW].into(), egui::Sense::hover());
        for (column, knob) in row.iter().enumerate() {
            let corner = area.min + egui::vec2(column as f32 * (width + GUTTER), 0.0);
            let cell = egui::UiBuilder::new()
                .id_salt(&knob.path)
                .max_rect(egui::Rect::from_min_size(corner, [width, ROW].into()))
                .layout(egui::Layout::left_to_right(egui::Align::Center));
            show_one(&mut ui.new_child(cell), knob, requests);
        }
    }
}

/// The control that suits `knob`. What no control suits is only shown.
fn show_one(ui: &mut Ui, knob: &Knob, requests: &mut Requests<'_>) {
    let range = knob.travel.map(|(low, high)| format!(" {low}..{high}")).unwrap_or_default();
    let name = knob.path.rsplit('.').next().unwrap_or_default().replace('_', " ");
    requests.name(ui, &name, NAME_WIDTH, format!("{}{range}", knob.path)).on_hover_text(&knob.help);
    let mut value = knob.value.clone();
    match (&mut value, &knob.kind, knob.travel) {
        (Value::Flag(flag), ..) => {
            ui.checkbox(flag, "");
        }
        (Value::Number(number), kind, Some(travel)) => {
            slider(ui, number, travel, matches!(kind, Kind::Whole(..)));
        }
        (value, Kind::Choice(words), _) => {
            let menu = egui::ComboBox::from_id_salt(&knob.path).selected_text(value.text());
            menu.width(ui.available_width()).show_ui(ui, |ui| {
                for word in words {
                    ui.selectable_value(value, Value::Text(word.clone()), word);
                }
            });
        }
        (value, ..) => {
            ui.add(egui::Label::new(RichText::new(value.to_string()).color(DIM)).truncate());
        }
    }
    if value != knob.value {
        requests.set(&knob.path, value);
    }
}

fn slider(ui: &mut Ui, number: &mut f64, (low, high): (f64, f64), is_whole: bool) {
    ui.spacing_mut().slider_width =
        ui.available_width() - NUMBER_WIDTH - ui.spacing().item_spacing.x;
    let is_logarithmic = low >= 0.0 && high > 200.0;
    let slider = Slider::new(number, low..=high).clamping(SliderClamping::Never).show_value(false);
    let slider = slider.logarithmic(is_logarithmic).trailing_fill(true);
    ui.add(if is_whole { slider.integer() } else { slider });
    let speed = if is_logarithmic { 0.01 * number.abs().max(1.0) } else { (high - low) / 300.0 };
    let mut typed = *number;
    let field = DragValue::new(&mut typed).speed(speed).max_decimals(if is_whole { 0 } else { 2 });
    if ui.add_sized([NUMBER_WIDTH, ROW], field).changed() {
        *number = if is_whole { typed.round() } else { typed };
    }
}
