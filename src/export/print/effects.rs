//! Running the effects of a still or a poster.

use crate::effect::{Compositor, Failure, paint_fully};
use crate::export::raster::RasterPage;
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::piece::Piece;
use crate::scene::Frame;
use crate::sketch::Moment;

/// Runs the effects of `page`, which `lay_out` made of the frame of `piece` at `moment`.
pub fn run_effects(
    page: &mut RasterPage,
    piece: &Piece,
    moment: &Moment,
    lay_out: impl Fn(Frame) -> Result<RasterPage>,
    task: &Task,
) -> Result<()> {
    let dpi = page.boxes.map(|boxes| boxes.dpi);
    let explain = |failure: Failure| match (&failure, dpi) {
        (&Failure::TooLarge(_, share), Some(dpi)) => {
            let most = (dpi * share).floor();
            Fault::from(failure).fix(format!("use --dpi {most} or less, or smaller paper"))
        }
        _ => failure.into(),
    };
    let mut compositor = Compositor::default();
    let lead_in = piece.lead_in(moment);
    task.begin(lead_in.len() + 1);
    for earlier in lead_in {
        compositor.warm_up(&lay_out(piece.frame(&earlier)?)?.frame, page.size).map_err(explain)?;
        task.advance(1)?;
    }
    compositor.apply(&mut page.frame, page.size, &paint_fully).map_err(explain)
}
