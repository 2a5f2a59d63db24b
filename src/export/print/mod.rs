//! Single moments: stills, posters, plots and gallery sheets.
//!
//! `still.rs` is the way in. A `PageBuilder` places things on paper, in millimetres; `poster.rs`
//! and `gallery/` lay out their pages with it, on the ground that `theme.rs` gives. A writer in
//! `formats/` then encodes them, as its `PrintJob` says.

mod effects;
mod formats;
mod gallery;
mod job;
mod page_builder;
mod poster;
mod still;
mod text;
mod theme;

pub use formats::{PAGE_FORMATS, PageFormat, STILL_FORMATS, StillFormat};
pub use gallery::{ContactSheet, GalleryItem, GallerySource, MAX_GALLERY_ITEMS};
pub use poster::poster_page;
pub use still::{Still, StillOptions, save_poster, save_still};
