//! Ableton Link. A `peer` joins a `session` through the official library. That is under the GPL, so
//! it is `absent` from builds without the feature `link`.

#[cfg(not(feature = "link"))]
mod absent;
#[cfg(feature = "link")]
mod peer;
mod session;

#[cfg(not(feature = "link"))]
pub use absent::LinkPeer;
#[cfg(feature = "link")]
pub use peer::LinkPeer;
pub use session::{LinkRequest, LinkState};
