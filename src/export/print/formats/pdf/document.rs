//! A whole PDF file.

use std::io;
use std::path::PathBuf;

use super::fonts::PdfFonts;
use super::image::write_image;
use super::objects::{PdfWriter, utf16_hex};
use super::page::write_page;
use crate::export::print::job::PrintJob;
use crate::export::raster::RasterPage;
use crate::fault::{Fault, Result};
use crate::files::Draft;

/// Writes `pages`, which all have their boxes.
pub fn write(pages: &[RasterPage], job: &PrintJob<'_>) -> Result<PathBuf> {
    let failed = |error: io::Error| Fault::io("write", job.destination.path(), error);
    let mut draft = Draft::create(job.destination)?;
    let mut file = PdfWriter::start(&mut draft).map_err(failed)?;
    // First, as a recipe is looked for at the start of a file.
    let info = write_info(&mut file, job).map_err(failed)?;
    let page_tree = file.reserve();
    let mut fonts = PdfFonts::default();
    let mut page_objects = Vec::new();
    job.task.begin(pages.iter().map(|page| page.size.height).sum());
    for page in pages {
        let image = write_image(&mut file, page, job.task, &failed)?;
        let object = write_page(&mut file, page, image, page_tree, &mut fonts).map_err(failed)?;
        page_objects.push(object);
    }
    fonts.embed(&mut file).map_err(failed)?;
    let catalog = write_catalog(&mut file, page_tree, &page_objects).map_err(failed)?;
    file.finish(catalog, info).map_err(failed)?;
    draft.finish()
}

fn write_info(file: &mut PdfWriter<'_>, job: &PrintJob<'_>) -> io::Result<usize> {
    let title = utf16_hex(job.title);
    file.add(&format!("<< /Title <FEFF{title}> /Creator (monsters) /Monsters ({}) >>", job.token))
}

fn write_catalog(file: &mut PdfWriter<'_>, page_tree: usize, pages: &[usize]) -> io::Result<usize> {
    let kids: String = pages.iter().map(|page| format!("{page} 0 R ")).collect();
    file.put(page_tree, &format!("<< /Type /Pages /Count {} /Kids [{kids}] >>", pages.len()))?;
    file.add(&format!("<< /Type /Catalog /Pages {page_tree} 0 R >>"))
}
