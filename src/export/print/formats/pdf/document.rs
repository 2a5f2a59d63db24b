//! A whole PDF file.

use std::io;
use std::path::PathBuf;

use super::fonts::PdfFonts;
use super::grey::is_all_grey;
use super::image::write_image;
use super::inks::{Inks, Press};
use super::objects::{PdfWriter, utf16_hex};
use super::page::write_page;
use super::pdf_x::PdfX;
use crate::export::print::job::PrintJob;
use crate::export::raster::RasterPage;
use crate::fault::{Fault, Result};
use crate::files::Draft;

/// Writes `pages`, which all have their boxes.
pub fn write(pages: &[RasterPage], job: &PrintJob<'_>) -> Result<PathBuf> {
    let failed = |error: io::Error| Fault::io("write", job.destination.path(), error);
    let press = job.profile.map(Press::open).transpose()?;
    // PDF/X wants a title.
    let title = if job.title.is_empty() { "Untitled" } else { job.title };
    let pdf_x = press.as_ref().map(|press| PdfX::new(press, title));
    let mut draft = Draft::create(job.destination)?;
    let mut file = PdfWriter::start(&mut draft).map_err(failed)?;
    // First, as a recipe is looked for at the start of a file.
    let info = write_info(&mut file, title, job.token, pdf_x.as_ref()).map_err(failed)?;
    let colored = match &press {
        Some(press) => Inks::Process(press),
        None => Inks::tagged(&mut file).map_err(failed)?,
    };
    let tree = file.reserve();
    let mut fonts = PdfFonts::default();
    let mut objects = Vec::new();
    job.task.begin(pages.iter().map(|page| page.size.height).sum());
    for page in pages {
        let inks = if is_all_grey(page) { Inks::Grey } else { colored };
        let image = write_image(&mut file, page, inks, job.task, &failed)?;
        objects.push(write_page(&mut file, page, image, tree, inks, &mut fonts).map_err(failed)?);
    }
    fonts.embed(&mut file).map_err(failed)?;
    let catalog = write_catalog(&mut file, tree, &objects, pdf_x.as_ref()).map_err(failed)?;
    file.finish(catalog, info, pdf_x.map(|pdf_x| pdf_x.id)).map_err(failed)?;
    draft.finish()
}

fn write_info(
    file: &mut PdfWriter<'_>,
    title: &str,
    token: &str,
    pdf_x: Option<&PdfX<'_>>,
) -> io::Result<usize> {
    let title = utf16_hex(title);
    let more = pdf_x.map(PdfX::info_entries).unwrap_or_default();
    file.add(&format!("<< /Title <FEFF{title}> /Creator (monsters) /Monsters ({token}) {more} >>"))
}

fn write_catalog(
    file: &mut PdfWriter<'_>,
    tree: usize,
    pages: &[usize],
    pdf_x: Option<&PdfX<'_>>,
) -> io::Result<usize> {
    let kids: String = pages.iter().map(|page| format!("{page} 0 R ")).collect();
    file.put(tree, &format!("<< /Type /Pages /Count {} /Kids [{kids}] >>", pages.len()))?;
    let more = match pdf_x {
        Some(pdf_x) => pdf_x.write(file)?,
        None => String::new(),
    };
    file.add(&format!("<< /Type /Catalog /Pages {tree} 0 R {more} >>"))
}
