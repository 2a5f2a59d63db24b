//! One moment of a piece as a file: a frame, a poster or a plot.

use std::path::PathBuf;

use super::layout::poster_page;
use super::page::Page;
use super::png::{PngOptions, write_png};
use super::{Task, pdf, svg};
use crate::fault::Result;
use crate::files::Destination;
use crate::piece::{Piece, Recipe};
use crate::sketch::Moment;

/// What to make of a moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Still {
    /// A PNG of the canvas's size.
    Frame {
        /// Sixteen bits a channel.
        is_deep: bool,
    },
    /// A PNG poster.
    Poster {
        /// Sixteen bits a channel.
        is_deep: bool,
    },
    /// A PDF poster.
    Pdf,
    /// An SVG for a plotter.
    Plot,
}

/// Writes `piece` at `moment`, in a file that remembers both.
pub fn write_still(
    piece: &Piece,
    moment: &Moment,
    still: Still,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let (scene, poster) = (piece.scene(moment)?, &piece.settings().poster);
    piece.take_complaint().into_iter().for_each(|fault| task.note(fault.message()));
    let token = Recipe {
        is_poster: matches!(still, Still::Poster { .. } | Still::Pdf),
        ..piece.recipe(moment)
    }
    .token()?;
    let (page, is_deep) = match still {
        Still::Frame { is_deep } => (Page::of(scene), is_deep),
        Still::Poster { is_deep } => (poster_page(piece, scene)?, is_deep),
        Still::Plot => return svg::write_svg(scene, poster, &token, destination),
        Still::Pdf => {
            let title = poster.title.as_deref().unwrap_or(piece.name());
            return pdf::write_pdf(
                [poster_page(piece, scene)].into_iter(),
                title,
                &token,
                destination,
                task,
            );
        }
    };
    task.begin(page.size.height);
    write_png(&page, &PngOptions::remembering(token, is_deep), destination, |rows| {
        task.advance(rows)
    })
}
