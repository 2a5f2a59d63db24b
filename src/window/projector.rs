//! Keeping a full-screen output on its monitor, as that goes and comes back.

use bevy::prelude::{Commands, Entity, Insert, On};
use bevy::window::{MonitorSelection, OnMonitor, PresentMode, Window, WindowLevel, WindowMode};
use bevy::winit::{WINIT_WINDOWS, WinitMonitors};
use winit::monitor::MonitorHandle;

use super::monitors::name;
use crate::input::Notice;

const SUBJECT: &str = "The output's monitor";

/// Where the output belongs.
#[derive(Default)]
pub enum Projector {
    /// It is an ordinary window.
    #[default]
    Windowed,
    /// It fills this monitor, whose name is kept for when it is no longer there to ask.
    Showing(MonitorHandle, String),
    /// Its monitor is gone, and it waits as a window beneath the others.
    Waiting {
        /// That monitor's name.
        home: String,
        /// The monitors that stayed, with their names.
        others: Vec<(MonitorHandle, String)>,
    },
}

impl Projector {
    /// For an output that fills `monitor`.
    pub fn on(monitor: &MonitorHandle) -> Self {
        Self::Showing(monitor.clone(), name(monitor))
    }

    /// Follows the `monitors` and what the performer has done to the output's `window`. Returns
    /// that window as it is to be, if it must change, with what the performer is to be told.
    pub fn follow(
        &mut self,
        entity: Entity,
        window: &Window,
        monitors: &[MonitorHandle],
    ) -> Option<(Window, Notice)> {
        let is_fullscreen = window.mode != WindowMode::Windowed;
        match self {
            Self::Windowed if is_fullscreen => {
                let current =
                    WINIT_WINDOWS.with_borrow(|all| all.get_window(entity)?.current_monitor());
                *self = current.filter(|it| monitors.contains(it)).as_ref().map(Self::on)?;
                None
            }
            Self::Showing(..) if !is_fullscreen => {
                *self = Self::Windowed;
                None
            }
            Self::Showing(monitor, home) if !monitors.contains(monitor) => {
                let notice = Notice::lost(
                    SUBJECT,
                    &format!("({home}) is gone; the show goes on, and returns with it"),
                );
                let others = monitors.iter().map(|other| (other.clone(), name(other))).collect();
                *self = Self::Waiting { home: std::mem::take(home), others };
                Some((parked(window), notice))
            }
            Self::Waiting { .. } if is_fullscreen => {
                *self = Self::Windowed;
                Some((restored(window, window.mode), Notice::restored(SUBJECT, "is now this one")))
            }
            Self::Waiting { home, others } => {
                // The cable may come back in another socket, under another name.
                let is_new = |monitor: &MonitorHandle| {
                    let own = name(monitor);
                    others
                        .iter()
                        .all(|(other, name)| other != monitor && (*name != own || own == *home))
                };
                let number = monitors.iter().position(is_new)?;
                let notice =
                    Notice::restored(SUBJECT, &format!("({}) is back", name(&monitors[number])));
                *self = Self::on(&monitors[number]);
                let mode = WindowMode::BorderlessFullscreen(MonitorSelection::Index(number));
                Some((restored(window, mode), notice))
            }
            Self::Windowed | Self::Showing(..) => None,
        }
    }
}

/// The desktop moves it to a monitor that is left, where it must not cover the controls. A covered
/// window can wait a second for each frame of its display, so it does not wait.
fn parked(window: &Window) -> Window {
    Window {
        mode: WindowMode::Windowed,
        window_level: WindowLevel::AlwaysOnBottom,
        present_mode: PresentMode::AutoNoVsync,
        ..window.clone()
    }
}

fn restored(window: &Window, mode: WindowMode) -> Window {
    Window {
        mode,
        window_level: WindowLevel::Normal,
        present_mode: PresentMode::AutoVsync,
        ..window.clone()
    }
}

/// The monitors that are there now, in the order that numbers them.
pub fn present(monitors: &WinitMonitors) -> Vec<MonitorHandle> {
    (0..).map_while(|number| monitors.nth(number)).collect()
}

/// Bevy ties each window to its monitor, and destroys it when that goes. This unties them.
pub fn outlive_monitor(tied: On<'_, '_, Insert, OnMonitor>, mut commands: Commands<'_, '_>) {
    commands.entity(tied.entity).try_remove::<OnMonitor>();
}
