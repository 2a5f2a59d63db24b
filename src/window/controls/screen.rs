//! The control window as a whole: the output and its buttons on the left, its keys on the right, and
//! the presets below.

use bevy_egui::egui::{
    self, Color32, Context, Rect, RichText, Sense, TextureHandle, TextureOptions, Ui, Vec2,
};

use super::requests::{Requests, mouse_signals};
use super::strip::Strip;
use super::{designer, knobs, swatches};
use crate::live::{ControlState, Status};
use crate::preset::Value;
use crate::render::Picture;
use crate::show::{
    BeatCommand, Command, EditCommand, Export, HerdCommand, HoldCommand, TempoCommand,
    TransportCommand,
};
use crate::window::alignment::Alignment;
use crate::window::stage_keys::NUDGE;
use crate::window::texture::egui_image;
use crate::window::theme::{self, ACCENT, ALARM, DIM, ROW};

/// The state of the control window.
#[derive(Default)]
pub struct ControlScreen {
    /// The newest small copy of the output, until it is shown.
    fresh_preview: Option<Picture>,
    preview: Option<TextureHandle>,
    strip: Strip,
    is_learning: bool,
}

impl ControlScreen {
    /// Shows `preview` from the next frame on.
    pub fn set_preview(&mut self, preview: Picture) {
        self.fresh_preview = Some(preview);
    }

    /// Lays the window out, and returns what was asked for.
    pub fn show(
        &mut self,
        context: &Context,
        status: &Status,
        alignment: &mut Alignment,
    ) -> Vec<Command> {
        let Some(state) = &status.controls else { return Vec::new() };
        self.upload_preview(context);
        let mut requests = Requests::new(self.is_learning, state.learning.as_deref());
        let whole = context.content_rect();
        let area = egui::Area::new("controls".into()).fixed_pos(whole.min);
        area.order(egui::Order::Background).show(context, |ui| {
            ui.set_min_size(whole.size());
            ui.painter().rect_filled(whole, 0, theme::PANEL);
            let inner = whole.shrink(16.0);
            let (top, bottom) =
                inner.split_top_bottom_at_y(inner.bottom() + 8.0 - Strip::height(inner.width()));
            let (left, right) =
                top.with_max_y(top.bottom() - 8.0).split_left_right_at_fraction(0.46);
            column(ui, "left", left.with_max_x(left.max.x - 24.0), |ui| {
                self.output(ui, status, state, alignment, &mut requests);
                transport(ui, status, state, &mut requests);
                self.saving_and_learning(ui, state, &mut requests);
                notices(ui, status);
            });
            column(ui, "right", right, |ui| values(ui, state, &mut requests));
            let bottom = egui::UiBuilder::new().max_rect(bottom.with_max_y(inner.bottom() + 8.0));
            self.strip.show(&mut ui.new_child(bottom), state, &mut requests);
        });
        requests.commands
    }

    fn upload_preview(&mut self, context: &Context) {
        let Some(picture) = self.fresh_preview.take() else { return };
        let image = egui_image(&picture);
        match &mut self.preview {
            Some(texture) => texture.set(image, TextureOptions::LINEAR),
            None => {
                self.preview = Some(context.load_texture("preview", image, TextureOptions::LINEAR))
            }
        }
    }

    /// What is going out.
    fn output(
        &self,
        ui: &mut Ui,
        status: &Status,
        state: &ControlState,
        alignment: &mut Alignment,
        requests: &mut Requests<'_>,
    ) {
        let size = Vec2::new(1.0, 9.0 / 16.0) * ui.available_width();
        let (frame, response) = ui.allocate_exact_size(size, Sense::hover());
        ui.painter().rect_filled(frame, 4, Color32::BLACK);
        if alignment.is_open {
            alignment.handles(ui, frame);
        } else if let Some(texture) = &self.preview {
            let size = texture.size_vec2() * (frame.size() / texture.size_vec2()).min_elem();
            egui::Image::new(texture).paint_at(ui, Rect::from_center_size(frame.center(), size));
        }
        let has_moved = ui.input(|input| input.pointer.delta() != Vec2::ZERO);
        if let Some(pointer) = response.hover_pos().filter(|_| has_moved) {
            requests.commands.extend(mouse_signals(pointer, frame));
        }
        ui.horizontal(|ui| {
            if alignment.is_open {
                alignment.buttons(ui);
            } else {
                ui.add(egui::Label::new(RichText::new(&status.name).size(17.0)).truncate());
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let button = ui.add(egui::Button::new("Projection").selected(alignment.is_open));
                if button.on_hover_text("Shows a test grid on the output").clicked() {
                    alignment.is_open = !alignment.is_open;
                }
                if !alignment.is_open {
                    meters(ui, state);
                }
            });
        });
        let color = if state.pace.quality == Default::default() { DIM } else { theme::TEXT };
        ui.label(RichText::new(state.pace.to_string()).size(12.0).color(color));
    }

    fn saving_and_learning(
        &mut self,
        ui: &mut Ui,
        state: &ControlState,
        requests: &mut Requests<'_>,
    ) {
        ui.horizontal_wrapped(|ui| {
            requests.action(ui, "Undo", false, "undo", EditCommand::Undo);
            if ui.add(egui::Button::new("Save to the preset").selected(state.is_unsaved)).clicked()
            {
                requests.commands.push(Command::Save);
            }
            if ui.add(egui::Button::new("Learn").selected(self.is_learning)).clicked() {
                self.is_learning = !self.is_learning;
                requests.commands.push(Command::Learn(None));
            }
            let pickup = ui.add(egui::Button::new("Pickup").selected(state.has_pickup));
            if pickup.on_hover_text("A fader waits until it passes the present value").clicked() {
                requests.set("control.pickup", Value::Flag(!state.has_pickup));
            }
            if let Some(control) = &state.last_heard {
                ui.add(egui::Label::new(RichText::new(control).color(DIM)).truncate());
            }
        });
        if self.is_learning {
            let hint = match state.learning {
                Some(_) => "Now hit a pad, or move a MIDI or OSC control both ways.",
                None => "Click the name or the button that a control is to drive.",
            };
            ui.label(RichText::new(hint).color(ACCENT));
        }
    }
}

