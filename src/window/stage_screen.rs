//! The stage in a window: its keys, and what is shown over it.

use nannou::prelude::egui::{Context, CursorIcon, Key, Vec2};

use super::host::{Screen, Wishes};
use super::{overlay, theme};
use crate::render::Size;
use crate::show::{Command, Event, Export, Stage, Status};

const KEYS: &[(&str, &str)] = &[
    ("Space", "Pause or play"),
    ("←  →", "Step one frame"),
    ("Shift ←  →", "Scrub a second; or drag the timeline"),
    ("Home", "Back to the start"),
    ("↑  ↓", "Previous or next preset"),
    ("Drag", "Pan, or orbit in space; with Shift, always pan"),
    ("Wheel, right drag", "Zoom and rotate; 0 resets the view"),
    ("G  V", "Record one loop as a GIF, or as a video"),
    ("P  Shift P", "Save a poster as a PNG, or as a PDF"),
    ("L", "Preview the poster's layout"),
    ("S", "Save this frame"),
    ("F", "Fullscreen"),
    ("H", "Hide or show the overlay"),
    ("?", "These keys"),
    ("Q", "Quit"),
];

/// A stage, and the state of what is shown over it.
pub struct StageScreen {
    stage: Stage,
    status: Status,
    size: Option<Size>,
    shows_overlay: bool,
    shows_help: bool,
}

impl StageScreen {
    /// The screen for `stage`.
    pub fn new(stage: Stage) -> Self {
        Self {
            stage,
            status: Status::default(),
            size: None,
            shows_overlay: true,
            shows_help: false,
        }
    }

    /// Whether anything but faults is written over the picture.
    pub fn shows_overlay(&self) -> bool {
        self.shows_overlay
    }

    /// Whether an export is under way, for a stage that is no longer shown.
    pub fn is_saving(&mut self) -> bool {
        self.stage.take_frame().into_iter().for_each(|frame| self.status = frame.status);
        self.status.job.is_some()
    }

    fn press(&mut self, key: Key, is_shifted: bool, wishes: &mut Wishes) {
        let command = |command| self.stage.send(Event::Command(command));
        match key {
            Key::Space => command(Command::TogglePause),
            Key::ArrowLeft if is_shifted => command(Command::Skip(-1.0)),
            Key::ArrowRight if is_shifted => command(Command::Skip(1.0)),
            Key::ArrowLeft => command(Command::Step(-1)),
            Key::ArrowRight => command(Command::Step(1)),
            Key::Num0 => command(Command::ResetView),
            Key::Home => command(Command::Restart),
            Key::ArrowUp | Key::PageUp => command(Command::Turn(-1)),
            Key::ArrowDown | Key::PageDown => command(Command::Turn(1)),
            Key::G => self.stage.send(Event::Export(Export::Gif)),
            Key::V => self.stage.send(Event::Export(Export::Video)),
            Key::L => self.stage.send(Event::TogglePoster),
            Key::P if is_shifted => self.stage.send(Event::Export(Export::Pdf)),
            Key::P => self.stage.send(Event::Export(Export::Poster)),
            Key::S => self.stage.send(Event::Export(Export::Still)),
            Key::H => self.shows_overlay = !self.shows_overlay,
            Key::F1 => self.shows_help = !self.shows_help,
            Key::Escape => self.shows_help = false,
            Key::Q => wishes.close = true,
            _ => {}
        }
    }
}

/// What the mouse does on the picture itself.
fn mouse_commands(context: &Context) -> Vec<Command> {
    if context.is_pointer_over_egui() || context.egui_is_using_pointer() {
        return Vec::new();
    }
    let window = context.content_rect();
    let in_sides =
        |offset: Vec2| [offset.x, offset.y].map(|it| f64::from(it / window.size().min_elem()));
    context.input(|input| {
        let (moved, pointer) = (
            input.pointer.delta(),
            input.pointer.latest_pos().unwrap_or(window.center()) - window.center(),
        );
        let mut commands = Vec::new();
        if moved != Vec2::ZERO && input.pointer.primary_down() && !input.pointer.primary_pressed() {
            commands.push(if input.modifiers.shift { Command::Pan } else { Command::Drag }(
                in_sides(moved),
            ));
        }
        if moved != Vec2::ZERO
            && input.pointer.secondary_down()
            && !input.pointer.secondary_pressed()
        {
            commands.push(Command::Twist(
                [0.0; 2],
                1.0,
                (pointer.angle() - (pointer - moved).angle()).to_degrees().into(),
            ));
        }
        let factor = input.zoom_delta() * (input.smooth_scroll_delta.y / 200.0).exp();
        if factor != 1.0 {
            commands.push(Command::Twist(in_sides(pointer), factor.into(), 0.0));
        }
        commands
    })
}

impl Screen for StageScreen {
    fn update(&mut self, context: &Context, size: Size) -> Wishes {
        let mut wishes = Wishes::default();
        if self.size.replace(size) != Some(size) {
            self.stage.send(Event::Resize(size));
        }
        for (key, modifiers) in theme::keys_pressed(context) {
            self.press(key, modifiers.shift, &mut wishes);
        }
        mouse_commands(context)
            .into_iter()
            .for_each(|command| self.stage.send(Event::Command(command)));
        for path in context
            .input(|input| input.raw.dropped_files.clone())
            .into_iter()
            .filter_map(|file| file.path)
        {
            self.stage.send(Event::Command(Command::Open(path)));
        }
        if let Some(frame) = self.stage.take_frame() {
            (self.status, wishes.picture, wishes.has_changed) = (frame.status, frame.picture, true);
        }
        if self.shows_overlay {
            if let Some(phase) = overlay::transport(context, &self.status) {
                self.stage.send(Event::Command(Command::Scrub(phase)));
            }
            overlay::news(context, &self.status);
        } else {
            context.set_cursor_icon(CursorIcon::None);
        }
        self.status.fault.iter().for_each(|fault| theme::fault(context, fault));
        if self.shows_help {
            theme::help(context, KEYS);
        }
        wishes
    }
}
