//! The audience's QR code over the output.

use bevy_egui::egui::{self, Align2, Color32, Context, FontId, Mesh, Pos2, Rect, Vec2};

use super::theme::{ACCENT, DIM, TEXT, WELL};
use crate::live::audience::AudienceStatus;

/// The code's side, as a share of the window's shorter one. The back row has to scan it.
const CODE_SIDE: f32 = 0.66;

/// Dims the picture, and draws the code with its link.
pub fn show(context: &Context, audience: &AudienceStatus) {
    let window = context.content_rect();
    let unit = window.size().min_elem();
    let painter = context.layer_painter(egui::LayerId::new(egui::Order::Middle, "join".into()));
    painter.rect_filled(window, 0, WELL.gamma_multiply(0.98));

    // Each module covers whole pixels, so that none is blurred.
    let (rows, pixel) = (audience.invitation.code(), context.pixels_per_point().recip());
    let module = (CODE_SIDE * unit / rows.len() as f32 / pixel).floor().max(1.0) * pixel;
    let size = Vec2::splat(module * rows.len() as f32);
    let corner = ((window.center() - size / 2.0).to_vec2() / pixel).round() * pixel;
    let card = Rect::from_min_size(corner.to_pos2(), size);
    painter.rect_filled(card, 1.5 * module, Color32::WHITE);
    let mut mesh = Mesh::default();
    for (y, row) in rows.iter().enumerate() {
        for (x, _) in row.iter().enumerate().filter(|(_, is_dark)| **is_dark) {
            let corner = card.min + module * Vec2::new(x as f32, y as f32);
            mesh.add_colored_rect(Rect::from_min_size(corner, Vec2::splat(module)), Color32::BLACK);
        }
    }
    painter.add(mesh);

    let line = |y: f32, size: f32, color: Color32, text: &str| {
        let font = FontId::proportional((size * unit).max(1.0));
        painter.text(Pos2::new(card.center().x, y), Align2::CENTER_CENTER, text, font, color);
    };
    line(card.top() - 0.085 * unit, 0.062, TEXT, "Scan to breed the monsters");
    line(card.bottom() + 0.055 * unit, 0.038, ACCENT, audience.invitation.link());
    let footnote = audience.invitation.advice().unwrap_or_else(|| audience.to_string());
    line(card.bottom() + 0.11 * unit, 0.026, DIM, &footnote);
}
