//! A gallery, from its source to its file.

use std::path::PathBuf;

use super::family::family_page;
use super::grid::{grid_pages, single_grid_page};
use super::item::GalleryItem;
use super::page::GalleryTemplate;
use crate::breed::{Herd, Id};
use crate::export::format::Capability;
use crate::export::print::formats::PageFormat;
use crate::export::print::job::PrintJob;
use crate::export::task::Task;
use crate::fault::Result;
use crate::files::Destination;
use crate::piece::Piece;
use crate::render::check_letters;

/// What a gallery shows.
pub enum GallerySource {
    /// Pictures in rows. There is at least one.
    Grid(Vec<GalleryItem>),
    /// A monster's ancestors.
    Family(Box<Herd>, Id),
}

/// A gallery to be written.
pub struct ContactSheet<'a> {
    /// What it shows.
    pub source: GallerySource,
    /// Gives the look, and in its `[poster]` table the paper and the font.
    pub template: &'a Piece,
    /// The heading.
    pub title: String,
    /// Pictures across, if not chosen to suit their number.
    pub columns: Option<usize>,
    /// The ICC profile of the press that a PDF is for.
    pub profile: Option<PathBuf>,
}

impl ContactSheet<'_> {
    /// Writes as many pages as it takes or, in a format that holds one, as tall a page.
    pub fn write(
        &self,
        format: PageFormat,
        destination: &Destination,
        task: &Task,
    ) -> Result<PathBuf> {
        let template = GalleryTemplate::new(self.template, &self.title);
        let pages = match &self.source {
            GallerySource::Family(herd, id) => vec![family_page(template, herd, *id)?],
            GallerySource::Grid(items) if format.supports(Capability::ManyPages) => {
                grid_pages(&template, items, self.columns)?
            }
            GallerySource::Grid(items) => vec![single_grid_page(template, items, self.columns)?],
        };
        // Captions are names of files, so a missing letter is no reason to give up.
        if let Some(fault) = pages.iter().find_map(|page| check_letters(&page.frame).err()) {
            task.note(fault.message());
        }
        let job = PrintJob {
            title: &self.title,
            token: "",
            sixteen_bits: false,
            profile: self.profile.as_deref(),
            destination,
            task,
        };
        (format.writer)(&pages, &job)
    }
}
