//! The commands that open the stage: `live`, and the program with no command.

use std::path::PathBuf;

use clap::Args;

use super::arguments::Changes;
use super::terminal::{is_interrupted, print, tell, with_progress};
use crate::export::{Clip, write_gif};
use crate::fault::Result;
use crate::files::Destination;
use crate::render::Size;
use crate::show::Playlist;
use crate::sketch::{Library, Request};
use crate::window::{self, Opening};

const FIRST_SHOW: &str = "sweep";
/// Where keys save their files.
pub const EXPORTS: &str = "exports";

/// A window opens in the proportions of the canvas, as large as fits in this.
pub const ROOM: Size = Size::new(1280, 800);

#[derive(Args)]
pub struct Live {
    /// A preset's file, a folder of presets, or a built-in's name
    #[arg(default_value = FIRST_SHOW)]
    preset: PathBuf,
    #[command(flatten)]
    changes: Changes,
    /// Fill the screen
    #[arg(long)]
    fullscreen: bool,
    /// Where the keys save GIFs and posters
    #[arg(long, value_name = "DIR", default_value = EXPORTS)]
    exports: PathBuf,
}

impl Live {
    pub fn run(self, library: &Library) -> Result<()> {
        let request = self.changes.request(&self.preset);
        open(library, request, self.changes.size, self.fullscreen, self.exports)
    }
}

fn open(
    library: &Library,
    request: Request,
    size: Option<Size>,
    is_fullscreen: bool,
    exports: PathBuf,
) -> Result<()> {
    let playlist = Playlist::new(request)?;
    let first = playlist.current();
    // A broken file can be mended while the window is open; a wrong command line cannot.
    let is_mendable = first.preset.is_file()
        && (first.overrides.is_empty() || library.open(&Request::new(&first.preset)).is_err());
    let canvas = match library.open(&first) {
        Ok(piece) => piece.settings().canvas,
        Err(_) if is_mendable => ROOM,
        Err(fault) => return Err(fault),
    };
    let size = size.unwrap_or(canvas.fitted_to(ROOM));
    let opening = Opening { size, is_fullscreen, should_close: is_interrupted };
    window::play(opening, library.clone(), playlist, exports)
}

/// Opens the built-in show or, where no window can be opened, records it.
pub fn built_in_show(library: &Library) -> Result<()> {
    let Err(fault) = open(library, Request::new(FIRST_SHOW), None, false, EXPORTS.into()) else {
        return Ok(());
    };
    tell(format_args!(
        "{}\nRecording the sweep as a GIF instead.",
        fault.to_string().replacen("error", "note", 1)
    ));
    let small = Request::new(FIRST_SHOW).set("canvas.size=640x360").set("time.duration=12");
    let (piece, file) = (library.open(&small)?, Destination::Fresh("sweep.gif".into()));
    print(
        with_progress("Recording", |task| write_gif(&Clip::new(&piece)?, None, &file, task))?
            .display(),
    )
}
