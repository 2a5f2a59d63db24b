//! The windows: they show pictures and send events. Only here are nannou, Bevy and egui used.

#[cfg(feature = "window")]
mod failure;
#[cfg(feature = "window")]
mod host;
#[cfg(feature = "window")]
mod overlay;
#[cfg(feature = "window")]
mod stage_screen;
#[cfg(feature = "window")]
mod theme;

use std::path::PathBuf;

use crate::fault::Result;
use crate::render::Size;
use crate::show::Playlist;
use crate::sketch::Library;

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

/// Plays `playlist` until the window is closed, saving into `exports`.
#[cfg(feature = "window")]
pub fn play(
    opening: Opening,
    library: Library,
    playlist: Playlist,
    exports: PathBuf,
) -> Result<()> {
    host::run(opening, move |wake| {
        let stage = crate::show::Stage::start(library, playlist, exports, move || wake());
        Box::new(stage_screen::StageScreen::new(stage))
    })
}

/// Says that this build has no window.
#[cfg(not(feature = "window"))]
pub fn play(_: Opening, _: Library, _: Playlist, _: PathBuf) -> Result<()> {
    Err(crate::fault::Fault::new("this build of `monsters` has no window")
        .fix("build it with its default features: cargo build --release"))
}
