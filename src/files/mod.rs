//! Reading text as people save it, and writing files that appear whole or not at all.

mod draft;
pub mod ffmpeg;
mod text;

pub use draft::{Destination, Draft, write_whole};
pub use text::{decode, encode_like, opening, read_bytes, read_open, read_text};
