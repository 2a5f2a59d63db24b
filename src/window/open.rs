//! The windows that the commands open. Each call returns when its window is closed.

use std::path::PathBuf;
use std::sync::Arc;

use super::alignment::Alignment;
use super::breeding::BreedingScreen;
use super::stage_screen::StageScreen;
use super::{Opening, StartStage};
use super::{awake, host};
use crate::fault::Result;
use crate::live::Stage;
use crate::live::breeding::{Session, SessionThread};
use crate::piece::Library;
use crate::show::{Playlist, ShowOptions};

/// Shows the stage that `start` starts.
pub fn play(opening: Opening, start: StartStage) -> Result<()> {
    let (is_clean, has_controls) = (opening.is_clean, opening.has_controls);
    let alignment = Alignment::new(opening.projection, opening.venue.clone());
    host::run(opening, move |wake| {
        awake::keep_display_awake();
        let mut screen = StageScreen::new(start(Box::new(move || wake())), is_clean, has_controls);
        screen.alignment = alignment;
        Box::new(screen)
    })
}

/// Breeds in `session`; its stage saves into `exports`.
pub fn breed(opening: Opening, library: Library, session: Session, exports: PathBuf) -> Result<()> {
    host::run(opening, move |wake| {
        let wake_for_pages = Arc::clone(&wake);
        let open_stage = move |request| {
            let (options, wake) = (
                ShowOptions { exports: exports.clone(), ..ShowOptions::default() },
                Arc::clone(&wake),
            );
            let stage =
                Stage::start(library.clone(), Playlist::new(request).ok()?, options, move || {
                    wake()
                });
            Some(StageScreen::new(stage, false, false))
        };
        let breeder = SessionThread::start(session, move || wake_for_pages());
        Box::new(BreedingScreen::new(breeder, Box::new(open_stage)))
    })
}
