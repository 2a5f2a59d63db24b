//! Reading text as people save it, and writing files that appear whole or not at all.

mod child;
mod code_page;
mod draft;
pub mod ffmpeg;
mod picture_kind;
mod text;

pub use child::{Running, kill_children, shield_from_terminal};
pub use draft::{Destination, Draft, flush_to_disk, write_whole};
pub use picture_kind::PictureKind;
pub use text::{decode, encode_like, opening, read_bytes, read_open, read_source, read_text};

/// Ends the process at once with `code`, leaving no unfinished file and no program running.
pub fn abandon_and_exit(code: i32) -> ! {
    kill_children();
    let _no_more_drafts = draft::remove_all();
    std::process::exit(code)
}
