//! Pictures for print.

use std::path::PathBuf;

use super::Task;
use super::png::{Tags, write_png};
use crate::fault::{Fault, Result};
use crate::files::Destination;
use crate::sketch::{Moment, Piece};

/// A0 at 1200 dpi is 2.2 billion.
const MAX_PIXELS: usize = 2_500_000_000;

/// Writes the piece at `moment` on the sheet that its `[poster]` table describes.
pub fn write_poster(
    piece: &Piece,
    moment: &Moment,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let poster = &piece.settings().poster;
    let size = poster.paper.turned(poster.orientation).pixels(poster.dpi);
    if size.area() > MAX_PIXELS {
        return Err(Fault::new(format!(
            "a poster of {size} is past the limit of {MAX_PIXELS} pixels"
        ))
        .fix("lower the dpi, or choose smaller paper"));
    }
    task.begin(size.height);
    let tags = Tags { dpi: Some(poster.dpi), ..Tags::default() };
    write_png(&piece.scene(moment)?, size, &tags, destination, |rows| task.advance(rows))
}
