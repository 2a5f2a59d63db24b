//! OSC over UDP. `decode` turns the `listener`'s packets into inputs, and `pattern` matches
//! addresses with wildcards.

mod decode;
mod flags;
mod listener;
pub mod pattern;

pub use decode::decode;
pub use flags::OscFlags;
pub use listener::listen;
