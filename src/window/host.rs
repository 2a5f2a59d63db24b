//! The nannou application: one window that shows a picture under a [`Screen`]'s controls.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use bevy::asset::RenderAssetUsages;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::log::tracing::subscriber::{NoSubscriber, set_global_default};
use bevy::prelude::{
    Added, ButtonInput, Camera, Color, Commands, Entity, First, Handle, Image, IntoScheduleConfigs,
    KeyCode, Msaa, PreUpdate, Query, Res, Update, With, Without,
};
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::window::{CursorOptions, MonitorSelection, PresentMode, Window, WindowMode};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitUserEvent};
use bevy_egui::{EguiContext, EguiInput, EguiPreUpdateSet};
use nannou::App;
use nannou::prelude::egui;

use super::{Opening, failure, theme};
use crate::fault::Result;
use crate::render::{Picture, Size};

/// Some devices have no larger textures; a larger window gets a stretched picture.
const LARGEST_TEXTURE: Size = Size::new(8192, 8192);

/// Bevy and egui each show a change a frame late, so a resting window runs this many more.
const SETTLING_FRAMES: u8 = 3;

/// Makes a resting window run a frame. It can be called from any thread.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// What a window holds.
pub trait Screen: Send {
    /// Reads the input and lays out the controls, for a window of `size` pixels.
    fn update(&mut self, context: &egui::Context, size: Size) -> Wishes;

    /// The same for the control window, while there is one.
    fn update_desk(&mut self, _context: &egui::Context) {}
}

/// What a screen wants of its window after a frame.
#[derive(Default)]
pub struct Wishes {
    /// A new picture to fill it.
    pub picture: Option<Picture>,
    /// Whether something else has changed that must reach the display.
    pub has_changed: bool,
    /// To close.
    pub close: bool,
}

struct Guest {
    opening: Opening,
    screen: Box<dyn Screen>,
    wake: Wake,
}

/// nannou takes plain functions, so this is how they reach the screen.
static GUEST: Mutex<Option<Guest>> = Mutex::new(None);

fn guest() -> MutexGuard<'static, Option<Guest>> {
    GUEST.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Model {
    window: Entity,
    desk: Option<Entity>,
    image: Handle<Image>,
    is_dressed: bool,
    frames_to_settle: u8,
}

/// Opens a window on the screen that `build` makes, and returns when it is closed.
pub fn run(
    opening: Opening,
    build: impl FnOnce(Wake) -> Box<dyn Screen> + Send + 'static,
) -> Result<()> {
    if std::env::var_os("RUST_LOG").is_none() {
        // Taking the logger's place first keeps Bevy's chatter off the terminal.
        let _ = set_global_default(NoSubscriber::default());
    }
    let pending = Mutex::new(Some((opening, build)));
    let plugin = move |app: &mut bevy::app::App| {
        let proxy = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
        let wake: Wake =
            Arc::new(move || proxy.send_event(WinitUserEvent::WakeUp).unwrap_or_default());
        if let Some((opening, build)) = pending.lock().ok().and_then(|mut it| it.take()) {
            wake_when(opening.should_close, Arc::clone(&wake));
            *guest() = Some(Guest { opening, screen: build(Arc::clone(&wake)), wake });
        }
        // Before egui begins the frame, which a context must not miss.
        app.add_systems(First, give_each_window_egui).add_systems(Update, keep_colours_exact);
        let between = keep_brief_modifiers.after(EguiPreUpdateSet::ProcessInput);
        app.add_systems(PreUpdate, between.before(EguiPreUpdateSet::BeginPass));
    };
    let outcome = failure::guard(|| nannou::app(model).update(update).add_plugin(plugin).run());
    // Only now that the window is gone, as this waits for files that are being saved.
    drop(guest().take());
    outcome
}

fn wake_when(condition: fn() -> bool, wake: Wake) {
    thread::spawn(move || {
        while !condition() {
            thread::sleep(Duration::from_millis(100));
        }
        wake();
    });
}

fn keep_colours_exact(
    mut commands: Commands<'_, '_>,
    cameras: Query<'_, '_, Entity, Added<Camera>>,
) {
    for camera in &cameras {
        commands.entity(camera).insert((Msaa::Off, Tonemapping::None, DebandDither::Disabled));
    }
}

/// Only the first camera gets a context by itself.
fn give_each_window_egui(
    mut commands: Commands<'_, '_>,
    cameras: Query<'_, '_, Entity, (With<Camera>, Without<EguiContext>)>,
) {
    cameras.iter().for_each(|camera| {
        commands.entity(camera).insert_if_new(EguiContext::default());
    });
}

/// A Ctrl or Shift that went down and up within one slow frame still counts for that frame's keys.
fn keep_brief_modifiers(
    keys: Res<'_, ButtonInput<KeyCode>>,
    mut inputs: Query<'_, '_, &mut EguiInput>,
) {
    for mut input in &mut inputs {
        for event in &mut input.events {
            if let egui::Event::Key { modifiers, .. } = event {
                modifiers.command |=
                    keys.any_just_released([KeyCode::ControlLeft, KeyCode::ControlRight]);
                modifiers.shift |=
                    keys.any_just_released([KeyCode::ShiftLeft, KeyCode::ShiftRight]);
            }
        }
    }
}

