//! Lining the projector up: handles in the control window, and a test grid on the output.

use std::path::PathBuf;

use bevy_egui::egui::{
    self, Align2, Color32, Context, FontId, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2,
};

use super::projection::Projection;
use super::theme::{ACCENT, DIM, PANEL, WELL};
use crate::fault::Result;

/// With Shift, a handle moves this share of the mouse's way.
const FINE: f32 = 0.1;

/// Squares in the grid's height.
const SQUARES: f32 = 8.0;

/// A venue's projection, as it is being set.
#[derive(Default)]
pub struct Alignment {
    /// As it stands.
    pub projection: Projection,
    /// Whether the handles and the grid are shown.
    pub is_open: bool,
    file: Option<PathBuf>,
    saved: Projection,
}

impl Alignment {
    /// Starts from `projection`, and keeps changes in `file`.
    pub fn new(projection: Projection, file: Option<PathBuf>) -> Self {
        Self { projection, is_open: false, file, saved: projection }
    }

    /// Writes the file, if anything has changed.
    pub fn save(&mut self) -> Result<()> {
        let has_changed = std::mem::replace(&mut self.saved, self.projection) != self.projection;
        match &self.file {
            Some(file) if has_changed => self.projection.write(file),
            _ => Ok(()),
        }
    }

    /// The four corners, to be dragged about in `area`.
    pub fn handles(&mut self, ui: &mut Ui, area: Rect) {
        ui.painter().rect_filled(area, 4, WELL);
        let output = Rect::from_center_size(area.center(), area.size() * 0.86);
        ui.painter().rect_filled(output, 0, Color32::BLACK);
        let corners = self.projection.corners.map(|corner| output.lerp_inside(Vec2::from(corner)));
        let fill = ACCENT.gamma_multiply(0.14);
        ui.painter().add(Shape::convex_polygon(corners.to_vec(), fill, (1.5, ACCENT)));
        let hint = "Drag the corners; with Shift, finely";
        let font = FontId::proportional(13.0);
        ui.painter().text(output.center(), Align2::CENTER_CENTER, hint, font, DIM);
        for (index, corner) in corners.into_iter().enumerate() {
            let grip = Rect::from_center_size(corner, Vec2::splat(28.0));
            let handle = ui.interact(grip, ui.id().with(("corner", index)), Sense::DRAG);
            ui.painter().circle(
                corner,
                if handle.hovered() { 9.0 } else { 7.0 },
                ACCENT,
                (2.0, PANEL),
            );
            if !handle.dragged() {
                continue;
            }
            let pace = if ui.input(|input| input.modifiers.shift) { FINE } else { 1.0 };
            let dragged = area.shrink(4.0).clamp(corner + pace * handle.drag_delta());
            let mut moved = self.projection;
            moved.corners[index] = ((dragged - output.min) / output.size()).into();
            if moved.is_convex() {
                self.projection = moved;
            }
        }
    }

    /// The flips, and a way back.
    pub fn buttons(&mut self, ui: &mut Ui) {
        ui.toggle_value(&mut self.projection.flip_x, "Flip left and right");
        ui.toggle_value(&mut self.projection.flip_y, "Flip top and bottom");
        if ui.button("Reset").clicked() {
            self.projection = Projection::default();
        }
    }
}

/// Covers the output with squares and a circle, which look so on the wall once it is lined up.
pub fn test_grid(context: &Context) {
    let whole = context.content_rect();
    let painter = context.layer_painter(egui::LayerId::new(egui::Order::Middle, "grid".into()));
    painter.rect_filled(whole, 0, PANEL);
    let side = whole.height() / SQUARES;
    let count = (whole.size().max_elem() / side / 2.0) as i32;
    for line in -count..=count {
        let stroke = Stroke::new(1.5, if line == 0 { Color32::WHITE } else { DIM });
        let Pos2 { x, y } = whole.center() + Vec2::splat(line as f32 * side);
        painter.vline(x, whole.y_range(), stroke);
        painter.hline(whole.x_range(), y, stroke);
    }
    painter.circle_stroke(whole.center(), 3.0 * side, (2.5, Color32::WHITE));
    painter.rect_stroke(whole, 0, (4.0, ACCENT), egui::StrokeKind::Inside);
    let place = whole.center_top() + Vec2::new(0.0, side / 2.0);
    painter.text(
        place,
        Align2::CENTER_CENTER,
        "This way up",
        FontId::proportional(side / 2.0),
        ACCENT,
    );
}
