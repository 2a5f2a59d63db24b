//! PDF pages: one picture each, under real text and vector panels.
//!
//! The PDF crates hold a whole file in memory, and a poster's picture must be streamed. So the few
//! kinds of object that we need are written here. `document.rs` runs the stages: for each page its
//! `image`, then the `page` that draws over it with its `words`, and at the end the `fonts`. Colours
//! go through the `inks`, unless the page is `grey`, and a file for a press has the facts of `pdf_x`.
//! All are written through `objects.rs`.

mod document;
mod fonts;
mod grey;
mod image;
mod inks;
mod objects;
mod page;
mod pdf_x;
mod words;

pub use document::write;
