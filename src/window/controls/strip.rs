//! The presets as a strip of thumbnails, which keeps the one that is up and the next in view.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy_egui::egui::{
    self, Align2, Color32, FontId, Rect, Sense, Stroke, StrokeKind, TextureHandle, TextureOptions,
    Ui, Vec2,
};

use super::requests::Requests;
use crate::live::{ControlState, PresetCard};
use crate::render::Picture;
use crate::show::CueCommand;
use crate::window::texture::egui_image;
use crate::window::theme::{ACCENT, DIM, PANEL, TEXT, WELL};

/// A card is about this wide, so that a whole number of them fill the strip.
const CARD_WIDTH: f32 = 120.0;
const GAP: f32 = 10.0;
const CAPTION: f32 = 22.0;
const BORDER: f32 = 2.0;

/// What the strip remembers.
#[derive(Default)]
pub struct Strip {
    /// By place, each with the picture that it was made from.
    textures: BTreeMap<usize, (Arc<Picture>, TextureHandle)>,
    /// The place that was last brought into view.
    followed: Option<usize>,
}

/// The size of a card's picture, in a strip of `width`.
fn picture_size(width: f32) -> Vec2 {
    let room = width - 2.0 * BORDER + GAP;
    let card_width = room / (room / (CARD_WIDTH + GAP)).round().max(1.0) - GAP;
    Vec2::new(card_width, (card_width * 9.0 / 16.0).round())
}

impl Strip {
    /// How tall it is at this `width`, with its scroll bar.
    pub fn height(width: f32) -> f32 {
        picture_size(width).y + BORDER + CAPTION + 10.0
    }

    /// Lays it out.
    pub fn show(&mut self, ui: &mut Ui, state: &ControlState, requests: &mut Requests<'_>) {
        let size = picture_size(ui.available_width());
        let pitch = size.x + GAP;
        let count = state.presets.len();
        self.textures.split_off(&count);
        ui.style_mut().always_scroll_the_only_direction = true;
        let mut area = egui::ScrollArea::horizontal().id_salt("presets").auto_shrink(false);
        if std::mem::replace(&mut self.followed, state.place) != state.place {
            area = area.horizontal_scroll_offset(
                pitch * state.place.unwrap_or(0).saturating_sub(2) as f32,
            );
        }
        area.show(ui, |ui| {
            let whole =
                Vec2::new(pitch * count as f32 - GAP + 2.0 * BORDER, size.y + BORDER + CAPTION);
            let (whole, _) = ui.allocate_exact_size(whole.max(Vec2::ZERO), Sense::hover());
            for place in 0..count {
                let corner = whole.min + Vec2::new(pitch * place as f32 + BORDER, BORDER);
                let picture = Rect::from_min_size(corner, size);
                if ui.is_rect_visible(picture) {
                    self.card(ui, picture, state, place, requests);
                }
            }
        });
    }

    fn card(
        &mut self,
        ui: &mut Ui,
        area: Rect,
        state: &ControlState,
        place: usize,
        requests: &mut Requests<'_>,
    ) {
        let card = &state.presets[place];
        let target = format!("go {}", place + 1);
        let caption = Rect::from_min_size(area.left_bottom(), Vec2::new(area.width(), CAPTION));
        let response = ui.interact(area.union(caption), ui.id().with(place), Sense::CLICK);
        ui.painter().rect_filled(area, 3, WELL);
        if let Some(texture) = self.texture(ui, place, card) {
            egui::Image::new(texture).corner_radius(3).paint_at(ui, area);
        }
        let is_up = requests.is_lit(state.place == Some(place), &target);
        let is_next = state.place.map_or(0, |up| (up + 1) % state.presets.len()) == place && !is_up;
        let color = match (is_up, is_next || response.hovered()) {
            (true, _) => ACCENT,
            (_, true) => TEXT,
            _ => Color32::TRANSPARENT,
        };
        let painter = ui.painter();
        painter.rect_stroke(
            area,
            3,
            Stroke::new(if is_up { BORDER } else { 1.0 }, color),
            StrokeKind::Outside,
        );
        if is_next {
            let tag = Rect::from_min_size(area.min, Vec2::new(36.0, 15.0));
            painter.rect_filled(tag, 2, TEXT);
            painter.text(
                tag.center(),
                Align2::CENTER_CENTER,
                "NEXT",
                FontId::proportional(10.0),
                PANEL,
            );
        }
        let color = if color == Color32::TRANSPARENT { DIM } else { color };
        let name =
            if place < 9 { format!("{}  {}", place + 1, card.name) } else { card.name.clone() };
        let font = FontId::proportional(12.0);
        painter.with_clip_rect(caption).text(
            caption.left_center(),
            Align2::LEFT_CENTER,
            name,
            font,
            color,
        );
        if response.clicked() {
            requests.trigger(&target, CueCommand::Go((place + 1).to_string()));
        }
    }

    fn texture(&mut self, ui: &Ui, place: usize, card: &PresetCard) -> Option<&TextureHandle> {
        let picture = card.thumbnail.as_ref()?;
        if !self.textures.get(&place).is_some_and(|(known, _)| Arc::ptr_eq(known, picture)) {
            let texture = ui.load_texture(&card.name, egui_image(picture), TextureOptions::LINEAR);
            self.textures.insert(place, (Arc::clone(picture), texture));
        }
        self.textures.get(&place).map(|(_, texture)| texture)
    }
}
