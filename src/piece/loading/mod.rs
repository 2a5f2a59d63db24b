//! Finding and reading a preset's parts.
//!
//! A `request` names the preset, and the `library` opens it. The files that it names are looked
//! for along its `search_path`, its `shaders` among them, and `reads` notes them, so that a show knows when to load again.

mod library;
mod picture_judge;
mod preset_source;
mod reads;
mod request;
mod search_path;
mod shaders;

pub use library::Library;
pub use reads::Reads;
pub use request::Request;
