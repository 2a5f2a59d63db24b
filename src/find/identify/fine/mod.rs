//! Stage 3: refining one guess by renderings at the picture's own size.
//!
//! Start at `settle`, which orders the steps. `redraw` renders a guess, `reference` compares that
//! with the picture, and `rendered` holds the outcome and tries its neighbours. `solve` moves all
//! genes at once.

mod redraw;
mod reference;
mod rendered;
mod settle;
mod solve;

pub use redraw::RenderMode;
pub use reference::Reference;
pub use rendered::RenderedGuess;
pub use settle::settle;
