//! A piece: a preset joined to its sketch, which makes a function from a moment to a frame.
//!
//! `loading/` finds and reads the parts, and `playable` is the [`Piece`] that they make. Its
//! `composer` works out the `values` at a moment, asks the sketch, and adds `steady` framing,
//! `ghosts` and the effects in its `rack`. A `recipe` is what a picture or a take remembers of it.

mod composer;
mod ghosts;
mod loading;
mod playable;
mod rack;
mod recipe;
mod steady;
mod stored_frame;
mod values;

pub use loading::{Library, Reads, Request};
pub use playable::Piece;
pub use rack::{parameters_of, path_of};
pub use recipe::{Recipe, is_picture};
