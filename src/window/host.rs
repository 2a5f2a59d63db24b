//! The nannou application: a window that shows a picture under a [`Screen`]'s controls, and
//! perhaps a control window beside it.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use bevy::app::AppExit;
use bevy::camera::RenderTarget;
use bevy::ecs::system::NonSendMarker;
use bevy::input::keyboard::{KeyboardFocusLost, KeyboardInput};
use bevy::log::tracing::subscriber::{NoSubscriber, set_global_default};
use bevy::prelude::{
    Add, Entity, IntoScheduleConfigs, Local, MessageReader, MessageWriter, NonSendMut, On,
    PostUpdate, PreStartup, PreUpdate, Query, Remove, Res, Resource, Single, With,
};
use bevy::window::{
    CursorOptions, Monitor, MonitorSelection, PresentMode, PrimaryWindow, Window, WindowMode,
};
use bevy::winit::{
    EventLoopProxyWrapper, UpdateMode, WINIT_WINDOWS, WinitMonitors, WinitUserEvent,
};
use bevy_egui::egui::{self, Key};
use bevy_egui::{EguiContext, EguiPostUpdateSet, EguiPreUpdateSet};
use nannou::App;

use super::engine::{LeanEngine, window_of};
use super::keyboard::{KeyPress, Keyboard};
use super::presenting::{self, Presenting};
use super::projection::Projection;
use super::projector::{self, OutputWindow, Projector};
use super::screen::{Screen, Wake};
use super::texture::{self, LARGEST_TEXTURE};
use super::{Opening, failure, monitors, theme};
use crate::fault::{Fault, Result};
use crate::render::Picture;
use crate::scene::Size;

/// A window runs this many frames after a change: egui shows some a frame late, and the next picture
/// may take a few refreshes.
const SETTLING_FRAMES: u8 = 6;

type BuildScreen = Box<dyn FnOnce(Wake) -> Box<dyn Screen> + Send>;

struct Guest {
    opening: Opening,
    screen: Box<dyn Screen>,
    wake: Wake,
    projector: Option<Projector>,
    /// Since the last frame, each with the window that it was pressed in.
    keys: Vec<(Entity, KeyPress)>,
    /// Of each window that has one yet.
    contexts: BTreeMap<Entity, egui::Context>,
    /// The output's next picture.
    picture: Option<Arc<Picture>>,
    projection: Projection,
}

/// How far the window has got.
enum Host {
    Closed,
    Starting(Opening, BuildScreen),
    Refused(Fault),
    Open(Box<Guest>),
}

/// nannou takes plain functions, so this is how they reach the screen.
static HOST: Mutex<Host> = Mutex::new(Host::Closed);

fn host() -> MutexGuard<'static, Host> {
    HOST.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Model {
    window: Entity,
    control_window: Option<Entity>,
    hides_pointer: bool,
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
    *host() = Host::Starting(opening, Box::new(build));
    let outcome = failure::guard(|| nannou::app(model).update(update).add_plugin(plugin).run());
    // The screen is dropped only now that the window is gone, as it waits for its exports.
    let ended = std::mem::replace(&mut *host(), Host::Closed);
    match ended {
        Host::Refused(fault) => Err(fault),
        _ => outcome,
    }
}

fn plugin(app: &mut bevy::app::App) {
    let wake = waker(app.world().resource());
    let wake_again = Arc::clone(&wake);
    app.add_plugins((LeanEngine, presenting::plugin))
        .add_systems(PreStartup, start)
        .add_systems(PreUpdate, (read_keys, follow_projector))
        .add_systems(
            PreUpdate,
            find_contexts.after(EguiPreUpdateSet::InitContexts).before(EguiPreUpdateSet::BeginPass),
        )
        .add_systems(PostUpdate, hand_picture_over.before(EguiPostUpdateSet::ProcessOutput))
        .add_observer(projector::outlive_monitor)
        .add_observer(move |_: On<'_, '_, Add, Monitor>| wake())
        .add_observer(move |_: On<'_, '_, Remove, Monitor>| wake_again());
    if cfg!(target_os = "macos") {
        app.insert_resource(Farewell);
    }
}

fn waker(proxy: &EventLoopProxyWrapper) -> Wake {
    let proxy = (**proxy).clone();
    Arc::new(move || proxy.send_event(WinitUserEvent::WakeUp).unwrap_or_default())
}

/// On macOS, Cmd-Q ends the process without returning from the event loop. Bevy clears its world
/// first, and this with it.
#[derive(Resource)]
struct Farewell;

