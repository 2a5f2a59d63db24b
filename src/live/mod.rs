//! The threads round a show, so that a window only has to show pictures and send events.
//!
//! A `stage` is the handle. Its `frame_loop` runs the performance, paints within what the
//! `governor` allows, and publishes a `status` with each picture. The `watcher` hears of saved
//! files, and `jobs` exports in the background. `breeding/` is the same for a breeding session.

pub mod breeding;
mod control_state;
mod frame_loop;
mod governor;
mod jobs;
mod notice_board;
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
