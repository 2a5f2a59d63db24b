//! Herds on disk.
//!
//! `journal` is the format, and `herd_file` locks such a file and appends to it. `web_import` reads
//! the saves of the original web app.

mod herd_file;
pub mod journal;
mod web_import;

pub use herd_file::HerdFile;
