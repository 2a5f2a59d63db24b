//! What is written over the stage's picture.

use bevy_egui::egui::{self, Align2, Color32, Context, Rect, RichText, Sense, Ui, Vec2};

use super::theme::{self, ACCENT, ALARM, DIM};
use crate::live::Status;
use crate::show::Export;

/// A longer genome gets a line of its own, or the card would reach a sketch's caption.
const GENES_IN_LINE: usize = 3;

/// The name, the genome and the timeline. Returns the phase that the timeline is dragged to.
pub fn transport(context: &Context, status: &Status) -> Option<f64> {
    let mut scrubbed = None;
    let genome = || RichText::new(&status.genome).color(DIM).monospace();
    let is_long = status.genome.split(',').count() > GENES_IN_LINE;
    theme::card(context, "transport", Align2::LEFT_BOTTOM, Color32::TRANSPARENT, |ui| {
        if is_long {
            ui.add(egui::Label::new(genome()).extend());
        }
        ui.horizontal(|ui| {
            ui.label(&status.name);
            if let Some(phase) = status.phase {
                let bar = meter(ui, 180.0, phase, Sense::drag());
                let along = |x: f32| f64::from((x - bar.rect.left()) / bar.rect.width());
                scrubbed = bar.interact_pointer_pos().map(|pointer| along(pointer.x));
            }
            if status.is_paused {
                ui.label(RichText::new("paused").color(ACCENT));
            }
            if let Some(audience) = &status.audience {
                ui.label(audience.to_string());
            }
            ui.label(RichText::new("? for keys").color(DIM));
            if !is_long {
                ui.label(genome());
            }
        });
    });
    scrubbed
}

/// The export that is under way, and the notices.
pub fn news(context: &Context, status: &Status) {
    if status.job.is_none() && status.news.is_empty() && status.troubles.is_empty() {
        return;
    }
    theme::card(context, "news", Align2::RIGHT_TOP, Color32::TRANSPARENT, |ui| {
        if let Some((export, progress)) = status.job {
            ui.horizontal(|ui| {
                ui.label(match export {
                    Export::Gif | Export::Video => "Recording one loop",
                    Export::Poster | Export::Pdf => "Drawing the poster",
                    Export::Still => "Saving this frame",
                    Export::Herd => "Keeping the herd",
                });
                meter(ui, 120.0, progress, Sense::hover());
            });
        }
        for trouble in &status.troubles {
            ui.label(RichText::new(trouble).color(ALARM));
        }
        for news in &status.news {
            ui.label(news);
        }
    });
}

fn meter(ui: &mut Ui, width: f32, amount: f64, sense: Sense) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::new(width, 18.0), sense);
    let track = Rect::from_center_size(rect.center(), Vec2::new(width, 4.0));
    ui.painter().rect_filled(track, 2, DIM.gamma_multiply(0.4));
    ui.painter().rect_filled(track.with_max_x(track.left() + width * amount as f32), 2, ACCENT);
    response
}
