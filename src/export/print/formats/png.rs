//! A frame or a page as a PNG.

use std::path::PathBuf;

use crate::export::print::job::PrintJob;
use crate::export::raster::{PngOptions, RasterPage, write_png};
use crate::fault::{Fault, Result};
use crate::preset::Poster;
use crate::scene::Frame;

/// Writes `frame` at the size of its canvas.
pub fn write_frame(frame: Frame, _: &Poster, job: &PrintJob<'_>) -> Result<PathBuf> {
    let size = frame.canvas;
    write_page(&[RasterPage::new(frame, size)], job)
}

/// Writes the only one of `pages`.
pub fn write_page(pages: &[RasterPage], job: &PrintJob<'_>) -> Result<PathBuf> {
    let [page] = pages else {
        return Err(Fault::io("write", job.destination.path(), "a PNG holds one page"));
    };
    let options = PngOptions::remembering(job.token.to_owned(), job.sixteen_bits);
    job.task.begin(page.size.height);
    write_png(page, &options, job.destination, |rows| job.task.advance(rows))
}
