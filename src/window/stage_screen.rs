//! The stage in a window: its keys, and what is shown over it.

use nannou::prelude::egui::{Context, CursorIcon, Key, Modifiers, Vec2};

use super::desk_screen::DeskScreen;
use super::host::{Screen, Wishes};
use super::{knobs, overlay, theme};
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
    ("1 … 9", "Go to that preset"),
    ("T  [  ]", "Tap the tempo; nudge the beat"),
    ("X  Z", "Blackout; freeze"),
    ("E", "Close the vote and breed"),
    ("U  Ctrl S", "Undo; save the values to the preset"),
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
    /// Whether nothing is ever written over the picture.
    is_clean: bool,
    desk: Option<DeskScreen>,
    /// Whether the control window has asked to quit.
    is_closing: bool,
}

impl StageScreen {
    /// The screen for `stage`.
    pub fn new(stage: Stage, is_clean: bool, has_desk: bool) -> Self {
        let desk = has_desk.then(DeskScreen::default);
        desk.iter().for_each(|_| stage.send(Event::OpenDesk));
        Self {
            stage,
            status: Status::default(),
            size: None,
            shows_overlay: true,
            shows_help: false,
            is_clean,
            desk,
            is_closing: false,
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

    fn press(&mut self, key: Key, modifiers: Modifiers) {
        let is_shifted = modifiers.shift;
        let command = |command| self.stage.send(Event::Command(command));
        match key {
            Key::Space => command(Command::Pause(None)),
            Key::ArrowLeft if is_shifted => command(Command::Skip(-1.0)),
            Key::ArrowRight if is_shifted => command(Command::Skip(1.0)),
            Key::ArrowLeft => command(Command::Step(-1)),
            Key::ArrowRight => command(Command::Step(1)),
            Key::Num0 => command(Command::ResetView),
            Key::Home => command(Command::Restart),
            Key::ArrowUp | Key::PageUp => command(Command::Turn(-1)),
            Key::ArrowDown | Key::PageDown => command(Command::Turn(1)),
            Key::G => command(Command::Export(Export::Gif)),
            Key::V => command(Command::Export(Export::Video)),
            Key::L if !self.is_clean => self.stage.send(Event::TogglePoster),
            Key::P if is_shifted => command(Command::Export(Export::Pdf)),
            Key::P => command(Command::Export(Export::Poster)),
            Key::T => command(Command::Tap),
            Key::OpenBracket => command(Command::Nudge(-0.05)),
            Key::CloseBracket => command(Command::Nudge(0.05)),
            Key::X => command(Command::Blackout(None)),
            Key::E => command(Command::Evolve),
            Key::U => command(Command::Undo),
            Key::Z if modifiers.command => command(Command::Undo),
            Key::Z => command(Command::Freeze(None)),
            Key::S if modifiers.command => command(Command::Save),
            Key::S => command(Command::Export(Export::Still)),
            Key::H => self.shows_overlay = !self.shows_overlay,
            Key::F1 => self.shows_help = !self.shows_help,
            Key::Escape => self.shows_help = false,
            // A slip of the hand must not end a show.
            Key::Q => self.is_closing = modifiers.command || !self.is_clean,
            _ => key
                .name()
                .parse::<u8>()
                .into_iter()
                .for_each(|number| command(Command::Go(number.to_string()))),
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
        // In an exhibition, visitors' hands do nothing but move the mouse.
        let is_exhibit = self.is_clean && self.desk.is_none();
        let keys = theme::keys_pressed(context)
            .into_iter()
            .filter(|(key, _)| !is_exhibit || *key == Key::Q);
        keys.for_each(|(key, modifiers)| self.press(key, modifiers));
        let (pointer, dropped) = context.input(|input| {
            (
                input.pointer.hover_pos().filter(|_| input.pointer.delta() != Vec2::ZERO),
                input.raw.dropped_files.clone(),
            )
        });
        let mut commands: Vec<Command> = pointer
            .into_iter()
            .flat_map(|it| knobs::mouse_signals(it, context.content_rect()))
            .collect();
        if !is_exhibit {
            commands.extend(mouse_commands(context));
            commands.extend(dropped.into_iter().filter_map(|file| file.path).map(Command::Open));
        }
        if let Some(frame) = self.stage.take_frame() {
            (self.status, wishes.picture, wishes.has_changed) = (frame.status, frame.picture, true);
            self.desk
                .iter_mut()
                .zip(frame.preview)
                .for_each(|(desk, preview)| desk.fresh = Some(preview));
        }
        if self.is_clean || !self.shows_overlay {
            context.set_cursor_icon(CursorIcon::None);
        } else {
            commands.extend(overlay::transport(context, &self.status).map(Command::Scrub));
            overlay::news(context, &self.status);
        }
        if !self.is_clean {
            self.status.fault.iter().for_each(|fault| theme::fault(context, fault));
            self.shows_help.then(|| theme::help(context, KEYS));
        }
        commands.into_iter().for_each(|command| self.stage.send(Event::Command(command)));
        Wishes { close: self.is_closing, ..wishes }
    }

    fn update_desk(&mut self, context: &Context) {
        theme::keys_pressed(context)
            .into_iter()
            .for_each(|(key, modifiers)| self.press(key, modifiers));
        let commands = self.desk.iter_mut().flat_map(|desk| desk.show(context, &self.status));
        commands.for_each(|command| self.stage.send(Event::Command(command)));
        self.shows_help.then(|| theme::help(context, KEYS));
    }
}
