//! Running a frame's ISF shaders on a graphics device.
//!
//! The `compositor` sends a frame along its `graph`, through each effect's `instance` and the `mixer`,
//! and reads the result back. `glsl/` translates a shader for the `device`, where it becomes a `program`
//! that draws into `textures`. A build without the feature `effects` has `absent` instead.

#[cfg(not(feature = "effects"))]
mod absent;
#[cfg(feature = "effects")]
mod compositor;
#[cfg(feature = "effects")]
mod device;
mod failure;
#[cfg(feature = "effects")]
mod glsl;
#[cfg(feature = "effects")]
mod graph;
#[cfg(feature = "effects")]
mod instance;
#[cfg(feature = "effects")]
mod mixer;
mod paint;
#[cfg(feature = "effects")]
mod program;
#[cfg(feature = "effects")]
mod sound;
#[cfg(feature = "effects")]
mod textures;

#[cfg(not(feature = "effects"))]
pub use absent::{Compositor, check};
pub use failure::Failure;
pub use paint::paint_fully;
#[cfg(feature = "effects")]
pub use {compositor::Compositor, glsl::check};
