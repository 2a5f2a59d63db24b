//! What a stage tells its window.

use std::sync::Arc;

use super::audience::AudienceStatus;
use super::control_state::ControlState;
use super::listing::Listing;
use crate::render::Picture;
use crate::scene::Size;
use crate::show::Export;

const PREVIEW: Size = Size::new(480, 300);

/// What there is to say beside the picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Status {
    /// The name of the piece that is playing.
    pub name: String,
    /// Its first monster's genome.
    pub genome: String,
    /// Its preset.
    pub listing: Listing,
    /// How far through the loop, if the piece moves.
    pub phase: Option<f64>,
    /// Whether the clock stands still.
    pub is_paused: bool,
    /// What needs mending in the piece, in full.
    pub fault: Option<String>,
    /// What is being saved, and how far it has come.
    pub job: Option<(Export, f64)>,
    /// What is out of order in the rig.
    pub troubles: Vec<String>,
    /// What has just happened, the latest last.
    pub news: Vec<String>,
    /// How many times a changed file has been read.
    pub reloads: usize,
    /// The phones, if a page is served.
    pub audience: Option<AudienceStatus>,
    /// For a control window.
    pub controls: Option<ControlState>,
}

/// The latest from a stage.
#[derive(Debug, Default)]
pub struct StageUpdate {
    /// None if the last picture still holds.
    pub picture: Option<Arc<Picture>>,
    /// A small copy of it, for a control window.
    pub preview: Option<Picture>,
    /// What goes with it.
    pub status: Status,
}

/// A small copy of `picture`, each pixel the mean of four of it.
pub fn preview(picture: &Picture) -> Picture {
    let (size, whole) = (picture.size.fitted_to(PREVIEW), picture.size);
    let mean = |at: usize| {
        let (x, y) = (at % size.width, at / size.width);
        let four = [(1, 1), (3, 1), (1, 3), (3, 3)].map(|(across, down)| {
            picture.pixel(
                (4 * x + across) * whole.width / (4 * size.width),
                (4 * y + down) * whole.height / (4 * size.height),
            )
        });
        [0, 1, 2, 3].map(|channel| {
            (four.iter().map(|pixel| u16::from(pixel[channel])).sum::<u16>() / 4) as u8
        })
    };
    Picture { size, pixels: (0..size.area()).map(mean).collect() }
}
