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
    Align, Color, ColorBy, Draw, Font, Ghost, Label, Layer, Look, Palette, Panel, Picture, Scene,
    Size, Style, View,
};
pub use sketch::{Cue, Hand, Library, Moment, Parameter, Piece, Request, Signals, Sketch};

/// For this crate's own tests and benchmarks. It may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::breed::{
        Action, AngleSet, Chance, Evolution, Features, Herd, HerdFile, Id, Individual, Mark,
        Origin, Rules, Vote, judge,
    };
    pub use crate::export::Footage;
    pub use crate::find::{Fit, Ink, Map, Match, Target, USUAL_ROUNDS, decode_ink, fit, identify};
    pub use crate::input::{
        Analyser, Argument, Input, MidiStream, Ports, Rack, Sound, analyse_file, decode_osc,
        listen_to_osc,
    };
    pub use crate::monster::{Eye, Growth, Tree, plain as plain_rule};
    pub use crate::preset::{all_keys, built_in};
    pub use crate::render::{Painter, plain as plain_ink};
    pub use crate::show::breeding;
    pub use crate::show::{
        Arrangements, Command, Desk, Event, Export, Frame, Knob, Performance, Playlist, Recorder,
        Replay, Stage, Status,
    };
    pub use crate::sketch::Recipe;
}
