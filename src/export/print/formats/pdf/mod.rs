//! PDF pages: one picture each, under real text and vector panels.
//!
//! The PDF crates hold a whole file in memory, and a poster's picture must be streamed. So the few
//! kinds of object that we need are written here. `document.rs` runs the stages: for each page its
//! `image`, then the `page` that draws over it, and at the end the `fonts`. All go through
//! `objects.rs`.

mod document;
mod fonts;
mod image;
mod objects;
mod page;

pub use document::write;
