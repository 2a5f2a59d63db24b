//! One moment of a piece as a file: a picture, a plot or a poster.

use std::path::{Path, PathBuf};

use super::effects::run_effects;
use super::formats::{PAGE_FORMATS, PageFormat, STILL_FORMATS, StillFormat};
use super::job::PrintJob;
use super::poster::poster_page;
use crate::export::format::Capability;
use crate::export::raster::RasterPage;
use crate::export::task::Task;
use crate::fault::Result;
use crate::files::Destination;
use crate::piece::{Piece, Recipe};
use crate::scene::{Effects, Frame};
use crate::sketch::Moment;

/// How a still or a poster is saved. A format ignores the options that are not for it.
///
/// The size, the paper and the words belong to the piece: they are its `canvas.size` and the keys
/// of its `[poster]` table.
///
/// ```
/// use fractal_monsters::{Moment, StillOptions};
///
/// let options = StillOptions::default().moment(Moment::at(2.5)).sixteen_bits(true);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct StillOptions {
    moment: Option<Moment>,
    sixteen_bits: bool,
    profile: Option<PathBuf>,
}

impl StillOptions {
    /// Draws this moment, instead of the one that the piece opens at.
    pub fn moment(mut self, moment: Moment) -> Self {
        self.moment = Some(moment);
        self
    }

    /// Whether a PNG has sixteen bits a channel instead of eight.
    pub fn sixteen_bits(mut self, sixteen_bits: bool) -> Self {
        self.sixteen_bits = sixteen_bits;
        self
    }

    /// Makes a PDF a PDF/X-4 in CMYK, for the press whose ICC profile is this file.
    pub fn profile(mut self, file: impl Into<PathBuf>) -> Self {
        self.profile = Some(file.into());
        self
    }
}

/// Saves one moment of `piece`, and returns the path that was written.
///
/// `F.png` gets a picture of the canvas's size. `F.svg` gets the monster's lines for a pen plotter,
/// in millimetres on the piece's `poster.paper`. Any other ending is a fault. The file appears whole
/// or not at all, replaces an older one, and can be opened again as a preset.
///
/// ```
/// use fractal_monsters::{Library, Request, StillOptions, Task, save_still};
///
/// let folder = tempfile::tempdir()?;
/// let piece = Library::default().open(&Request::new("levy").set("poster.paper=A6"))?;
/// let path = folder.path().join("levy.svg");
/// save_still(&piece, &path, &StillOptions::default(), &Task::default())?;
/// assert!(std::fs::read_to_string(path)?.contains(r#"width="105mm""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn save_still(
    piece: &Piece,
    path: impl AsRef<Path>,
    options: &StillOptions,
    task: &Task,
) -> Result<PathBuf> {
    let path = path.as_ref();
    let still = Still::Plain(STILL_FORMATS.for_path(path)?);
    still.write(piece, options, &Destination::Exactly(path.to_owned()), task)
}

/// Saves one moment of `piece` as the poster that its `[poster]` table describes, and returns the
/// path that was written.
///
/// The name ends in `.png` or `.pdf`; any other ending is a fault. The file appears whole or not at
/// all, replaces an older one, and can be opened again as a preset.
///
/// ```
/// use fractal_monsters::{Library, Request, StillOptions, Task, save_poster};
///
/// let folder = tempfile::tempdir()?;
/// let request = Request::new("dragon").set("poster.paper=A6").set("poster.dpi=72");
/// let piece = Library::default().open(&request)?;
/// let path = folder.path().join("dragon.pdf");
/// save_poster(&piece, &path, &StillOptions::default(), &Task::default())?;
/// assert!(std::fs::read(path)?.starts_with(b"%PDF"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn save_poster(
    piece: &Piece,
    path: impl AsRef<Path>,
    options: &StillOptions,
    task: &Task,
) -> Result<PathBuf> {
    let path = path.as_ref();
    let still = Still::Poster(PAGE_FORMATS.for_path(path)?);
    still.write(piece, options, &Destination::Exactly(path.to_owned()), task)
}

/// What to make of a moment.
#[derive(Clone, Copy)]
pub enum Still {
    /// The frame as it is.
    Plain(StillFormat),
    /// The frame, laid out as a poster.
    Poster(PageFormat),
}

impl Still {
    /// Writes a moment of `piece`, in a file that remembers both.
    pub fn write(
        self,
        piece: &Piece,
        options: &StillOptions,
        destination: &Destination,
        task: &Task,
    ) -> Result<PathBuf> {
        let moment = options.moment.as_ref().unwrap_or(piece.opening());
        let mut frame = piece.frame(moment)?;
        if let Some(complaint) = piece.take_complaint() {
            task.note(complaint.message());
        }
        let recipe = Recipe { is_poster: matches!(self, Self::Poster(_)), ..piece.recipe(moment) };
        let poster = &piece.settings().poster;
        let job = PrintJob {
            title: poster.title.as_deref().unwrap_or(piece.name()),
            token: &recipe.token()?,
            sixteen_bits: options.sixteen_bits,
            profile: options.profile.as_deref(),
            destination,
            task,
        };
        let is_plot = matches!(self, Self::Plain(format) if format.supports(Capability::Paper));
        if is_plot && !frame.effects.is_empty() {
            task.note("a plot has only the monsters' lines, so the effects are left out");
            frame.effects = Effects::default();
        }
        let lay_out = |frame: Frame| match self {
            Self::Plain(_) => Ok(RasterPage::new(frame.clone(), frame.canvas)),
            Self::Poster(_) => poster_page(piece, frame),
        };
        let mut page = lay_out(frame)?;
        if !page.frame.effects.is_empty() {
            run_effects(&mut page, piece, moment, lay_out, task)?;
        }
        match self {
            Self::Plain(format) => (format.writer)(page.frame, poster, &job),
            Self::Poster(format) => (format.writer)(&[page], &job),
        }
    }
}
