//! What a window holds.

use std::sync::Arc;

use bevy_egui::egui::Context;

use super::keyboard::KeyPress;
use super::projection::Projection;
use crate::input::Notice;
use crate::render::Picture;
use crate::scene::Size;

/// Makes a resting window run a frame. It can be called from any thread.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

/// What a window holds. Each is given the hotkeys that were pressed in it.
pub trait Screen: Send {
    /// Reads the input and lays out the controls, for a window of `size` pixels.
    fn update(&mut self, context: &Context, keys: &[KeyPress], size: Size) -> WindowRequest;

    /// The same for the control window, while there is one.
    fn update_controls(&mut self, _context: &Context, _keys: &[KeyPress]) {}

    /// Tells the performer of something that has happened to the window.
    fn notify(&mut self, _notice: Notice) {}
}

/// What a screen wants of its window after a frame.
#[derive(Default)]
pub struct WindowRequest {
    /// A new picture to fill it.
    pub picture: Option<Arc<Picture>>,
    /// Whether something else has changed that must reach the display.
    pub has_changed: bool,
    /// Whether the pointer is hidden over it.
    pub hides_pointer: bool,
    /// How all that is on it is thrown on the wall.
    pub projection: Projection,
    /// To close.
    pub close: bool,
}
