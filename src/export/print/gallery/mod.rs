//! Captioned sheets of many pictures.
//!
//! `item.rs` makes the pictures and their captions. `contact_sheet.rs` has them laid out, by
//! `grid.rs` or `family.rs`, and writes the file. Both layouts work on a `page.rs`.

mod contact_sheet;
mod family;
mod grid;
mod item;
mod page;

pub use contact_sheet::{ContactSheet, GallerySource};
pub use item::{GalleryItem, MAX_GALLERY_ITEMS};