impl Drop for Farewell {
    fn drop(&mut self) {
        let guest = match std::mem::replace(&mut *host(), Host::Closed) {
            Host::Open(guest) => guest,
            other => return *host() = other,
        };
        drop(guest);
        crate::files::kill_children();
        crate::terminal::flush();
    }
}

/// Builds the screen, once the monitors are known and the one that was asked for is among them.
fn start(
    monitors: Res<'_, WinitMonitors>,
    proxy: Res<'_, EventLoopProxyWrapper>,
    mut exit: MessageWriter<'_, AppExit>,
) {
    let mut host = host();
    let Host::Starting(opening, build) = std::mem::replace(&mut *host, Host::Closed) else {
        return;
    };
    let monitors = projector::present(&monitors);
    let mut projector = None;
    if let Some(number) = opening.monitor {
        if let Err(fault) = monitors::check(&monitors, number) {
            *host = Host::Refused(fault);
            exit.write(AppExit::Success);
            return;
        }
        projector = Some(Projector::on(&monitors[number]));
    }
    let wake = waker(&proxy);
    wake_when(opening.should_close, Arc::clone(&wake));
    let screen = build(Arc::clone(&wake));
    *host = Host::Open(Box::new(Guest {
        opening,
        screen,
        wake,
        projector,
        keys: Vec::new(),
        contexts: BTreeMap::new(),
        picture: None,
        projection: Projection::default(),
    }));
}

fn wake_when(condition: fn() -> bool, wake: Wake) {
    thread::spawn(move || {
        while !condition() {
            thread::sleep(Duration::from_millis(100));
        }
        wake();
    });
}

fn read_keys(
    mut events: MessageReader<'_, '_, KeyboardInput>,
    mut focus_losses: MessageReader<'_, '_, KeyboardFocusLost>,
    mut keyboard: Local<'_, Keyboard>,
) {
    let Host::Open(guest) = &mut *host() else { return };
    for event in events.read() {
        guest.keys.extend(keyboard.read(event).map(|press| (event.window, press)));
    }
    if focus_losses.read().count() > 0 {
        *keyboard = Keyboard::default();
    }
}

fn follow_projector(
    output: Single<'_, '_, (Entity, &mut Window), With<PrimaryWindow>>,
    monitors: Res<'_, WinitMonitors>,
    mut rearranged: Local<'_, Option<Arc<AtomicBool>>>,
    _on_the_main_thread: NonSendMarker,
) {
    let Host::Open(guest) = &mut *host() else { return };
    let (entity, mut window) = output.into_inner();
    let change = WINIT_WINDOWS.with_borrow(|windows| {
        let native = windows.get_window(entity)?;
        let rearranged = rearranged.get_or_insert_with(|| watch_monitors(native, &guest.wake));
        let output = OutputWindow {
            native,
            window: &window,
            monitors: &projector::present(&monitors),
            is_rearranged: rearranged.swap(false, Ordering::Relaxed),
        };
        Projector::follow(&mut guest.projector, &output)
    });
    if let Some((mut changed, notice)) = change {
        if !guest.opening.has_controls {
            // With no controls to make way for, it is all that the performer has.
            changed.window_level = window.window_level;
        }
        *window = changed;
        guest.screen.notify(notice);
    }
}

/// A flag that is raised when the monitors have been rearranged. Only X11 has to be watched.
#[cfg_attr(any(windows, target_os = "macos"), expect(unused_variables))]
fn watch_monitors(window: &winit::window::Window, wake: &Wake) -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    #[cfg(not(any(windows, target_os = "macos")))]
    {
        let (flag, wake) = (Arc::clone(&flag), Arc::clone(wake));
        super::x11::watch_monitors(window, move || {
            flag.store(true, Ordering::Relaxed);
            wake();
        });
    }
    flag
}

fn find_contexts(mut cameras: Query<'_, '_, (&RenderTarget, &mut EguiContext)>) {
    let Host::Open(guest) = &mut *host() else { return };
    for (target, mut context) in &mut cameras {
        let Some(window) = window_of(target) else { continue };
        guest.contexts.entry(window).or_insert_with(|| {
            theme::dress(context.get_mut());
            context.get_mut().clone()
        });
    }
}

fn hand_picture_over(mut presenting: NonSendMut<'_, Presenting>) {
    let Host::Open(guest) = &mut *host() else { return };
    presenting.projection = guest.projection;
    if let Some(picture) = guest.picture.take() {
        presenting.picture = Some(picture);
    }
}