fn model(app: &App<'_, '_>) -> Model {
    let (mut output, mut has_desk, mut is_clean) = (Window::default(), false, false);
    if let Some(Guest { opening, .. }) = &*guest() {
        let monitor = opening.monitor.map_or(MonitorSelection::Primary, MonitorSelection::Index);
        output
            .resolution
            .set(opening.size.width.min(8192) as f32, opening.size.height.min(8192) as f32);
        if opening.is_fullscreen {
            output.mode = WindowMode::BorderlessFullscreen(monitor);
        }
        (has_desk, is_clean) = (opening.has_desk, opening.is_clean);
    }
    let builder = app.new_window::<Model>().window(output).title("monsters").primary().view(view);
    let window = builder.present_mode(PresentMode::AutoVsync).clear_color(Color::BLACK).build();
    app.command_scope(|mut commands| {
        commands
            .entity(window)
            .insert(CursorOptions { visible: !is_clean, ..CursorOptions::default() });
    });
    // Without waiting for its own display, which would halve the output's rate.
    let desk = || {
        app.new_window::<Model>()
            .title("monsters: control")
            .size(1060, 720)
            .present_mode(PresentMode::AutoNoVsync)
    };
    let desk = has_desk.then(|| desk().clear_color(Color::BLACK).build());
    let image = app.asset_server().add(texture(Picture::new(Size::new(1, 1))));
    Model { window, desk, image, is_dressed: false, frames_to_settle: 30 }
}

fn texture(picture: Picture) -> Image {
    let (width, height) = (picture.size.width as u32, picture.size.height as u32);
    Image::new(
        Extent3d { width, height, depth_or_array_layers: 1 },
        TextureDimension::D2,
        picture.pixels.into_flattened(),
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::default(),
    )
}

fn update(app: &App<'_, '_>, model: &mut Model) {
    let mut guest = guest();
    let Some(Guest { opening, screen, wake }) = &mut *guest else { return };
    // nannou panics when asked about a window that is gone, and egui is not ready at once.
    if app.elapsed_frames() < 3 {
        return wake();
    }
    let is_open = |window: &Entity| app.window_ids().contains(window);
    if !is_open(&model.window) {
        return app.quit();
    }
    let (context, desk) = (
        app.egui_for_window(model.window),
        model.desk.filter(is_open).map(|it| app.egui_for_window(it)),
    );
    if !std::mem::replace(&mut model.is_dressed, true) {
        desk.iter().chain([&context]).for_each(theme::dress);
    }
    if let Some(desk) = &desk {
        screen.update_desk(desk);
        switch_fullscreen(app, model.window, desk, false);
    }
    let pixels = app.window(model.window).size_pixels();
    let size = Size::new(pixels.x as usize, pixels.y as usize);
    let is_too_large = size.scale_to_fit(LARGEST_TEXTURE) < 1.0;
    let wishes =
        screen.update(&context, if is_too_large { size.fitted_to(LARGEST_TEXTURE) } else { size });
    if !opening.is_clean || opening.has_desk {
        switch_fullscreen(app, model.window, &context, !opening.is_clean);
    }

    let is_touched = |context: &egui::Context| {
        context.input(|input| !input.events.is_empty() || input.is_scrolling())
    };
    if wishes.has_changed || desk.iter().chain([&context]).any(is_touched) {
        model.frames_to_settle = model.frames_to_settle.max(SETTLING_FRAMES);
    }
    if let Some(picture) = wishes.picture {
        app.modify_image(&model.image, move |image| *image = texture(picture));
    }
    if wishes.close || (opening.should_close)() {
        app.quit();
    }
    // The same with and without focus: frames come when the screen wakes us, and not otherwise.
    let rest = Duration::from_millis(if model.frames_to_settle > 0 { 25 } else { 3_600_000 });
    app.set_update_mode(UpdateMode::reactive_low_power(rest));
    model.frames_to_settle = model.frames_to_settle.saturating_sub(1);
}

/// F and F11 fill the screen or leave it; Escape only leaves it.
fn switch_fullscreen(
    app: &App<'_, '_>,
    window: Entity,
    context: &egui::Context,
    heeds_escape: bool,
) {
    let pressed =
        |key| !context.egui_wants_keyboard_input() && context.input(|it| it.key_pressed(key));
    let may_fill = pressed(egui::Key::F) || pressed(egui::Key::F11);
    if may_fill || heeds_escape && pressed(egui::Key::Escape) {
        app.command_scope(|mut commands| {
            commands.entity(window).entry::<Window>().and_modify(move |mut window| {
                window.mode = match window.mode {
                    WindowMode::Windowed if may_fill => {
                        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
                    }
                    _ => WindowMode::Windowed,
                };
            });
        });
    }
}

fn view(app: &App<'_, '_>, model: &Model) {
    if app.elapsed_frames() >= 2 {
        let draw = app.draw_for_window(model.window);
        draw.rect()
            .wh(app.window(model.window).size_points())
            .color(Color::WHITE)
            .texture(&model.image);
    }
}
