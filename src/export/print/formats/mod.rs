//! The formats of stills and of pages: a writer to a file, and the tables that name them.
//!
//! `png.rs` is the shortest to learn from. A new row is all that the command line, `save_still`
//! and `save_poster` need.

mod pdf;
mod png;
mod svg;
mod svg_words;
mod xml;

use std::path::PathBuf;

use super::job::PrintJob;
use crate::export::format::Capability::{ManyPages, Paper, Profile, SixteenBits};
use crate::export::format::{Format, FormatTable};
use crate::export::raster::RasterPage;
use crate::fault::Result;
use crate::preset::Poster;
use crate::scene::Frame;

/// Writes a frame as it is, and returns the name that it got.
type StillWriter = fn(Frame, &Poster, &PrintJob<'_>) -> Result<PathBuf>;

/// A format for a frame as it is.
pub type StillFormat = Format<StillWriter>;

/// Every format for a frame as it is.
pub const STILL_FORMATS: FormatTable<StillWriter> = FormatTable(&[
    StillFormat::new("png", &[SixteenBits], png::write_frame),
    StillFormat::new("svg", &[Paper], svg::write),
]);

/// Writes pages that have been laid out, and returns the name that they got.
type PageWriter = fn(&[RasterPage], &PrintJob<'_>) -> Result<PathBuf>;

/// A format for posters and gallery sheets.
pub type PageFormat = Format<PageWriter>;

/// Every format for posters and gallery sheets.
pub const PAGE_FORMATS: FormatTable<PageWriter> = FormatTable(&[
    PageFormat::new("png", &[Paper, SixteenBits], png::write_page),
    PageFormat::new("pdf", &[Paper, ManyPages, Profile], pdf::write),
]);
