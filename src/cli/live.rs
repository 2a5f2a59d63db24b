//! The commands that open the stage: `live`, and the program with no command.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use clap::Args;

use super::arguments::{Changes, seconds};
use super::ndi::NdiFlags;
use super::signals::{is_interrupted, outlive_terminal};
use super::terminal::{print, tell, with_progress};
use crate::export::{ANIMATION_FORMATS, RecordOptions, Shot, record_footage};
use crate::fault::Result;
use crate::files::Destination;
use crate::input::audience::AudienceFlags;
use crate::input::{Input, InputFlags, Notice, Sink};
use crate::live::{Event, Stage};
use crate::piece::{Library, Request};
use crate::scene::Size;
use crate::show::{Playlist, Recorder, ShowOptions};
use crate::window::{self, Opening, Projection};

const FIRST_SHOW: &str = "paisley";

/// Where keys save their files.
pub const EXPORTS: &str = "exports";

/// A window opens in the proportions of the canvas, as large as fits in this.
pub const ROOM: Size = Size::new(1280, 800);

#[derive(Args, Default)]
pub struct Live {
    /// A preset's file, a set, a folder of presets, a built-in's name, or a picture that we exported
    #[arg(default_value = FIRST_SHOW)]
    preset: PathBuf,
    #[command(flatten)]
    changes: Changes,
    /// Fill the screen
    #[arg(long)]
    fullscreen: bool,
    /// Open a control window too, and keep the output clean
    #[arg(long)]
    control: bool,
    /// Fill this monitor, as `devices` numbers them, with the clean output, and open a control window
    #[arg(long, value_name = "NUMBER")]
    monitor: Option<usize>,
    /// For exhibitions: a clean output that goes from preset to preset, each for at least this long
    #[arg(long, value_name = "SECONDS", num_args = 0..=1, require_equals = true, default_missing_value = "30", value_parser = seconds)]
    unattended: Option<f64>,
    /// Keep the corner pins and flips of the projection in this file [default: in the user's settings]
    #[arg(long, value_name = "FILE")]
    venue: Option<PathBuf>,
    /// What gives way when time is short
    #[arg(long, value_enum, default_value_t = Quality::Auto)]
    quality: Quality,
    /// Print the display's rate, the late pictures and the quality every two seconds
    #[arg(long)]
    pace: bool,
    #[command(flatten)]
    inputs: InputFlags,
    #[command(flatten)]
    audience: AudienceFlags,
    #[command(flatten)]
    ndi: NdiFlags,
    /// Log the performance in a new file, which `record` can replay
    #[arg(long, value_name = "FILE")]
    take: Option<PathBuf>,
    /// Where the keys save GIFs and posters
    #[arg(long, value_name = "DIR", default_value = EXPORTS)]
    exports: PathBuf,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Quality {
    /// The grain, then half the rate, and last the sharpness
    #[default]
    Auto,
    /// Only the rate: every picture is that of an export
    Full,
}

impl Live {
    pub fn run(self, library: &Library) -> Result<()> {
        let playlist = Playlist::new(self.changes.request(&self.preset))?;
        let first = playlist.current();
        // A broken file can be mended while the window is open; a wrong command line cannot.
        let is_mendable =
            || first.preset.is_file() && library.open(&Request::new(&first.preset)).is_err();
        let canvas = match library.open(&first) {
            Ok(piece) => piece.settings().canvas,
            Err(_) if is_mendable() => ROOM,
            Err(fault) => return Err(fault),
        };
        let opening = self.opening(canvas)?;
        window::check_display()?;

        // Inputs are opened first, so that one that fails does so before a window appears.
        let inputs = Arc::new(Switchboard::default());
        let sink: Sink = Arc::new({
            let inputs = Arc::clone(&inputs);
            move |input| inputs.send(input)
        });
        let _connections = self.inputs.connect(&sink)?;
        let server = self.audience.serve()?;
        let room = server.as_ref().map(|server| Arc::clone(server.room()));
        let (_ndi_output, ndi_feed) = self.ndi.start()?.unzip();
        let options = ShowOptions {
            take: self.take.as_deref().map(Recorder::create).transpose()?,
            unattended: self.unattended.map(|it| it.max(0.1)),
            exports: self.exports.clone(),
        };
        let library = library.clone();
        let (quality, reports_pace) = (self.quality, self.pace);
        let start = move |wake| {
            crate::terminal::never_wait();
            let stage = Stage::start(library, playlist, options, wake);
            if quality == Quality::Full {
                stage.send(Event::KeepFullQuality);
            }
            if reports_pace {
                stage.send(Event::ReportPace);
            }
            if let Some(room) = room {
                stage.send(Event::OpenRoom(room));
            }
            if let Some(feed) = ndi_feed {
                stage.send(Event::OpenNdi(feed));
            }
            inputs.connect(stage.sink());
            stage
        };
        outlive_terminal(move || {
            let text = "The terminal has closed; the show goes on";
            sink(Input::Notice(Notice::Passing(text.into())));
        });
        let outcome = window::play(opening, Box::new(start));
        if let Some(take) = &self.take {
            Recorder::remove_if_empty(take);
        }
        outcome
    }

