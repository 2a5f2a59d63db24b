//! The windows: they show pictures and send events. Only here are nannou, Bevy and egui used.
//!
//! `open` has what the commands call. `host` is the nannou application, which holds a `screen`:
//! the `stage_screen` with its `overlay`, `code`, `invitation` and `controls/`, or `breeding/`. Its `engine` is cut
//! down, and `presenting` draws each window with a `presenter` on a `swapchain`. A venue's
//! `projection` is set by `alignment` and drawn by `warp`. The `keyboard`, the `projector` and
//! `awake` deal with the desktop. A `live_texture` is a stage in someone else's application.

#[cfg(not(feature = "window"))]
mod absent;
#[cfg(feature = "window")]
mod alignment;
#[cfg(feature = "window")]
mod awake;
#[cfg(feature = "window")]
mod breeding;
#[cfg(feature = "window")]
mod code;
#[cfg(feature = "window")]
mod controls;
#[cfg(feature = "window")]
mod engine;
#[cfg(feature = "window")]
mod failure;
#[cfg(feature = "window")]
mod host;
#[cfg(feature = "window")]
mod invitation;
#[cfg(feature = "window")]
mod keyboard;
#[cfg(feature = "window")]
mod live_texture;
#[cfg(feature = "window")]
mod monitors;
#[cfg(feature = "window")]
mod open;
mod opening;
#[cfg(feature = "window")]
mod overlay;
#[cfg(feature = "window")]
mod presenter;
#[cfg(feature = "window")]
mod presenting;
mod projection;
#[cfg(feature = "window")]
mod projector;
#[cfg(feature = "window")]
mod screen;
#[cfg(feature = "window")]
mod stage_keys;
#[cfg(feature = "window")]
mod stage_screen;
#[cfg(feature = "window")]
mod swapchain;
#[cfg(feature = "window")]
mod texture;
#[cfg(feature = "window")]
mod theme;
#[cfg(feature = "window")]
mod warp;
#[cfg(all(feature = "window", not(any(windows, target_os = "macos"))))]
mod x11;

#[cfg(not(feature = "window"))]
pub use absent::{breed, check_display, list_monitors, play};
#[cfg(feature = "window")]
pub use {
    failure::check_display,
    live_texture::LiveTexture,
    monitors::list_monitors,
    open::{breed, play},
};

pub use opening::{Opening, StartStage};
pub use projection::Projection;
