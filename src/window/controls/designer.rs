//! The designer: genes that can be added, removed and bound to the mouse, and the first five levels.

use bevy_egui::egui::{self, DragValue, Pos2, RichText, Sense, Stroke, Ui, Vec2};

use super::dial::dial;
use super::requests::Requests;
use crate::live::ControlState;
use crate::monster::{Bounds, Point};
use crate::preset::Value;
use crate::window::theme::{ACCENT, DIM, ROW, WELL};

const GENES: &str = "monster.angles";

/// Longer genomes are edited in the file.
const MOST_DIALS: usize = 32;

/// The width of a gene's controls.
const WIDTH: f32 = 74.0;
const GAP: f32 = 16.0;

/// The side of the picture of one level.
const LEVEL_SIDE: f32 = 40.0;

/// From −90° to 90° across the picture, times a factor.
fn binding(axis: &str, factor: f64) -> Value {
    Value::Text(format!("{factor} * (180 * mouse_{axis} - 90)"))
}

/// The axis and the factor, if `gene` is such a formula.
fn bound(gene: &Value) -> Option<(&'static str, f64)> {
    let Value::Formula(formula) = gene else { return None };
    let factor =
        |axis| formula.strip_suffix(&format!(" * (180 * mouse_{axis} - 90)"))?.parse().ok();
    ["x", "y"].into_iter().find_map(|axis| Some((axis, factor(axis)?)))
}

/// Lays the designer out.
pub fn show(ui: &mut Ui, state: &ControlState, requests: &mut Requests<'_>) {
    ui.spacing_mut().item_spacing = Vec2::new(GAP, 3.0);
    let count = state.genes.len().min(MOST_DIALS);
    let across = (((ui.available_width() + GAP) / (WIDTH + GAP)) as usize).max(1);
    // The last place is for the button that adds one.
    for first in (0..=count).step_by(across) {
        ui.horizontal_top(|ui| {
            for index in first..(first + across).min(count + 1) {
                let column = egui::Layout::top_down(egui::Align::Center);
                ui.allocate_ui_with_layout(Vec2::new(WIDTH, 0.0), column, |ui| {
                    ui.set_width(WIDTH);
                    ui.spacing_mut().button_padding.x = 4.0;
                    if index < count {
                        gene(ui, state, index, requests)
                    } else {
                        adder(ui, state, requests)
                    }
                });
            }
        });
    }
}

/// The first five levels, from the right.
pub fn levels(ui: &mut Ui, state: &ControlState) {
    ui.spacing_mut().item_spacing.x = 4.0;
    for level in state.levels.iter().rev() {
        draw_level(ui, level, LEVEL_SIDE);
    }
}

fn adder(ui: &mut Ui, state: &ControlState, requests: &mut Requests<'_>) {
    ui.add_space((WIDTH - 36.0) / 2.0);
    let button = egui::Button::new(RichText::new("+").size(17.0)).corner_radius(18);
    if ui.add_sized([36.0, 36.0], button).on_hover_text("Add a gene").clicked() {
        let pair = state.genes.last().filter(|last| !last.items().is_empty()).cloned();
        let new = pair.unwrap_or(Value::Number(45.0));
        requests.set(GENES, Value::List([&state.genes[..], &[new]].concat()));
    }
}

fn gene(ui: &mut Ui, state: &ControlState, index: usize, requests: &mut Requests<'_>) {
    let gene = &state.genes[index];
    let (path, angle, twist) = match gene.items() {
        [angle, twist] => (format!("{GENES}.{index}.0"), angle, Some(twist)),
        _ => (format!("{GENES}.{index}"), gene, None),
    };
    let (shown, is_number) = match angle {
        Value::Number(degrees) => (*degrees, true),
        _ => (state.angles.get(index).copied().unwrap_or(0.0), false),
    };
    if let Some(degrees) = dial(ui, WIDTH, shown, is_number) {
        requests.set(&path, Value::Number(degrees));
    }
    if let Some(value) = field(ui, angle, "") {
        requests.set(&path, value);
    }
    if let Some(value) = twist.and_then(|twist| field(ui, twist, "/ ")) {
        requests.set(&format!("{GENES}.{index}.1"), value);
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        requests.name(ui, &index.to_string(), 17.0, path.clone());
        let (axis, factor) = bound(angle).unwrap_or(("", 1.0));
        let small = |text: &str| {
            egui::Button::new(RichText::new(text).color(DIM)).frame_when_inactive(false)
        };
        for choice in ["x", "y"] {
            let follow = small(choice).selected(axis == choice).frame_when_inactive(axis == choice);
            if ui.add_sized([17.0, ROW], follow).on_hover_text("Follow the mouse").clicked() {
                let free = Value::Number(shown.round());
                requests.set(&path, if axis == choice { free } else { binding(choice, factor) });
            }
        }
        if state.genes.len() > 1
            && ui.add_sized([17.0, ROW], small("−")).on_hover_text("Remove this gene").clicked()
        {
            let others = [&state.genes[..index], &state.genes[index + 1..]].concat();
            requests.set(GENES, Value::List(others));
        }
    });
}

/// The degrees, or how far they follow the mouse. Returns what they are changed to.
fn field(ui: &mut Ui, value: &Value, prefix: &str) -> Option<Value> {
    let size = [WIDTH - 10.0, ROW];
    if let Value::Number(mut degrees) = *value {
        let field =
            DragValue::new(&mut degrees).prefix(prefix).suffix("°").max_decimals(1).speed(0.5);
        return ui.add_sized(size, field).changed().then_some(Value::Number(degrees));
    }
    let Some((axis, mut factor)) = bound(value) else {
        let label = egui::Label::new(RichText::new("formula").color(DIM));
        ui.add_sized(size, label).on_hover_text(value.to_string());
        return None;
    };
    let field = DragValue::new(&mut factor).prefix("× ").range(-2.0..=2.0).speed(0.01);
    ui.add_sized(size, field).changed().then(|| binding(axis, (factor * 100.0).round() / 100.0))
}

fn draw_level(ui: &mut Ui, segments: &[[Point; 2]], side: f32) {
    let (frame, _) = ui.allocate_exact_size(Vec2::splat(side), Sense::hover());
    ui.painter().rect_filled(frame, 4, WELL);
    let bounds = segments
        .as_flattened()
        .iter()
        .fold(Bounds::around(Point::ZERO, 0.0), |all, &it| all.including(it));
    let scale = f64::from(side - 9.0) / bounds.size().re.max(bounds.size().im).max(1e-9);
    let place = |point: Point| {
        // The root points down, as it does on stage.
        let offset = (point - bounds.centre()) * Point::I * scale;
        frame.center() + Pos2::new(offset.re as f32, offset.im as f32).to_vec2()
    };
    for segment in segments {
        ui.painter().line_segment(segment.map(place), Stroke::new(1.0, ACCENT));
    }
}
