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
        (Value::Number(number), ..) if knob.is_button => {
            let is_pressed = ui.button("Trigger").is_pointer_button_down_on();
            // Only a change is sent, so that a controller can press it too.
            let id = ui.id().with("was pressed");
            let was_pressed = ui.data(|data| data.get_temp(id)).unwrap_or(false);
            ui.data_mut(|data| data.insert_temp(id, is_pressed));
            if is_pressed != was_pressed {
                *number = f64::from(is_pressed);
            }
        }
        (Value::Number(number), ..) if !knob.labels.is_empty() => menu(ui, number, knob),
        (Value::List(channels), Kind::Rgba, _) if channels.iter().all(is_number) => {
            swatch(ui, channels);
        }
        (Value::List(pair), Kind::Tuple(2, _), Some((low, high))) if pair.iter().all(is_number) => {
            let width = (ui.available_width() - ui.spacing().item_spacing.x) / 2.0;
            for item in pair {
                let mut number = item.number();
                let field = DragValue::new(&mut number).speed((high - low) / 300.0).max_decimals(3);
                if ui.add_sized([width, ROW], field).changed() {
                    *item = Value::Number(knob.kind.confine(number));
                }
            }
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

fn is_number(value: &Value) -> bool {
    matches!(value, Value::Number(_))
}

fn menu(ui: &mut Ui, number: &mut f64, knob: &Knob) {
    let chosen = knob.labels.iter().find(|(value, _)| value == number);
    let text = chosen.map_or_else(|| number.to_string(), |(_, label)| label.clone());
    let menu = egui::ComboBox::from_id_salt(&knob.path).selected_text(text).truncate();
    menu.width(ui.available_width()).show_ui(ui, |ui| {
        for (value, label) in &knob.labels {
            ui.selectable_value(number, *value, label);
        }
    });
}

fn swatch(ui: &mut Ui, channels: &mut [Value]) {
    let byte = |at: usize| (255.0 * channels.get(at).map_or(1.0, Value::number)).round() as u8;
    let mut bytes = [0, 1, 2, 3].map(byte);
    ui.spacing_mut().interact_size.x = ui.available_width();
    if ui.color_edit_button_srgba_unmultiplied(&mut bytes).changed() {
        for (channel, byte) in channels.iter_mut().zip(bytes) {
            *channel = Value::Number((f64::from(byte) / 0.255).round() / 1000.0);
        }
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
