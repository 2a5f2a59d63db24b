//! The windows: they show pictures and send events. Only here are nannou, Bevy and egui used.

#[cfg(not(feature = "window"))]
mod absent;
#[cfg(feature = "window")]
mod breeding;
#[cfg(feature = "window")]
mod failure;
#[cfg(feature = "window")]
mod host;
#[cfg(feature = "window")]
mod open;
#[cfg(feature = "window")]
mod overlay;
#[cfg(feature = "window")]
mod stage_screen;
#[cfg(feature = "window")]
mod theme;

#[cfg(not(feature = "window"))]
pub use absent::{breed, check_display, play};
#[cfg(feature = "window")]
pub use {
    failure::check_display,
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
    /// Asked a few times a second.
    pub should_close: fn() -> bool,
}
