//! The breeding screen: its keys and its top bar.

mod cells;
mod dialogs;

use nannou::prelude::egui::{self, Align, Align2, Color32, Context, Key, Layout, RichText};

use self::dialogs::Dialog;
use super::keyboard::{self, KeyPress};
use super::screen::{Screen, WindowRequest};
use super::stage_screen::StageScreen;
use super::theme::{self, ACCENT, DIM, PANEL};
use crate::live::breeding::{Breeder, Cell, Direction, Page, Room, Sheet, Wish};
use crate::piece::Request;
use crate::render::Size;

const KEYS: &[(&str, &str)] = &[
    ("1  2  3", "Duel, herd, family tree"),
    ("←  →", "In a duel, vote; ↓ skips, ↑ selects the other"),
    ("Arrows", "Elsewhere, select"),
    ("Space", "Give a point; in the tree, look further back"),
    ("Backspace", "Come back down the tree"),
    ("E", "Evolve"),
    ("T", "Let taste choose duels and judge, or plain votes"),
    ("A", "Let taste breed three generations ahead"),
    ("U", "Undo"),
    ("G", "Edit genes"),
    ("L", "Flood the population with this monster"),
    ("K", "Keep it as a preset"),
    ("S", "Take it to the stage; B comes back"),
    ("N", "Settings, or start again"),
    ("F", "Fullscreen"),
    ("Q", "Quit; everything is saved already"),
];

/// What a key or a button does.
#[derive(Clone)]
enum Order {
    Wish(Wish),
    EditGenes,
    Keep,
    Stage,
    Settings,
    Help,
}

/// Opens the stage on a preset.
pub type OpenStage = Box<dyn Fn(Request) -> Option<StageScreen> + Send>;

/// A breeding session, and the state of its controls.
pub struct BreedingScreen {
    breeder: Breeder,
    sheet: Sheet,
    room: Option<Room>,
    dialog: Option<Dialog>,
    shows_help: bool,
    open_stage: OpenStage,
    stage: Option<StageScreen>,
    /// Stages that were left, kept until their exports are done.
    wings: Vec<StageScreen>,
}

impl BreedingScreen {
    /// The screen for `breeder`.
    pub fn new(breeder: Breeder, open_stage: OpenStage) -> Self {
        let (sheet, wings) = (Sheet::default(), Vec::new());
        Self {
            breeder,
            sheet,
            room: None,
            dialog: None,
            shows_help: false,
            open_stage,
            stage: None,
            wings,
        }
    }

    fn selected(&self) -> Option<&Cell> {
        self.sheet.cells.iter().find(|cell| cell.id == self.sheet.selected)
    }

    fn obey(&mut self, order: Order) {
        match order {
            Order::Wish(wish) => {
                // At once, so that an order in the same frame finds the right monster.
                if let Wish::Select(id) = wish {
                    self.sheet.selected = id;
                }
                self.breeder.send(wish);
            }
            Order::EditGenes => self.dialog = self.selected().map(Dialog::genes),
            Order::Keep => self.dialog = self.selected().map(Dialog::keep),
            Order::Settings => self.dialog = Some(Dialog::settings(&self.sheet.rules)),
            Order::Stage => {
                let request = self.selected().map(|cell| self.breeder.on_stage(&cell.monster));
                self.stage = request.and_then(&self.open_stage);
            }
            Order::Help => self.shows_help = !self.shows_help,
        }
    }

    fn top_bar(&self, context: &Context, orders: &mut Vec<Order>) {
        let sheet = &self.sheet;
        let size = egui::vec2(context.content_rect().width(), Room::BAR as f32);
        egui::Area::new("bar".into()).fixed_pos([0.0, 0.0]).show(context, |ui| {
            let (bar, _) = ui.allocate_exact_size(size, egui::Sense::hover());
            ui.painter().rect_filled(bar, 0, PANEL);
            let row = |layout| {
                egui::UiBuilder::new().max_rect(bar.shrink2([12.0, 0.0].into())).layout(layout)
            };
            let ui = &mut ui.new_child(row(Layout::left_to_right(Align::Center)));
            for (page, name) in
                [(Page::Duel, "Duel"), (Page::Herd, "Herd"), (Page::Family, "Family")]
            {
                if ui.selectable_label(sheet.page == page, name).clicked() {
                    orders.push(Order::Wish(Wish::Show(page)));
                }
            }
            ui.add_space(12.0);
            ui.label(
                RichText::new(format!("Generation {}", sheet.generation)).size(16.0).color(ACCENT),
            );
            ui.label(
                RichText::new(format!(
                    "{} vote{}",
                    sheet.votes,
                    if sheet.votes == 1 { "" } else { "s" }
                ))
                .color(DIM),
            );
            let ui = &mut ui.new_child(row(Layout::right_to_left(Align::Center)));
            for (name, is_on, is_possible, order) in [
                ("?", self.shows_help, true, Order::Help),
                ("Settings", false, true, Order::Settings),
                ("Undo", false, sheet.can_undo, Order::Wish(Wish::Undo)),
                ("Breed ahead", false, true, Order::Wish(Wish::BreedAhead)),
                (
                    "Taste",
                    sheet.rules.evolution.judge == "taste",
                    true,
                    Order::Wish(Wish::ToggleTaste),
                ),
                ("Evolve", false, true, Order::Wish(Wish::Evolve)),
            ] {
                if ui.add_enabled(is_possible, egui::Button::new(name).selected(is_on)).clicked() {
                    orders.push(order);
                }
            }
        });
    }
}

