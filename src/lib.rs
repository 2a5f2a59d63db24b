//! Fractal monsters: a list of angles, applied recursively to a line.
//!
//! A preset and a [`Sketch`] make a [`Piece`]. A piece turns a [`Moment`] into a [`Scene`], which
//! is plain data, and a scene is drawn as a [`Picture`].
//!
//! ```
//! use fractal_monsters::{Library, Moment, Request, Size};
//!
//! let piece = Library::default().open(&Request::new("sweep").set("params.gene=0"))?;
//! let picture = piece.scene(&Moment::at(1.5))?.draw(Size::new(320, 180));
//! assert_eq!(picture.pixels.len(), 320 * 180);
//! # Ok::<(), fractal_monsters::Fault>(())
//! ```

mod breed;
mod cli;
mod export;
mod fault;
mod files;
mod find;
mod input;
mod live;
mod monster;
mod preset;
mod render;
mod show;
mod sketch;
mod terminal;
mod window;

pub use cli::run;
pub use fault::{Fault, Result};
pub use monster::{Bounds, Gene, Genome, Monster, Point, Segment, Shape};
pub use preset::{Kind, Settings, Value};
pub use render::{
    Align, Color, ColorBy, Draw, Font, Ghost, Hand, Label, Layer, Look, Palette, Panel, Picture,
    Scene, Size, Style, View,
};
pub use sketch::{Cue, Library, Moment, Parameter, Piece, Request, Signals, Sketch};

/// For this crate's own tests and benchmarks. It may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::breed::{
        Action, AngleSet, Chance, Evolution, Features, Herd, HerdFile, Id, Individual, Mark,
        Origin, Rules, Vote, judge,
    };
    pub use crate::export::{Footage, Shot, Task};
    pub use crate::find::{Fit, Ink, Map, Match, Target, USUAL_ROUNDS, decode_ink, fit, identify};
    pub use crate::input::{Argument, Input, Notice, Sound, midi, osc, sound};
    pub use crate::live::{
        ControlState, Event, Knob, Stage, StageUpdate, Status, breeding, write_order,
    };
    pub use crate::monster::{Eye, Growth, Tree, plain as plain_rule};
    pub use crate::preset::{all_keys, built_in};
    pub use crate::render::{Painter, plain as plain_ink};
    pub use crate::show::{
        BeatCommand, Command, CueCommand, EditCommand, Export, ExportOrder, HerdCommand,
        HoldCommand, Performance, PlayerCommand, Playlist, Recorder, Replay, ShowOptions,
        SignalCommand, TempoCommand, TransportCommand, ViewCommand,
    };
    pub use crate::sketch::Recipe;
}
