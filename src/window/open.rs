//! The windows that the commands open. Each call returns when its window is closed.

use std::path::PathBuf;
use std::sync::Arc;

use super::Opening;
use super::breeding::BreedingScreen;
use super::host::{self, Wake};
use super::stage_screen::StageScreen;
use crate::fault::Result;
use crate::show::breeding::{Breeder, Session};
use crate::show::{Playlist, Stage};
use crate::sketch::Library;

fn stage(library: Library, playlist: Playlist, exports: PathBuf, wake: Wake) -> StageScreen {
    StageScreen::new(Stage::start(library, playlist, exports, move || wake()))
}

/// Plays `playlist`, saving into `exports`.
pub fn play(
    opening: Opening,
    library: Library,
    playlist: Playlist,
    exports: PathBuf,
) -> Result<()> {
    host::run(opening, move |wake| Box::new(stage(library, playlist, exports, wake)))
}

/// Breeds in `session`; its stage saves into `exports`.
pub fn breed(opening: Opening, library: Library, session: Session, exports: PathBuf) -> Result<()> {
    host::run(opening, move |wake| {
        let wake_for_pages = Arc::clone(&wake);
        let open_stage = move |request| {
            Some(stage(
                library.clone(),
                Playlist::new(request).ok()?,
                exports.clone(),
                Arc::clone(&wake),
            ))
        };
        let breeder = Breeder::start(session, move || wake_for_pages());
        Box::new(BreedingScreen::new(breeder, Box::new(open_stage)))
    })
}
