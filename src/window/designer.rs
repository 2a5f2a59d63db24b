//! The designer: genes that can be added, removed and bound to the mouse, and the first five levels.

use bevy_egui::egui::{self, DragValue, Pos2, RichText, Sense, Slider, Stroke, Ui, Vec2};

use super::knobs::Requests;
use super::theme::{ACCENT, DIM};
use crate::live::ControlState;
use crate::monster::{Bounds, Point};
use crate::preset::Value;

const GENES: &str = "monster.angles";

/// Longer genomes are edited in the file.
const MOST_ROWS: usize = 32;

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
    ui.horizontal(|ui| {
        let side = ((ui.available_width() - 50.0) / 5.0).min(96.0);
        for level in &state.levels {
            draw_level(ui, level, side);
        }
    });
    for (index, gene) in state.genes.iter().enumerate().take(MOST_ROWS) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 5.0;
            let path = format!("{GENES}.{index}");
            match gene.items() {
                [angle, twist] => {
                    row(ui, &format!("{path}.0"), &index.to_string(), angle, 70.0, requests);
                    let mut degrees = twist.number();
                    if ui.add(DragValue::new(&mut degrees).prefix("/")).changed() {
                        requests.set(&format!("{path}.1"), Value::Number(degrees));
                    }
                }
                _ => row(ui, &path, &index.to_string(), gene, 0.0, requests),
            }
            let remove = ui.add_enabled(state.genes.len() > 1, egui::Button::new("−"));
            if remove.on_hover_text("Remove this gene").clicked() {
                requests.set(
                    GENES,
                    Value::List([&state.genes[..index], &state.genes[index + 1..]].concat()),
                );
            }
        });
    }
    if ui.button("Add a gene").clicked() {
        let new = state
            .genes
            .last()
            .filter(|last| !last.items().is_empty())
            .cloned()
            .unwrap_or(Value::Number(45.0));
        requests.set(GENES, Value::List([&state.genes[..], &[new]].concat()));
    }
}

fn row(
    ui: &mut Ui,
    path: &str,
    name: &str,
    angle: &Value,
    reserved: f32,
    requests: &mut Requests<'_>,
) {
    requests.name(ui, name, 20.0, path.to_owned());
    let (axis, mut factor) = bound(angle).unwrap_or(("", 1.0));
    for choice in ["x", "y"] {
        let follow = ui.add(egui::Button::new(choice).selected(axis == choice));
        if follow.on_hover_text("Follow the mouse").clicked() {
            requests.set(
                path,
                if axis == choice { Value::Number(45.0) } else { binding(choice, factor) },
            );
        }
    }
    ui.spacing_mut().slider_width = (ui.available_width() - 120.0 - reserved).max(40.0);
    match angle.clone() {
        Value::Number(mut degrees) => {
            let slider = Slider::new(&mut degrees, -90.0..=90.0).suffix("°");
            if ui.add(slider.clamping(egui::SliderClamping::Never)).changed() {
                requests.set(path, Value::Number(degrees));
            }
        }
        _ if axis.is_empty() => {
            ui.label(RichText::new(angle.to_string()).monospace().color(DIM));
        }
        _ => {
            if ui.add(Slider::new(&mut factor, -2.0..=2.0).step_by(0.05).prefix("× ")).changed() {
                requests.set(path, binding(axis, (factor * 100.0).round() / 100.0));
            }
        }
    }
}

fn draw_level(ui: &mut Ui, segments: &[[Point; 2]], side: f32) {
    let (frame, _) = ui.allocate_exact_size(Vec2::splat(side), Sense::hover());
    ui.painter().rect_filled(frame, 4, egui::Color32::from_black_alpha(120));
    let bounds = segments
        .as_flattened()
        .iter()
        .fold(Bounds::around(Point::ZERO, 0.0), |all, &it| all.including(it));
    let scale = f64::from(side - 14.0) / bounds.size().re.max(bounds.size().im).max(1e-9);
    let place = |point: Point| {
        // The root points down, as it does on stage.
        let offset = (point - bounds.centre()) * Point::I * scale;
        frame.center() + Pos2::new(offset.re as f32, offset.im as f32).to_vec2()
    };
    for segment in segments {
        ui.painter().line_segment(segment.map(place), Stroke::new(1.2, ACCENT));
    }
}
