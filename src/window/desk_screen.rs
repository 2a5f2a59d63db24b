//! The control window: a preview, meters, sliders and the designer. It is drawn with egui alone,
//! as nannou's own drawing would reach the projector too.

use nannou::prelude::egui::{
    self, Color32, Context, Rect, RichText, Sense, TextureHandle, Ui, Vec2,
};

use super::designer;
use super::knobs::{self, Hands};
use super::theme::{self, ACCENT, ALARM, DIM};
use crate::render::Picture;
use crate::show::{Command, Desk, Export, Status};

/// The state of the control window.
#[derive(Default)]
pub struct DeskScreen {
    /// The newest small copy of the output, until it is shown.
    pub fresh: Option<Picture>,
    preview: Option<TextureHandle>,
    is_learning: bool,
}

impl DeskScreen {
    /// Lays the window out, and returns what was asked for.
    pub fn show(&mut self, context: &Context, status: &Status) -> Vec<Command> {
        let Some(desk) = &status.desk else { return Vec::new() };
        if let Some(Picture { size, pixels }) = self.fresh.take() {
            let image = egui::ColorImage::from_rgba_unmultiplied(
                [size.width, size.height],
                pixels.as_flattened(),
            );
            match &mut self.preview {
                Some(texture) => texture.set(image, egui::TextureOptions::LINEAR),
                none => {
                    *none =
                        Some(context.load_texture("preview", image, egui::TextureOptions::LINEAR))
                }
            }
        }
        let mut hands = Hands {
            commands: Vec::new(),
            is_learning: self.is_learning,
            learning: desk.learning.as_deref(),
        };
        let whole = context.content_rect();
        egui::Area::new("desk".into()).fixed_pos(whole.min).order(egui::Order::Background).show(
            context,
            |ui| {
                ui.set_min_size(whole.size());
                // Opaque, as the output's picture is drawn beneath it in this window too.
                ui.painter().rect_filled(whole, 0, theme::PANEL);
                let (left, right) = whole.shrink(14.0).split_left_right_at_fraction(0.47);
                let mut column =
                    |ui: &mut Ui, rect: Rect, fill: &mut dyn FnMut(&mut Ui, &mut Hands<'_>)| {
                        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect));
                        let area = egui::ScrollArea::vertical()
                            .id_salt(rect.min.x as i32)
                            .auto_shrink(false);
                        area.show(ui, |ui| fill(ui, &mut hands));
                    };
                column(ui, left.with_max_x(left.max.x - 16.0), &mut |ui, hands| {
                    self.monitor(ui, status, desk, hands)
                });
                column(ui, right, &mut |ui, hands| {
                    heading(ui, "Genes");
                    designer::show(ui, desk, hands);
                    for (name, knobs) in [("Sketch", &desk.params), ("Look", &desk.look)]
                        .into_iter()
                        .filter(|it| !it.1.is_empty())
                    {
                        heading(ui, name);
                        knobs.iter().for_each(|knob| knobs::show(ui, knob, hands));
                    }
                });
            },
        );
        hands.commands
    }

    /// The left side: what is going out, and the transport.
    fn monitor(&mut self, ui: &mut Ui, status: &Status, desk: &Desk, hands: &mut Hands<'_>) {
        let (frame, response) = ui
            .allocate_exact_size(Vec2::new(1.0, 9.0 / 16.0) * ui.available_width(), Sense::hover());
        ui.painter().rect_filled(frame, 4, Color32::BLACK);
        if let Some(texture) = &self.preview {
            let size = texture.size_vec2() * (frame.size() / texture.size_vec2()).min_elem();
            egui::Image::new(texture).paint_at(ui, Rect::from_center_size(frame.center(), size));
        }
        if let Some(pointer) =
            response.hover_pos().filter(|_| ui.input(|input| input.pointer.delta() != Vec2::ZERO))
        {
            hands.commands.extend(knobs::mouse_signals(pointer, frame));
        }
        ui.horizontal(|ui| {
            ui.label(RichText::new(&status.name).size(17.0));
            let milliseconds = desk.paint_seconds * 1000.0;
            ui.label(
                RichText::new(format!("{milliseconds:4.1} ms a frame"))
                    .monospace()
                    .color(if milliseconds > 16.0 { ALARM } else { DIM }),
            );
            meters(ui, desk);
        });
        if let Some(fault) = &status.fault {
            egui::Frame::new()
                .stroke((1.5, ALARM))
                .corner_radius(6)
                .inner_margin(8)
                .show(ui, |ui| ui.label(RichText::new(fault).monospace()));
        }
        ui.horizontal_wrapped(|ui| {
            hands.action(ui, "Pause", status.is_paused, "pause", Command::Pause(None));
            hands.action(ui, "Freeze", desk.holds.1, "freeze", Command::Freeze(None));
            hands.action(ui, "Blackout", desk.holds.0, "blackout", Command::Blackout(None));
            hands.action(ui, "Evolve", false, "evolve", Command::Evolve);
            hands.action(ui, "Record", false, "record", Command::Export(Export::Gif));
        });
        ui.horizontal_wrapped(|ui| {
            let mut bpm = desk.tempo.1;
            if ui
                .add(
                    egui::DragValue::new(&mut bpm)
                        .range(1.0..=1000.0)
                        .speed(0.1)
                        .fixed_decimals(1)
                        .suffix(" bpm"),
                )
                .changed()
            {
                hands.commands.push(Command::Tempo(bpm));
            }
            hands.action(ui, "Tap", false, "tap", Command::Tap);
            hands.action(ui, "Later", false, "nudge -0.05", Command::Nudge(-0.05));
            hands.action(ui, "Sooner", false, "nudge 0.05", Command::Nudge(0.05));
            for beat in 0..4 {
                let (dot, _) = ui.allocate_exact_size(Vec2::splat(12.0), Sense::hover());
                let is_now = desk.tempo.0.rem_euclid(4.0) as i32 == beat;
                ui.painter().circle_filled(
                    dot.center(),
                    5.0,
                    if is_now { ACCENT } else { DIM.gamma_multiply(0.4) },
                );
            }
        });
        ui.horizontal_wrapped(|ui| {
            hands.action(ui, "Undo", false, "undo", Command::Undo);
            if ui.add(egui::Button::new("Save to the preset").selected(desk.is_unsaved)).clicked() {
                hands.commands.push(Command::Save);
            }
            if ui.add(egui::Button::new("MIDI learn").selected(self.is_learning)).clicked() {
                self.is_learning = !self.is_learning;
                hands.commands.push(Command::Learn(None));
            }
        });
        if self.is_learning {
            ui.label(
                RichText::new("Click a name or a button, then move a knob or hit a pad.")
                    .color(ACCENT),
            );
        }
        status.job.iter().for_each(|(_, done)| {
            drop(ui.add(egui::ProgressBar::new(*done as f32).desired_height(4.0)))
        });
        status.news.iter().for_each(|news| drop(ui.label(RichText::new(news).color(ACCENT))));
        heading(ui, "Presets");
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(5.0);
            for (name, number) in desk.presets.0.iter().zip(1..) {
                let is_up = desk.presets.1 == Some(number - 1);
                hands.action(
                    ui,
                    name,
                    is_up,
                    &format!("go {number}"),
                    Command::Go(number.to_string()),
                );
            }
        });
    }
}

fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    ui.label(RichText::new(text.to_uppercase()).size(11.0).extra_letter_spacing(1.5).color(DIM));
}

/// The sound's level, then its bands.
fn meters(ui: &mut Ui, desk: &Desk) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (at, value) in desk.meters.iter().enumerate() {
        let (bar, _) = ui
            .allocate_exact_size(Vec2::new(if at == 0 { 12.0 } else { 7.0 }, 22.0), Sense::hover());
        ui.painter().rect_filled(bar, 1, DIM.gamma_multiply(0.2));
        ui.painter().rect_filled(
            bar.with_min_y(bar.bottom() - bar.height() * *value as f32),
            1,
            ACCENT,
        );
    }
}
