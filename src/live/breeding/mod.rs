//! A breeding session, all but its window.
//!
//! `session` applies each `command` to a herd, and shows the outcome as a `page`, which `layout`
//! arranges. `keep` makes a preset of one monster. `session_thread` runs it all beside the window.

mod command;
mod keep;
mod layout;
mod page;
mod session;
#[cfg_attr(not(feature = "window"), expect(dead_code))]
mod session_thread;
#[cfg(test)]
mod tests;

pub use command::{BreedCommand, Direction};
pub use page::PageKind;
#[cfg(feature = "window")]
pub use page::{Cell, PageState, Viewport};
pub use session::Session;
#[cfg(feature = "window")]
pub use session_thread::SessionThread;
