//! The state of the breeding screen, its top bar, and what it does in a frame.

use bevy_egui::egui::{self, Align, Align2, Color32, Context, Key, Layout, RichText};

use super::cells;
use super::command::{KEYS, ScreenCommand, command_of};
use super::dialogs::Dialog;
use crate::live::breeding::{BreedCommand, Cell, PageKind, PageState, SessionThread, Viewport};
use crate::piece::Request;
use crate::scene::Size;
use crate::window::keyboard::{self, KeyPress};
use crate::window::screen::{Screen, WindowRequest};
use crate::window::stage_screen::StageScreen;
use crate::window::theme::{self, ACCENT, DIM, PANEL};

/// Opens the stage on a preset.
pub type OpenStage = Box<dyn Fn(Request) -> Option<StageScreen> + Send>;

/// A breeding session, and the state of its controls.
pub struct BreedingScreen {
    session: SessionThread,
    page_state: PageState,
    viewport: Option<Viewport>,
    dialog: Option<Dialog>,
    shows_help: bool,
    open_stage: OpenStage,
    stage: Option<StageScreen>,
    /// Stages that were left, kept until their exports are done.
    closing_stages: Vec<StageScreen>,
}

impl BreedingScreen {
    /// The screen for `session`.
    pub fn new(session: SessionThread, open_stage: OpenStage) -> Self {
        Self {
            session,
            page_state: PageState::default(),
            viewport: None,
            dialog: None,
            shows_help: false,
            open_stage,
            stage: None,
            closing_stages: Vec::new(),
        }
    }

    fn selected(&self) -> Option<&Cell> {
        self.page_state.cells.iter().find(|cell| cell.id == self.page_state.selected)
    }

    fn apply(&mut self, command: ScreenCommand) {
        match command {
            ScreenCommand::Session(command) => {
                // At once, so that a command in the same frame finds the right monster.
                if let BreedCommand::Select(id) = command {
                    self.page_state.selected = id;
                }
                self.session.send(command);
            }
            ScreenCommand::EditGenes => self.dialog = self.selected().map(Dialog::genes),
            ScreenCommand::Keep => self.dialog = self.selected().map(Dialog::keep),
            ScreenCommand::Settings => self.dialog = Some(Dialog::settings(&self.page_state.rules)),
            ScreenCommand::Stage => {
                let request = self.selected().map(|cell| self.session.on_stage(&cell.monster));
                self.stage = request.and_then(&self.open_stage);
            }
            ScreenCommand::Help => self.shows_help = !self.shows_help,
        }
    }

    fn top_bar(&self, context: &Context, commands: &mut Vec<ScreenCommand>) {
        let page_state = &self.page_state;
        let size = egui::vec2(context.content_rect().width(), Viewport::BAR as f32);
        egui::Area::new("bar".into()).fixed_pos([0.0, 0.0]).show(context, |ui| {
            let (bar, _) = ui.allocate_exact_size(size, egui::Sense::hover());
            ui.painter().rect_filled(bar, 0, PANEL);
            let row = |layout| {
                egui::UiBuilder::new().max_rect(bar.shrink2([12.0, 0.0].into())).layout(layout)
            };
            let ui = &mut ui.new_child(row(Layout::left_to_right(Align::Center)));
            for (page, name) in
                [(PageKind::Duel, "Duel"), (PageKind::Herd, "Herd"), (PageKind::Family, "Family")]
            {
                if ui.selectable_label(page_state.page == page, name).clicked() {
                    commands.push(ScreenCommand::Session(BreedCommand::Show(page)));
                }
            }
            ui.add_space(12.0);
            ui.label(
                RichText::new(format!("Generation {}", page_state.generation))
                    .size(16.0)
                    .color(ACCENT),
            );
            ui.label(
                RichText::new(format!(
                    "{} vote{}",
                    page_state.votes,
                    if page_state.votes == 1 { "" } else { "s" }
                ))
                .color(DIM),
            );
            let ui = &mut ui.new_child(row(Layout::right_to_left(Align::Center)));
            for (name, is_on, is_possible, command) in [
                ("?", self.shows_help, true, ScreenCommand::Help),
                ("Settings", false, true, ScreenCommand::Settings),
                ("Undo", false, page_state.can_undo, ScreenCommand::Session(BreedCommand::Undo)),
                ("Breed ahead", false, true, ScreenCommand::Session(BreedCommand::BreedAhead)),
                (
                    "Taste",
                    page_state.rules.evolution.judge == "taste",
                    true,
                    ScreenCommand::Session(BreedCommand::ToggleTaste),
                ),
                ("Evolve", false, true, ScreenCommand::Session(BreedCommand::Evolve)),
            ] {
                if ui.add_enabled(is_possible, egui::Button::new(name).selected(is_on)).clicked() {
                    commands.push(command);
                }
            }
        });
    }
}

impl Screen for BreedingScreen {
    fn update(&mut self, context: &Context, presses: &[KeyPress], size: Size) -> WindowRequest {
        // A held arrow moves the selection on, but must not cast vote after vote in a duel.
        let may_repeat = |key| {
            let arrows = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];
            arrows.contains(&key) && self.page_state.page != PageKind::Duel
        };
        let meant = presses.iter().filter(|press| !press.is_repeat || may_repeat(press.key));
        let keys: Vec<Key> = meant.map(|press| press.key).collect();
        if self.dialog.is_none() {
            keyboard::keep_for_hotkeys(context);
        }
        self.closing_stages.retain_mut(StageScreen::is_saving);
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
            self.closing_stages.extend(self.stage.take());
            self.viewport = None;
        }

        let mut request = WindowRequest::default();
        let viewport =
            Viewport { size, scale: size.width as f64 / f64::from(context.content_rect().width()) };
        if self.viewport.replace(viewport) != Some(viewport) {
            self.session.send(BreedCommand::Resize(viewport));
        }
        if let Some((picture, page_state)) = self.session.take_page() {
            self.page_state = page_state;
            request.picture = Some(picture.into());
            request.has_changed = true;
        }
        let mut commands = Vec::new();
        cells::show(context, &self.page_state, viewport.scale as f32, &mut commands);
        self.top_bar(context, &mut commands);
        if let Some(dialog) = &mut self.dialog {
            if !dialog.show(context, &mut |command| self.session.send(command)) {
                self.dialog = None;
            }
            return request;
        }
        commands.extend(keys.iter().copied().filter_map(command_of));
        for command in commands {
            self.apply(command);
        }
        self.shows_help &= !keys.contains(&Key::Escape);
        request.close = keys.contains(&Key::Q);
        if let Some(message) = &self.page_state.message {
            theme::card(context, "news", Align2::CENTER_BOTTOM, ACCENT, |ui| {
                drop(ui.label(message))
            });
        }
        if self.shows_help {
            theme::help(context, KEYS);
        }
        request
    }
}
