//! What a show keeps in step with beside its window: phones, a Link session and an NDI output.

use std::sync::Arc;

use super::audience::Rounds;
use super::link::LinkMembership;
use super::ndi::NdiFeed;
use crate::input::Input;
use crate::render::Picture;
use crate::scene::Size;
use crate::show::Performance;

/// Each part is off until it is asked for, and none ever waits.
#[derive(Default)]
pub struct Rig {
    /// The audience's rounds.
    pub rounds: Option<Rounds>,
    /// The NDI output.
    pub ndi: Option<NdiFeed>,
    link: LinkMembership,
}

impl Rig {
    /// Does all that is due before a frame at `time`, which is ahead of the `clock`.
    pub fn advance(&mut self, performance: &mut Performance, time: f64, clock: impl Fn() -> f64) {
        if let Some(notice) = self.link.tend(performance, time, clock) {
            performance.handle_input(Input::Notice(notice), time);
        }
        if let Some(rounds) = &mut self.rounds {
            rounds.advance(performance, time);
        }
    }

    /// When by the clock it next wants a frame.
    pub fn due(&self) -> f64 {
        self.ndi.as_ref().map_or(f64::INFINITY, NdiFeed::due)
    }

    /// Offers it the window's new `picture` of a `canvas`, which `is_exact` if an export's is the same.
    pub fn share(&mut self, picture: &Arc<Picture>, canvas: Size, is_exact: bool) {
        if let Some(feed) = &mut self.ndi {
            feed.share(picture, canvas, is_exact);
        }
    }
}
