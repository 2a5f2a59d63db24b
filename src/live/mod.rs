//! The threads round a show, so that a window only has to show pictures and send events.
//!
//! A `stage` is the handle. Its `frame_loop` runs the performance, and leaves a `status` with each
//! picture in the `mailbox`, for the refresh that the `display_clock` foresees. The `live_painter`
//! paints at the `quality` that the `governor` allows. The `watcher` hears of saved files, and a `listing`
//! knows what they changed. `jobs` and `thumbnails` work in the `background`.
//! The `rig` keeps the show in step with the `audience/`, `link/` and `ndi/`.
//! `breeding/` is all this for a breeding session.

pub mod audience;
mod background;
pub mod breeding;
mod control_state;
mod display_clock;
mod frame_loop;
mod governor;
mod jobs;
mod link;
mod listing;
mod live_effects;
mod live_painter;
mod mailbox;
mod ndi;
mod notice_board;
mod quality;
mod rig;
mod stage;
mod status;
#[cfg(test)]
mod tests;
mod thumbnails;
mod watcher;

#[cfg(feature = "window")]
pub use control_state::{ControlState, Knob, PresetCard};
pub use frame_loop::Event;
#[cfg(test)]
pub use jobs::write_order;
#[cfg(feature = "window")]
pub use listing::Listing;
pub use ndi::{NdiFeed, NdiOutput};
pub use stage::Stage;
#[cfg(feature = "window")]
pub use status::Status;
