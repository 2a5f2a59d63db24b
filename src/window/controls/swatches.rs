//! The palettes, each as its gradient.

use bevy_egui::egui::{Color32, Mesh, Rect, Sense, Stroke, StrokeKind, Ui, Vec2};

use super::requests::Requests;
use crate::preset::Value;
use crate::scene::Palette;
use crate::window::theme::{ACCENT, TEXT};

const HEIGHT: f32 = 22.0;
const GAP: f32 = 6.0;

/// Lays them out in two rows, and marks the one that is `chosen`.
pub fn show(ui: &mut Ui, chosen: Option<&str>, requests: &mut Requests<'_>) {
    let names: Vec<&str> = Palette::names().collect();
    let across = names.len().div_ceil(2);
    let width = (ui.available_width() - 4.0 + GAP) / across as f32 - GAP;
    let (area, _) = ui.allocate_exact_size(
        Vec2::new(ui.available_width(), 2.0 * HEIGHT + GAP + 4.0),
        Sense::hover(),
    );
    for (number, name) in names.into_iter().enumerate() {
        let offset = Vec2::new(
            (number % across) as f32 * (width + GAP),
            (number / across) as f32 * (HEIGHT + GAP),
        );
        let swatch =
            Rect::from_min_size(area.min + Vec2::splat(2.0) + offset, Vec2::new(width, HEIGHT));
        let response = ui.interact(swatch, ui.id().with(name), Sense::CLICK).on_hover_text(name);
        ui.painter().extend(Palette::named(name).map(|palette| gradient(&palette, swatch).into()));
        if chosen == Some(name) || response.hovered() {
            let color = if chosen == Some(name) { ACCENT } else { TEXT };
            ui.painter().rect_stroke(swatch, 1, Stroke::new(2.0, color), StrokeKind::Outside);
        }
        if response.clicked() {
            requests.set("style.palette", Value::Text(name.to_owned()));
        }
    }
}

fn gradient(palette: &Palette, area: Rect) -> Mesh {
    let mut mesh = Mesh::default();
    let last = palette.stops().len() as u32 - 1;
    for (stop, number) in palette.stops().iter().zip(0..) {
        let [red, green, blue, _] = stop.to_bytes();
        let x = area.left() + area.width() * number as f32 / last as f32;
        for y in [area.top(), area.bottom()] {
            mesh.colored_vertex([x, y].into(), Color32::from_rgb(red, green, blue));
        }
        if number < last {
            mesh.add_triangle(2 * number, 2 * number + 1, 2 * number + 2);
            mesh.add_triangle(2 * number + 1, 2 * number + 2, 2 * number + 3);
        }
    }
    mesh
}
