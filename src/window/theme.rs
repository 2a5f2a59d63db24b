//! The look of the controls, and the parts that every screen shares.

use std::sync::Arc;

use bevy_egui::egui::{self, Align2, Color32, Context, FontData, FontFamily, RichText, Ui, Vec2};

use super::keyboard::COMMAND;

/// Ordinary text.
pub const TEXT: Color32 = Color32::from_rgb(232, 230, 226);
/// Text that matters less.
pub const DIM: Color32 = Color32::from_rgb(150, 152, 162);
/// What is chosen, or under way.
pub const ACCENT: Color32 = Color32::from_rgb(255, 190, 110);
/// What needs mending.
pub const ALARM: Color32 = Color32::from_rgb(255, 96, 96);
/// The ground of panels.
pub const PANEL: Color32 = Color32::from_rgb(22, 24, 32);
/// The ground of what is sunk into a panel.
pub const WELL: Color32 = Color32::from_rgb(12, 13, 19);

/// The height of every control, so that those in a row share a baseline.
pub const ROW: f32 = 24.0;

/// Sets the type and colours.
pub fn dress(context: &Context) {
    let mut fonts = egui::FontDefinitions::default();
    fonts.font_data.insert("noto".into(), Arc::new(FontData::from_static(notosans::REGULAR_TTF)));
    let proportional = fonts.families.entry(FontFamily::Proportional).or_default();
    proportional.insert(0, "noto".into());
    // For its arrows.
    proportional.push("Hack".into());
    context.set_fonts(fonts);
    context.set_theme(egui::Theme::Dark);
    context.all_styles_mut(|style| {
        style.visuals.override_text_color = Some(TEXT);
        style.visuals.panel_fill = PANEL;
        style.visuals.window_fill = PANEL;
        style.visuals.selection.bg_fill = ACCENT.gamma_multiply(0.45);
        style.interaction.selectable_labels = false;
        style.spacing.item_spacing = Vec2::new(8.0, 6.0);
        style.spacing.button_padding = Vec2::new(10.0, 2.0);
        style.spacing.interact_size.y = ROW;
        style.spacing.slider_rail_height = 4.0;
        style.visuals.handle_shape = egui::style::HandleShape::Rect { aspect_ratio: 0.42 };
        style.visuals.extreme_bg_color = WELL;
        let widgets = &mut style.visuals.widgets;
        for (state, level) in [
            (&mut widgets.inactive, 42),
            (&mut widgets.hovered, 58),
            (&mut widgets.open, 58),
            (&mut widgets.active, 72),
        ] {
            state.bg_fill = Color32::from_rgb(level, level + 3, level + 15);
            state.weak_bg_fill = state.bg_fill;
            state.corner_radius = 4.into();
            state.expansion = 0.0;
        }
        style.animation_time = 0.0;
    });
}

/// A dark card that floats at an edge or the middle of the window.
pub fn card(
    context: &Context,
    id: &str,
    anchor: Align2,
    edge: Color32,
    fill: impl FnOnce(&mut Ui),
) {
    let inset = anchor.to_sign() * -14.0;
    egui::Area::new(egui::Id::new(id)).anchor(anchor, inset).order(egui::Order::Foreground).show(
        context,
        |ui| {
            ui.set_max_width(context.content_rect().width() - 56.0);
            let frame = egui::Frame::new().fill(PANEL).stroke((1.5, edge));
            frame.corner_radius(8).inner_margin(egui::Margin::symmetric(12, 8)).show(ui, fill);
        },
    );
}

/// The card that lists `keys`, each with what it does.
pub fn help(context: &Context, keys: &[(&str, &str)]) {
    card(context, "help", Align2::CENTER_CENTER, Color32::TRANSPARENT, |ui| {
        egui::Grid::new("keys").spacing([24.0, 4.0]).min_row_height(0.0).show(ui, |ui| {
            for (key, action) in keys {
                ui.label(RichText::new(key.replace("Ctrl", COMMAND)).color(ACCENT));
                ui.label(*action);
                ui.end_row();
            }
        });
    });
}

/// The card that shows a fault, with its carets lined up.
pub fn fault(context: &Context, fault: &str) {
    card(context, "fault", Align2::LEFT_TOP, ALARM, |ui| {
        ui.label(RichText::new(fault).monospace());
    });
}
