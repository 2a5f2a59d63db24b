//! Ink: each mark covers some of the paper that is left.
//!
//! `medium` is the look itself. A flat monster of a fixed depth in one colour is drawn as the
//! original draws it, in `exact_dots`: `dot_blocks` covers its tree with copies of a few tables,
//! and `dot_buffer` stamps those on a tile. Any other ink is a cloud or strokes.

mod dot_blocks;
mod dot_buffer;
mod exact_dots;
mod medium;

pub use medium::InkLook;
