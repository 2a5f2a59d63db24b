//! Keeping a full-screen output on its monitor, as that goes and comes back.

use std::collections::BTreeSet;

use bevy::prelude::{Commands, Insert, On};
use bevy::window::{MonitorSelection, OnMonitor, PresentMode, Window, WindowLevel, WindowMode};
use bevy::winit::WinitMonitors;
use winit::monitor::MonitorHandle;
use winit::window::Fullscreen;

use super::monitors::name;
use crate::input::Notice;

const SUBJECT: &str = "The output's monitor";

/// The monitor that the output is meant to fill.
pub struct Projector {
    monitor: MonitorHandle,
    /// Kept for when the monitor is no longer there to ask.
    name: String,
    /// The names of the monitors that it has stood beside. None of them is the projector come back.
    neighbours: BTreeSet<String>,
    /// While it is gone, the monitors that stayed.
    stayed: Option<Vec<MonitorHandle>>,
}

/// The output as a frame finds it.
pub struct OutputWindow<'a> {
    /// The system's window.
    pub native: &'a winit::window::Window,
    /// What Bevy is to make of it.
    pub window: &'a Window,
    /// The monitors, in the order that numbers them.
    pub monitors: &'a [MonitorHandle],
    /// Whether they have just been rearranged, which can move a window unasked.
    pub is_rearranged: bool,
}

impl OutputWindow<'_> {
    /// Whether it stands at the corner of `monitor`. The system is asked, as winit's own note of a
    /// window's monitor lags.
    fn is_at(&self, monitor: &MonitorHandle) -> bool {
        let fresh = self.native.available_monitors().find(|other| other == monitor);
        fresh.map(|monitor| monitor.position()) == self.native.inner_position().ok()
    }
}

/// The window as it is to be, and what the performer is to be told of that.
type Change = (Window, Notice);

impl Projector {
    /// For an output that fills `monitor`.
    pub fn on(monitor: &MonitorHandle) -> Self {
        Self {
            monitor: monitor.clone(),
            name: name(monitor),
            neighbours: BTreeSet::new(),
            stayed: None,
        }
    }

    /// Follows the monitors, and the performer's going in and out of full screen.
    pub fn follow(projector: &mut Option<Self>, output: &OutputWindow<'_>) -> Option<Change> {
        let is_fullscreen = output.window.mode != WindowMode::Windowed;
        let Some(known) = projector else {
            let current = output.native.current_monitor().filter(|_| is_fullscreen);
            *projector = current.filter(|it| output.monitors.contains(it)).as_ref().map(Self::on);
            return None;
        };
        match (known.stayed.is_some(), is_fullscreen) {
            (false, true) => known.leave_if_lost(output),
            (true, false) => known.return_if_found(output),
            (is_lost, _) => {
                *projector = None;
                let notice = Notice::restored(SUBJECT, "is now this one");
                is_lost.then(|| (restored(output.window, output.window.mode), notice))
            }
        }
    }

    /// The desktop moves the output to a monitor that is left, where it must not cover the controls.
    fn leave_if_lost(&mut self, output: &OutputWindow<'_>) -> Option<Change> {
        let others = output.monitors.iter().filter(|other| **other != self.monitor);
        let is_displaced = output.is_rearranged && !output.is_at(&self.monitor);
        if output.monitors.contains(&self.monitor) && !is_displaced {
            self.neighbours.extend(others.map(name));
            return None;
        }
        self.stayed = Some(others.cloned().collect());
        let window = Window {
            mode: WindowMode::Windowed,
            window_level: WindowLevel::AlwaysOnBottom,
            // A covered window can wait a second for each frame of its display.
            present_mode: PresentMode::AutoNoVsync,
            ..output.window.clone()
        };
        let how = format!("({}) is gone; the output returns when it does", self.name);
        Some((window, Notice::lost(SUBJECT, &how)))
    }

    /// The cable may come back in another socket, under another name.
    fn return_if_found(&mut self, output: &OutputWindow<'_>) -> Option<Change> {
        let stayed = self.stayed.as_ref()?;
        let is_projector = |monitor: &MonitorHandle| {
            let name = name(monitor);
            !stayed.contains(monitor) && (name == self.name || !self.neighbours.contains(&name))
        };
        let monitor = output.native.available_monitors().find(is_projector)?;
        let number = output.monitors.iter().position(|it| *it == monitor)?;
        *self = Self { neighbours: std::mem::take(&mut self.neighbours), ..Self::on(&monitor) };
        // Directly, as Bevy's own handle says where the monitor was when it was first seen.
        output.native.set_fullscreen(Some(Fullscreen::Borderless(Some(monitor))));
        let mode = WindowMode::BorderlessFullscreen(MonitorSelection::Index(number));
        let notice = Notice::restored(SUBJECT, &format!("({}) is back", self.name));
        Some((restored(output.window, mode), notice))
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
