//! The show as an NDI source.
//!
//! The frame loop puts frames into the `feed`, and never waits. The `output` paints them on one
//! thread and sends them on another, through the `runtime` that the `search` has found.

mod feed;
mod output;
mod runtime;
mod search;

pub use feed::NdiFeed;
pub use output::NdiOutput;
