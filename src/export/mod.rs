//! From a piece to files.
//!
//! Read `format.rs` first: each kind of export has a table of formats, in which the ending of a
//! name picks the writer. `animation/` records loops and `print/` writes single moments. Both get
//! their pixels from `raster/`, and report to a `Task`. `points.rs` and `silhouette.rs` stand alone.

mod animation;
mod format;
mod pipeline;
mod points;
mod print;
mod raster;
mod silhouette;
mod task;
#[cfg(test)]
mod testing;

pub use animation::{
    ANIMATION_FORMATS, AnimationFormat, Codec, Footage, FrameRate, RecordOptions, Shot,
    record_footage, record_loop,
};
pub use format::{Capability, Format, FormatTable, STREAM, ending_of, endings_advice};
pub use points::{POINT_FORMATS, PointFormat, write_points};
pub use print::{
    ContactSheet, GalleryItem, GallerySource, MAX_GALLERY_ITEMS, PAGE_FORMATS, PageFormat,
    STILL_FORMATS, Still, StillFormat, StillOptions, poster_page, save_poster, save_still,
};
pub use silhouette::write_silhouette;
pub use task::Task;
