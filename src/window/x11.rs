//! What an X server must be asked directly.

use std::error::Error;
use std::thread;
use std::time::Duration;

use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use x11rb::connection::Connection;
use x11rb::protocol::randr::{ConnectionExt as _, NotifyMask};
use x11rb::protocol::xproto::{
    AtomEnum, ConnectionExt as _, EventMask, PROPERTY_NOTIFY_EVENT, Property, PropertyNotifyEvent,
    ScreenSaver,
};

/// The desktop has done moving windows this long after the monitors changed.
const SETTLING_TIME: Duration = Duration::from_millis(700);

/// Holds off the server's own screensaver, which is the only one in a bare kiosk.
pub fn keep_awake() {
    thread::spawn(|| drop(reset_screensaver()));
}

fn reset_screensaver() -> Result<(), Box<dyn Error>> {
    let (connection, _) = x11rb::connect(None)?;
    loop {
        connection.force_screen_saver(ScreenSaver::RESET)?.check()?;
        thread::sleep(Duration::from_secs(1));
    }
}

/// Keeps winit's list of monitors true, and calls `on_settled` after each change to them.
/// It does nothing unless `window` is on an X server.
pub fn watch_monitors(window: &winit::window::Window, on_settled: impl Fn() + Send + 'static) {
    if let Ok(RawWindowHandle::Xlib(handle)) = window.window_handle().map(|it| it.as_raw()) {
        let window = handle.window as u32;
        thread::spawn(move || drop(relay_monitor_changes(window, on_settled)));
    }
}

/// Xlib drops RandR's events unless something has loaded its RandR library, so winit may never
/// hear of them. But it also lists the monitors anew when it is told that the resources changed.
fn relay_monitor_changes(window: u32, on_settled: impl Fn()) -> Result<(), Box<dyn Error>> {
    let (connection, screen) = x11rb::connect(None)?;
    let root = connection.setup().roots[screen].root;
    connection
        .randr_select_input(root, NotifyMask::SCREEN_CHANGE | NotifyMask::CRTC_CHANGE)?
        .check()?;
    let resources_changed = PropertyNotifyEvent {
        response_type: PROPERTY_NOTIFY_EVENT,
        sequence: 0,
        window,
        atom: AtomEnum::RESOURCE_MANAGER.into(),
        time: x11rb::CURRENT_TIME,
        state: Property::NEW_VALUE,
    };
    loop {
        let mut change = Some(connection.wait_for_event()?);
        while change.is_some() {
            while connection.poll_for_event()?.is_some() {}
            connection
                .send_event(false, window, EventMask::NO_EVENT, resources_changed)?
                .check()?;
            thread::sleep(SETTLING_TIME);
            change = connection.poll_for_event()?;
        }
        on_settled();
    }
}
