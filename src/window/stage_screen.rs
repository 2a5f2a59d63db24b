//! The stage in a window, and what is shown over it.

use bevy_egui::egui::{Context, Vec2};

use super::alignment::{self, Alignment};
use super::controls::{ControlScreen, mouse_signals};
use super::keyboard::{self, KeyPress};
use super::screen::{Screen, WindowRequest};
use super::stage_keys::{self, Hotkey};
use super::{code, invitation, overlay, theme};
use crate::input::{Input, Notice};
use crate::live::{Event, Stage, Status};
use crate::scene::Size;
use crate::show::{CueCommand, TransportCommand, ViewCommand};

/// A stage, and the state of what is shown over it.
pub struct StageScreen {
    /// How it is projected.
    pub alignment: Alignment,
    stage: Stage,
    status: Status,
    size: Option<Size>,
    shows_overlay: bool,
    shows_help: bool,
    shows_code: bool,
    shows_invitation: bool,
    /// Whether nothing is written over the picture unasked.
    is_clean: bool,
    controls: Option<ControlScreen>,
    wants_grid: bool,
    is_closing: bool,
}

impl StageScreen {
    /// The screen for `stage`.
    pub fn new(stage: Stage, is_clean: bool, has_controls: bool) -> Self {
        if has_controls {
            stage.send(Event::OpenControls);
        }
        Self {
            alignment: Alignment::default(),
            stage,
            status: Status::default(),
            size: None,
            shows_overlay: true,
            shows_help: false,
            shows_code: false,
            shows_invitation: false,
            is_clean,
            controls: has_controls.then(ControlScreen::default),
            wants_grid: false,
            is_closing: false,
        }
    }

    /// Whether anything but faults is written over the picture.
    pub fn shows_overlay(&self) -> bool {
        self.shows_overlay && !self.is_clean
    }

    /// Whether an export is under way, for a stage that is no longer shown.
    pub fn is_saving(&mut self) -> bool {
        if let Some(update) = self.stage.take_update() {
            self.status = update.status;
        }
        self.status.job.is_some()
    }

    /// In an exhibition, visitors' hands do nothing but move the mouse.
    fn is_exhibit(&self) -> bool {
        self.is_clean && self.controls.is_none()
    }

    fn press(&mut self, keys: &[KeyPress]) {
        for hotkey in keys.iter().copied().filter_map(stage_keys::hotkey) {
            match hotkey {
                // A slip of the hand must not end a show.
                Hotkey::Quit { is_sure } => self.is_closing |= is_sure || !self.is_clean,
                _ if self.is_exhibit() => {}
                Hotkey::Command(command) => self.stage.command(command),
                Hotkey::TogglePoster if self.is_clean => {}
                Hotkey::TogglePoster => self.stage.send(Event::TogglePoster),
                Hotkey::ToggleOverlay => self.shows_overlay = !self.shows_overlay,
                Hotkey::ToggleCode => self.shows_code = !self.shows_code,
                Hotkey::ToggleInvitation => self.toggle_invitation(),
                Hotkey::ToggleHelp => self.shows_help = !self.shows_help,
                Hotkey::CloseHelp => self.shows_help = false,
            }
        }
    }

    fn toggle_invitation(&mut self) {
        self.shows_invitation = !self.shows_invitation;
        if self.status.audience.is_none() {
            let text = "There is no page to vote on: start with --audience 0.0.0.0:8080";
            self.notify(Notice::Passing(text.into()));
        }
    }

    fn follow_mouse(&self, context: &Context) {
        let pointer =
            context.input(|it| it.pointer.hover_pos().filter(|_| it.pointer.delta() != Vec2::ZERO));
        for signal in pointer.into_iter().flat_map(|it| mouse_signals(it, context.content_rect())) {
            self.stage.command(signal);
        }
        if !self.is_exhibit() {
            for command in view_commands(context) {
                self.stage.command(command);
            }
            self.open_dropped(context);
        }
    }

