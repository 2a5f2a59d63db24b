//! The windows: they show pictures and send events. Only here are nannou, Bevy and egui used.
//!
//! `open` has what the commands call. `host` is the nannou application, which holds a `screen`:
//! the `stage_screen` with its `control_screen`, or `breeding/`. The `keyboard`, the `projector`
//! and `awake` deal with the desktop.

#[cfg(not(feature = "window"))]
mod absent;
#[cfg(feature = "window")]
mod awake;
#[cfg(feature = "window")]
mod breeding;
#[cfg(feature = "window")]
mod control_screen;
#[cfg(feature = "window")]
mod designer;
#[cfg(feature = "window")]
mod failure;
#[cfg(feature = "window")]
mod host;
#[cfg(feature = "window")]
mod keyboard;
#[cfg(feature = "window")]
mod knobs;
#[cfg(feature = "window")]
mod monitors;
#[cfg(feature = "window")]
mod open;
#[cfg(feature = "window")]
mod overlay;
#[cfg(feature = "window")]
mod projector;
#[cfg(feature = "window")]
mod screen;
#[cfg(feature = "window")]
mod stage_keys;
#[cfg(feature = "window")]
mod stage_screen;
#[cfg(feature = "window")]
mod theme;
#[cfg(all(feature = "window", not(any(windows, target_os = "macos"))))]
mod x11;

#[cfg(not(feature = "window"))]
pub use absent::{breed, check_display, list_monitors, play};
#[cfg(feature = "window")]
pub use {
    failure::check_display,
    monitors::list_monitors,
    open::{breed, play},
};

use crate::render::Size;

/// How a window opens, and what closes it from outside.
#[cfg_attr(not(feature = "window"), expect(dead_code))]
pub struct Opening {
    /// Its size, in points.
    pub size: Size,
    /// Whether it fills the screen.
    pub is_fullscreen: bool,
    /// Which monitor it opens on, from 0, if not the usual one.
    pub monitor: Option<usize>,
    /// Whether it shows the picture and nothing else, ever.
    pub is_clean: bool,
    /// Whether a control window opens beside it.
    pub has_controls: bool,
    /// Asked a few times a second.
    pub should_close: fn() -> bool,
}

impl Opening {
    /// An ordinary window of `size`.
    pub fn new(size: Size, is_fullscreen: bool, should_close: fn() -> bool) -> Self {
        Self {
            size,
            is_fullscreen,
            monitor: None,
            is_clean: false,
            has_controls: false,
            should_close,
        }
    }
}

/// Starts a stage, given what makes its window run a frame.
pub type StartStage = Box<dyn FnOnce(Box<dyn Fn() + Send>) -> crate::live::Stage + Send>;
