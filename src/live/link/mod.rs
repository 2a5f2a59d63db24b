//! Ableton Link in a running show.

mod membership;
#[cfg(all(test, feature = "link", target_os = "linux"))]
mod tests;

pub use membership::LinkMembership;