    fn open_dropped(&self, context: &Context) {
        let dropped = context.input(|input| input.raw.dropped_files.clone());
        for path in dropped.into_iter().filter_map(|file| file.path) {
            self.stage.command(CueCommand::Open(path));
        }
    }
}

/// What the mouse does on the picture itself.
fn view_commands(context: &Context) -> Vec<ViewCommand> {
    if context.is_pointer_over_egui() || context.egui_is_using_pointer() {
        return Vec::new();
    }
    let window = context.content_rect();
    let in_sides =
        |offset: Vec2| [offset.x, offset.y].map(|it| f64::from(it / window.size().min_elem()));
    context.input(|input| {
        let mouse = &input.pointer;
        let moved = mouse.delta();
        let pointer = mouse.latest_pos().unwrap_or(window.center()) - window.center();
        let mut commands = Vec::new();
        if moved != Vec2::ZERO && mouse.primary_down() && !mouse.primary_pressed() {
            let drag = if input.modifiers.shift { ViewCommand::Pan } else { ViewCommand::Drag };
            commands.push(drag(in_sides(moved)));
        }
        if moved != Vec2::ZERO && mouse.secondary_down() && !mouse.secondary_pressed() {
            let degrees = (pointer.angle() - (pointer - moved).angle()).to_degrees();
            commands.push(ViewCommand::Twist([0.0; 2], 1.0, degrees.into()));
        }
        let factor = input.zoom_delta() * (input.smooth_scroll_delta.y / 200.0).exp();
        if factor != 1.0 {
            commands.push(ViewCommand::Twist(in_sides(pointer), factor.into(), 0.0));
        }
        commands
    })
}

impl Screen for StageScreen {
    fn update(&mut self, context: &Context, keys: &[KeyPress], size: Size) -> WindowRequest {
        keyboard::keep_for_hotkeys(context);
        if self.size.replace(size) != Some(size) {
            self.stage.send(Event::Resize(size));
        }
        self.press(keys);
        self.follow_mouse(context);
        let mut request = WindowRequest {
            hides_pointer: !self.shows_overlay(),
            close: self.is_closing,
            projection: self.alignment.projection,
            ..WindowRequest::default()
        };
        if let Some(update) = self.stage.take_update() {
            self.status = update.status;
            request.picture = update.picture;
            request.has_changed = true;
            if let (Some(controls), Some(preview)) = (&mut self.controls, update.preview) {
                controls.set_preview(preview);
            }
        }
        request.has_changed |= self.stage.has_update();
        // A control window that has been closed can no longer take the grid away.
        if std::mem::take(&mut self.wants_grid) {
            alignment::test_grid(context);
        }
        if self.shows_code {
            code::show(context, &self.status.listing);
        }
        if let Some(audience) = self.status.audience.as_ref().filter(|_| self.shows_invitation) {
            invitation::show(context, audience);
        } else if self.shows_overlay() {
            if let Some(phase) = overlay::transport(context, &self.status) {
                self.stage.command(TransportCommand::Scrub(phase));
            }
            overlay::news(context, &self.status);
        }
        if let Some(fault) = self.status.fault.as_ref().filter(|_| !self.is_clean) {
            theme::fault(context, fault);
        }
        if self.shows_help && !self.is_clean {
            theme::help(context, stage_keys::HELP);
        }
        request
    }

    fn update_controls(&mut self, context: &Context, keys: &[KeyPress]) {
        keyboard::keep_for_hotkeys(context);
        self.press(keys);
        self.open_dropped(context);
        if let Some(controls) = &mut self.controls {
            for command in controls.show(context, &self.status, &mut self.alignment) {
                self.stage.command(command);
            }
        }
        self.wants_grid = self.alignment.is_open;
        if !context.egui_is_using_pointer()
            && let Err(fault) = self.alignment.save()
        {
            self.notify(Notice::Passing(fault.message().to_owned()));
        }
        if self.shows_help {
            theme::help(context, stage_keys::HELP);
        }
    }

    fn notify(&mut self, notice: Notice) {
        self.stage.send(Event::Input(Input::Notice(notice)));
    }
}
