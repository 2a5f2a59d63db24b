//! What a build without the feature `effects` has in their place.

use std::time::Duration;

use super::failure::Failure;
use super::paint::{Paint, paint_fully};
use crate::fault::{Fault, Result};
use crate::isf::Shader;
use crate::scene::{Frame, Size};

/// Refuses every frame that has effects.
#[derive(Default)]
pub struct Compositor {
    /// Unused.
    pub patience: Option<Duration>,
    /// Always zero.
    pub device_time: Duration,
}

impl Compositor {
    /// Leaves a frame without effects as it is.
    pub fn apply(&mut self, frame: &mut Frame, _: Size, _: Paint<'_>) -> Result<(), Failure> {
        if frame.effects.is_empty() {
            return Ok(());
        }
        let fault = Fault::new("this preset has effects, and this build of `monsters` has none");
        Err(fault.fix("build it with `--features effects`, or take out [effects]").into())
    }

    /// The same.
    pub fn warm_up(&mut self, frame: &Frame, size: Size) -> Result<(), Failure> {
        self.apply(&mut frame.clone(), size, &paint_fully)
    }

    /// There is nothing to forget.
    pub fn forget(&mut self) {}
}

/// With no compiler, any GLSL passes.
pub fn check(_: &Shader) -> Result<()> {
    Ok(())
}