fn order_of(key: Key) -> Option<Order> {
    let wish = match key {
        Key::Num1 => Wish::Show(Page::Duel),
        Key::Num2 => Wish::Show(Page::Herd),
        Key::Num3 => Wish::Show(Page::Family),
        Key::ArrowLeft => Wish::Arrow(Direction::Left),
        Key::ArrowRight => Wish::Arrow(Direction::Right),
        Key::ArrowUp => Wish::Arrow(Direction::Up),
        Key::ArrowDown => Wish::Arrow(Direction::Down),
        Key::Space | Key::Enter => Wish::Pick,
        Key::Backspace => Wish::Return,
        Key::E => Wish::Evolve,
        Key::T => Wish::ToggleTaste,
        Key::A => Wish::BreedAhead,
        Key::U | Key::Z => Wish::Undo,
        Key::L => Wish::Flood,
        Key::G => return Some(Order::EditGenes),
        Key::K => return Some(Order::Keep),
        Key::S => return Some(Order::Stage),
        Key::N => return Some(Order::Settings),
        Key::F1 => return Some(Order::Help),
        _ => return None,
    };
    Some(Order::Wish(wish))
}

impl Screen for BreedingScreen {
    fn update(&mut self, context: &Context, presses: &[KeyPress], size: Size) -> WindowRequest {
        // A held arrow moves the selection on, but must not cast vote after vote in a duel.
        let may_repeat = |key| {
            let arrows = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];
            arrows.contains(&key) && self.sheet.page != Page::Duel
        };
        let meant = presses.iter().filter(|press| !press.is_repeat || may_repeat(press.key));
        let keys: Vec<Key> = meant.map(|press| press.key).collect();
        if self.dialog.is_none() {
            keyboard::keep_for_hotkeys(context);
        }
        self.wings.retain_mut(StageScreen::is_saving);
        if let Some(stage) = &mut self.stage {
            let mut is_leaving = keys.contains(&Key::B);
            if stage.shows_overlay() {
                theme::card(context, "back", Align2::RIGHT_BOTTOM, Color32::TRANSPARENT, |ui| {
                    is_leaving |= ui.button("Back to breeding (B)").clicked();
                });
            }
            if !is_leaving {
                return stage.update(context, presses, size);
            }
            self.wings.extend(self.stage.take());
            self.room = None;
        }

        let mut request = WindowRequest::default();
        let room =
            Room { size, scale: size.width as f64 / f64::from(context.content_rect().width()) };
        if self.room.replace(room) != Some(room) {
            self.breeder.send(Wish::Resize(room));
        }
        if let Some((picture, sheet)) = self.breeder.take_page() {
            (self.sheet, request.picture, request.has_changed) = (sheet, Some(picture), true);
        }
        let mut orders = Vec::new();
        cells::show(context, &self.sheet, room.scale as f32, &mut orders);
        self.top_bar(context, &mut orders);
        if let Some(dialog) = &mut self.dialog {
            if !dialog.show(context, &mut |wish| self.breeder.send(wish)) {
                self.dialog = None;
            }
            return request;
        }
        orders.extend(keys.iter().copied().filter_map(order_of));
        orders.into_iter().for_each(|order| self.obey(order));
        self.shows_help &= !keys.contains(&Key::Escape);
        request.close = keys.contains(&Key::Q);
        if let Some(news) = &self.sheet.news {
            theme::card(context, "news", Align2::CENTER_BOTTOM, ACCENT, |ui| drop(ui.label(news)));
        }
        if self.shows_help {
            theme::help(context, KEYS);
        }
        request
    }
}
