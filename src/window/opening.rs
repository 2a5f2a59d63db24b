//! How a window opens.

use std::path::PathBuf;

use super::projection::Projection;
use crate::scene::Size;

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
    /// How its picture is thrown on the wall.
    pub projection: Projection,
    /// Where changes to that are kept.
    pub venue: Option<PathBuf>,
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
            projection: Projection::default(),
            venue: None,
            should_close,
        }
    }
}

/// Starts a stage, given what makes its window run a frame.
pub type StartStage = Box<dyn FnOnce(Box<dyn Fn() + Send>) -> crate::live::Stage + Send>;
