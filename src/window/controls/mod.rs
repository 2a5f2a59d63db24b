//! The control window.
//!
//! `screen` lays it out. The `designer` has a `dial` for each gene, `knobs` are the other keys,
//! `swatches` the palettes, and the `strip` holds the presets. All gather their `requests`.

mod designer;
mod dial;
mod knobs;
mod requests;
mod screen;
mod strip;
mod swatches;

pub use requests::mouse_signals;
pub use screen::ControlScreen;
