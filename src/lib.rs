//! Fractal monsters: a list of angles, applied recursively to a line.
//!
//! A preset and a [`Sketch`] make a [`Piece`]. A piece turns a [`Moment`] into a [`Frame`], which
//! is plain data, and a frame is drawn as a [`Picture`].
//!
//! ```
//! use fractal_monsters::{Library, Moment, Request, Size};
//!
//! let piece = Library::default().open(&Request::new("sweep").set("params.gene=0"))?;
//! let picture = piece.frame(&Moment::at(1.5))?.draw(Size::new(320, 180));
//! assert_eq!(picture.pixels.len(), 320 * 180);
//! # Ok::<(), fractal_monsters::Fault>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | get a monster's geometry | [`Monster::dots`], [`Monster::segments`] |
//! | draw a frame through its effects | [`Piece::picture`] |
//! | breed | [`Breeder`] |
//! | find the monster in a picture | [`Figure`] |
//! | write files | [`record_loop`], [`save_still`], [`save_poster`] |
//! | write a sketch in Rust | [`Sketch`], [`Cue`], [`motion`] |
//! | play a piece in a nannou app | `LiveTexture`, with the feature `window` |

mod breed;
mod cli;
mod effect;
mod export;
mod fault;
mod files;
mod find;
mod input;
mod isf;
mod live;
mod monster;
mod piece;
mod preset;
mod render;
mod scene;
mod script;
mod show;
mod sketch;
mod terminal;
#[cfg(test)]
mod tests;
mod window;

// Unit tests and the program's tests use the same helpers, each only some of them.
#[cfg(test)]
extern crate self as fractal_monsters;
#[cfg(test)]
#[allow(dead_code)]
#[path = "../tests/product/common.rs"]
mod test_support;
#[cfg(test)]
#[path = "../tests/product/web.rs"]
mod test_web;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

pub use breed::judge::BuiltInJudge;
pub use breed::{Breeder, Features};
pub use cli::run;
pub use export::{Codec, RecordOptions, StillOptions, Task, record_loop, save_poster, save_still};
pub use fault::{Fault, Result};
pub use find::{Figure, Fitted, Identified};
pub use monster::{Bounds, Dot, Edge, Gene, Genome, Monster, Point, Segment, Shape, SpaceDot};
pub use piece::{Library, Piece, Request};
pub use preset::{Kind, Settings, Value};
pub use render::Picture;
pub use scene::{
    Align, Color, ColorBy, Draw, Extras, Fit, Font, Frame, FrameLayer, Ghost, Hand, Label, Layer,
    Light, LitLook, Look, Palette, Panel, Scene, Size, Style, View,
};
pub use sketch::herd::{GenerationStep, HerdHandle, Member, MemberStep};
pub use sketch::{Cue, Moment, Parameter, Signals, Sketch, ZoomPoint, motion};
#[cfg(feature = "window")]
pub use window::LiveTexture;

/// For this crate's own benchmarks and tests of the program. It may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::breed::judge::{Judge, Taste, Votes, structure};
    pub use crate::breed::{Action, Herd, HerdFile, Individual, RandomStream, Rules, Vote};
    pub use crate::effect::{Compositor, paint_fully};
    pub use crate::find::{Silhouette, decode_ink};
    pub use crate::input::sound::{Analyser, analyse_file};
    pub use crate::input::{audience, osc};
    pub use crate::live::audience::{AudienceStatus, Rounds};
    pub use crate::live::breeding::{BreedCommand, Direction, PageKind, Session};
    pub use crate::live::{Event, Stage};
    pub use crate::monster::{SpiralEye, plain as plain_rule};
    pub use crate::piece::Recipe;
    pub use crate::render::{Painter, plain as plain_ink};
    pub use crate::show::{
        CueCommand, Performance, Playlist, Recorder, ShowOptions, beats_of_track,
    };
}
