//! The threads round a show, so that a window only has to show pictures and send events.
//!
//! A `stage` is the handle. Its `frame_loop` runs the performance, and leaves a `status` with each
//! picture in the `mailbox`, for the refresh that the `display_clock` foresees. The `live_painter`
//! paints at the `quality` that the `governor` allows. The `watcher` hears of saved files, and `jobs`
//! exports in the background. `breeding/` is the same for a breeding session.

pub mod breeding;
mod control_state;
mod display_clock;
mod frame_loop;
mod governor;
mod jobs;
mod live_painter;
mod mailbox;
mod notice_board;
mod quality;
mod stage;
mod status;
#[cfg(test)]
mod tests;
mod watcher;

#[cfg(feature = "window")]
pub use control_state::{ControlState, Knob};
pub use frame_loop::Event;
#[cfg(test)]
pub use jobs::write_order;
pub use stage::Stage;
#[cfg(feature = "window")]
pub use status::Status;
