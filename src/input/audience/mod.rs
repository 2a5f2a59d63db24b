//! The audience's phones: one small page, served from inside the program.
//!
//! Read `room` first: it is all that the show and the phones share, and holds the `ballot_box`.
//! The `server` is one thread that never waits for a phone. Each `connection` brings one request,
//! in `http`, which `routes` answers within the `limits`. `page/` is what a phone runs.
//! `flags` starts it all, and the `invitation` is the link to it, at the `address` of this computer.

mod address;
mod attendance;
mod ballot_box;
mod connection;
mod flags;
mod http;
mod invitation;
mod limits;
mod room;
mod routes;
mod server;
#[cfg(test)]
mod tests;

pub use flags::AudienceFlags;
pub use invitation::Invitation;
pub use room::{Champion, Countdown, Room, Round};
pub use server::Server;