fn model(app: &App<'_, '_>) -> Model {
    let mut output = Window { visible: false, ..Window::default() };
    let mut has_controls = false;
    if let Host::Open(guest) = &*host() {
        let opening = &guest.opening;
        let side = |pixels: usize| pixels.min(LARGEST_TEXTURE.width) as f32;
        output.resolution.set(side(opening.size.width), side(opening.size.height));
        if opening.is_fullscreen {
            let monitor =
                opening.monitor.map_or(MonitorSelection::Primary, MonitorSelection::Index);
            output.mode = WindowMode::BorderlessFullscreen(monitor);
        }
        output.visible = true;
        has_controls = opening.has_controls;
    }
    let builder = app.new_window::<Model>().window(output).title("monsters").primary();
    let window = builder.present_mode(PresentMode::AutoVsync).build();
    let control_window = has_controls.then(|| {
        let builder = app.new_window::<Model>().title("monsters: control").size(1280, 720);
        // Without waiting for its own display, which would halve the output's rate.
        builder.present_mode(PresentMode::AutoNoVsync).build()
    });
    Model { window, control_window, hides_pointer: false, frames_to_settle: 30 }
}

fn update(app: &App<'_, '_>, model: &mut Model) {
    let Host::Open(guest) = &mut *host() else { return };
    let Guest { opening, screen, wake, keys, contexts, picture, projection, .. } = &mut **guest;
    // nannou panics when asked about a window that is gone, and egui is not ready at once.
    let Some(output) = contexts.get(&model.window).filter(|_| app.elapsed_frames() >= 3) else {
        return wake();
    };
    let is_open = |window: &Entity| app.window_ids().contains(window);
    if !is_open(&model.window) {
        return app.quit();
    }
    let controls =
        model.control_window.filter(is_open).and_then(|window| contexts.get_key_value(&window));
    let pressed = std::mem::take(keys);
    let hotkeys = |window: Entity| -> Vec<KeyPress> {
        let is_typing = contexts[&window].text_edit_focused();
        pressed.iter().filter(|(at, _)| *at == window && !is_typing).map(|(_, key)| *key).collect()
    };

    if let Some((&window, context)) = controls {
        let keys = hotkeys(window);
        screen.update_controls(context, &keys);
        switch_fullscreen(app, model.window, &keys, false);
    }
    let keys = hotkeys(model.window);
    let request = screen.update(output, &keys, picture_size(app, model.window));
    if !opening.is_clean || opening.has_controls {
        switch_fullscreen(app, model.window, &keys, !opening.is_clean);
    }

    *picture = request.picture;
    *projection = request.projection;
    if model.hides_pointer != request.hides_pointer {
        model.hides_pointer = request.hides_pointer;
        let pointer = CursorOptions { visible: !request.hides_pointer, ..CursorOptions::default() };
        app.command_scope(|mut commands| {
            commands.entity(model.window).insert(pointer);
        });
    }
    if request.close || (opening.should_close)() {
        app.quit();
    }
    let is_touched =
        |it: &egui::Context| it.input(|input| !input.events.is_empty() || input.is_scrolling());
    if request.has_changed || is_touched(output) || controls.is_some_and(|(_, it)| is_touched(it)) {
        model.frames_to_settle = model.frames_to_settle.max(SETTLING_FRAMES);
    }
    app.set_update_mode(update_mode(model.frames_to_settle > 0, controls.is_some()));
    model.frames_to_settle = model.frames_to_settle.saturating_sub(1);
}

fn picture_size(app: &App<'_, '_>, window: Entity) -> Size {
    let pixels = app.window(window).size_pixels();
    texture::within_limits(Size::new(pixels.x as usize, pixels.y as usize))
}

/// The same with and without focus: a frame for each refresh while anything moves, and otherwise
/// only when the screen wakes us.
fn update_mode(is_settling: bool, has_controls: bool) -> UpdateMode {
    // While a window is dragged, Windows runs a loop of its own in which no wake-up is acted on.
    // Only a frame that asks for the next keeps the projector going.
    if is_settling || cfg!(windows) && has_controls {
        return UpdateMode::Continuous;
    }
    UpdateMode::reactive_low_power(Duration::from_secs(3600))
}

/// F and F11 fill the screen or leave it; Escape only leaves it.
fn switch_fullscreen(app: &App<'_, '_>, window: Entity, keys: &[KeyPress], heeds_escape: bool) {
    let is_pressed = |key| keys.iter().any(|it| it.key == key && !it.is_repeat && !it.command);
    let may_fill = is_pressed(Key::F) || is_pressed(Key::F11);
    if may_fill || heeds_escape && is_pressed(Key::Escape) {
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