fn column(ui: &mut Ui, name: &str, rect: Rect, fill: impl FnOnce(&mut Ui)) {
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect));
    egui::ScrollArea::vertical().id_salt(name).auto_shrink(false).show(ui, fill);
}

fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(11.0).extra_letter_spacing(1.5).color(DIM));
}

/// The sound's level, then its bands, in a row that is filled from the right.
fn meters(ui: &mut Ui, state: &ControlState) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (at, value) in state.meters.iter().enumerate().rev() {
        let size = Vec2::new(if at == 0 { 12.0 } else { 7.0 }, 22.0);
        let (bar, _) = ui.allocate_exact_size(size, Sense::hover());
        ui.painter().rect_filled(bar, 1, DIM.gamma_multiply(0.2));
        ui.painter().rect_filled(
            bar.with_min_y(bar.bottom() - bar.height() * *value as f32),
            1,
            ACCENT,
        );
    }
}

fn transport(ui: &mut Ui, status: &Status, state: &ControlState, requests: &mut Requests<'_>) {
    ui.horizontal_wrapped(|ui| {
        requests.action(ui, "Pause", status.is_paused, "pause", TransportCommand::Pause(None));
        requests.action(ui, "Freeze", state.is_frozen, "freeze", HoldCommand::Freeze(None));
        requests.action(
            ui,
            "Blackout",
            state.is_blacked_out,
            "blackout",
            HoldCommand::Blackout(None),
        );
        requests.action(ui, "Evolve", false, "evolve", HerdCommand::Evolve);
        requests.action(ui, "Record", false, "record", Export::Gif);
    });
    ui.horizontal_wrapped(|ui| {
        let mut bpm = state.bpm;
        let field = egui::DragValue::new(&mut bpm).range(1.0..=1000.0).speed(0.1);
        if ui.add_sized([84.0, ROW], field.fixed_decimals(1).suffix(" bpm")).changed() {
            requests.commands.push(TempoCommand::Tempo(bpm).into());
        }
        requests.action(ui, "Tap", false, "tap", BeatCommand::Tap);
        for (name, beats) in [("Later", -NUDGE), ("Sooner", NUDGE)] {
            requests.action(ui, name, false, &format!("nudge {beats}"), BeatCommand::Nudge(beats));
        }
        for beat in 0..4 {
            let (dot, _) = ui.allocate_exact_size(Vec2::splat(12.0), Sense::hover());
            let is_now = state.beat.rem_euclid(4.0) as i32 == beat;
            let color = if is_now { ACCENT } else { DIM.gamma_multiply(0.4) };
            ui.painter().circle_filled(dot.center(), 5.0, color);
        }
    });
}

/// Beneath the buttons, so that those do not move under the hand as notices come and go.
fn notices(ui: &mut Ui, status: &Status) {
    if let Some(audience) = &status.audience {
        ui.label(audience.to_string());
    }
    let fault = status.fault.iter().map(|fault| RichText::new(fault).monospace());
    for text in status.troubles.iter().map(RichText::new).chain(fault) {
        egui::Frame::new().stroke((1.5, ALARM)).corner_radius(6).inner_margin(8).show(ui, |ui| {
            ui.set_min_width(ui.available_width());
            ui.label(text);
        });
    }
    if let Some((_, done)) = status.job {
        ui.add(egui::ProgressBar::new(done as f32).desired_height(4.0));
    }
    for news in &status.news {
        ui.label(RichText::new(news).color(ACCENT));
    }
}

fn values(ui: &mut Ui, state: &ControlState, requests: &mut Requests<'_>) {
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.horizontal_top(|ui| {
        heading(ui, "Genes");
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), |ui| {
            designer::levels(ui, state)
        });
    });
    ui.scope(|ui| designer::show(ui, state, requests));
    let effects = state.effects.iter().map(|(name, knobs)| (name.as_str(), knobs));
    for (name, knobs) in effects.chain([("Sketch", &state.params), ("Look", &state.look)]) {
        if !knobs.is_empty() {
            ui.add_space(6.0);
            heading(ui, name);
            knobs::show(ui, knobs, requests);
        }
    }
    ui.add_space(6.0);
    swatches::show(ui, state.palette.as_deref(), requests);
}
