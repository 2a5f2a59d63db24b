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

mod api;
mod breed;
mod cli;
mod export;
mod fault;
mod files;
mod find;
mod input;
mod live;
mod monster;
mod piece;
mod preset;
mod render;
mod script;
mod scene;
mod show;
mod sketch;
mod terminal;
mod window;

#[allow(unused_imports)]
pub use api::{breeding::*, drawing::*, exporting::*};
// Unit tests and the program's tests use the same helpers, each only some of them.
#[cfg(test)]
extern crate self as fractal_monsters;
#[cfg(test)]
#[allow(dead_code)]
#[path = "../tests/product/common.rs"]
mod test_support;

pub use cli::run;
pub use fault::{Fault, Result};
pub use piece::{Library, Piece, Request};
pub use preset::{Kind, Settings, Value};
pub use sketch::herd::{GenerationStep, HerdHandle, Member, MemberStep};
pub use sketch::{Cue, Moment, Parameter, Signals, Sketch};
pub use sketch::{ZoomPoint, motion};
#[cfg(feature = "window")]
pub use window::LiveTexture;

/// For this crate's own tests and benchmarks. It may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::api::breeding::breeding_internals::*;
    pub use crate::api::drawing::drawing_internals::*;
    pub use crate::api::exporting::exporting_internals::*;
    pub use crate::input::{Argument, ClockEvent, Input, Notice, Sound, midi, osc, sound};
    pub use crate::live::{ControlState, Event, Knob, Stage, StageUpdate, Status, write_order};
    pub use crate::piece::Recipe;
    pub use crate::preset::{all_keys, built_in};
    pub use crate::show::{
        BeatCommand, Command, CueCommand, EditCommand, Export, ExportOrder, HerdCommand,
        HoldCommand, Performance, PlayerCommand, Playlist, Recorder, Replay, ShowOptions,
        SignalCommand, TempoCommand, TransportCommand, ViewCommand,
    };
}
