//! A gene as its own triangle. The segment is a circle's diameter, and the apex runs round it.

use bevy_egui::egui::{Color32, Sense, Shape, Stroke, Ui, Vec2};

use crate::window::theme::{ACCENT, DIM, WELL};

/// Draws a dial `side` points wide at `degrees`. If it `can_turn`, returns where it is dragged to:
/// a whole degree, or with Shift a multiple of 15.
pub fn dial(ui: &mut Ui, side: f32, degrees: f64, can_turn: bool) -> Option<f64> {
    let sense = if can_turn { Sense::drag() } else { Sense::hover() };
    let (area, response) = ui.allocate_exact_size(Vec2::splat(side), sense);
    let (centre, radius) = (area.center(), side / 2.0 - 6.0);
    let color = if can_turn { ACCENT } else { DIM };
    let painter = ui.painter();
    let rim = if response.hovered() && can_turn { DIM } else { DIM.gamma_multiply(0.35) };
    painter.circle(centre, radius, WELL, Stroke::new(1.0, rim));
    // The apex goes round twice as far as the angle at the start.
    let on_rim = |degrees: f64| Vec2::angled(-2.0 * degrees.to_radians() as f32) * radius;
    for step in 0..12 {
        painter.circle_filled(
            centre + on_rim(15.0 * f64::from(step)),
            1.2,
            DIM.gamma_multiply(0.7),
        );
    }
    let [start, end, apex] = [90.0, 0.0, degrees].map(|degrees| centre + on_rim(degrees));
    // A sliver's outline would shoot far past its corners.
    if (apex.y - centre.y).abs() > 2.0 {
        painter.add(Shape::convex_polygon(
            vec![start, end, apex],
            color.gamma_multiply(0.22),
            Stroke::NONE,
        ));
    }
    painter.line_segment([start, end], Stroke::new(1.0, DIM));
    for corner in [start, end] {
        painter.line_segment([corner, apex], Stroke::new(1.5, color));
    }
    painter.circle(apex, 4.0, color, Stroke::new(1.0, Color32::BLACK));

    let pointer = response.interact_pointer_pos().filter(|_| response.dragged())?;
    let step = if ui.input(|input| input.modifiers.shift) { 15.0 } else { 1.0 };
    let turned = (f64::from(-(pointer - centre).angle().to_degrees() / 2.0) / step).round() * step;
    Some(turned + 0.0).filter(|turned| *turned != degrees)
}
