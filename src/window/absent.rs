//! What a build without the feature `window` says instead.

use std::path::PathBuf;

use super::{Opening, StartStage};
use crate::fault::{Fault, Result};
use crate::live::breeding::Session;
use crate::piece::Library;

/// Always fails.
pub fn check_display() -> Result<()> {
    Err(Fault::new("this build of `monsters` has no window")
        .fix("build it with its default features: cargo build --release"))
}

/// Always fails.
pub fn play(_: Opening, _: StartStage) -> Result<()> {
    check_display()
}

/// Always fails.
pub fn breed(_: Opening, _: Library, _: Session, _: PathBuf) -> Result<()> {
    check_display()
}

/// None can be filled.
pub fn list_monitors() -> Vec<String> {
    Vec::new()
}