    fn opening(&self, canvas: Size) -> Result<Opening> {
        let has_controls = self.control || self.monitor.is_some();
        let is_fullscreen = self.fullscreen || self.monitor.is_some() || self.unattended.is_some();
        let size = self.changes.size.unwrap_or(canvas.fitted_to(ROOM));
        // An ordinary window is on the desk, not on the wall.
        let usual_venue = Projection::usual_file().filter(|_| has_controls || is_fullscreen);
        let venue = self.venue.clone().or(usual_venue);
        Ok(Opening {
            projection: venue.as_deref().map(Projection::read).transpose()?.unwrap_or_default(),
            venue,
            monitor: self.monitor,
            is_clean: has_controls || self.unattended.is_some(),
            has_controls,
            ..Opening::new(size, is_fullscreen, is_interrupted)
        })
    }
}

/// Passes inputs to the stage. Until that is there, notices wait and the rest is dropped.
#[derive(Default)]
struct Switchboard {
    stage: OnceLock<Sink>,
    notices: Mutex<Vec<Notice>>,
}

impl Switchboard {
    fn send(&self, input: Input) {
        let mut notices = self.notices.lock().unwrap_or_else(PoisonError::into_inner);
        match (self.stage.get(), input) {
            (Some(stage), input) => stage(input),
            (None, Input::Notice(notice)) => notices.push(notice),
            (None, _) => {}
        }
    }

    fn connect(&self, stage: Sink) {
        let mut notices = self.notices.lock().unwrap_or_else(PoisonError::into_inner);
        for notice in notices.drain(..) {
            stage(Input::Notice(notice));
        }
        self.stage.get_or_init(|| stage);
    }
}

/// Opens the built-in show or, where no window can be opened, records it.
pub fn built_in_show(library: &Library) -> Result<()> {
    let show = Live { preset: FIRST_SHOW.into(), exports: EXPORTS.into(), ..Live::default() };
    let Err(fault) = show.run(library) else { return Ok(()) };
    tell(format_args!(
        "{}\nRecording the sweep as a GIF instead.",
        fault.to_string().replacen("error", "note", 1)
    ));
    let small = Request::new(FIRST_SHOW)
        .set("canvas.size=640x360")
        .set("time.duration=10")
        .set("time.fps=12.5");
    let (piece, file) = (library.open(&small)?, Destination::Fresh("sweep.gif".into()));
    let gif = ANIMATION_FORMATS.for_extension(file.path())?;
    let path = with_progress("Recording", |task| {
        record_footage(&Shot::of(&piece), gif, &RecordOptions::default(), &file, task)
    })?;
    print(path.display())
}
