//! Running the stages.
//!
//! `draw` is the short way to a picture. The `painter` prepares a frame for one size, and paints it
//! whole or in bands. Each time that the layers are gone over, large or small, is a `pass`.

mod backdrop;
mod draw;
mod painter;
mod pass;

#[cfg(feature = "effects")]
pub use backdrop::pixels_of;
pub use painter::Painter;
