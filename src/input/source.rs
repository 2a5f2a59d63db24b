//! What a kind of input must be able to do.

use std::any::Any;

use super::event::Sink;
use crate::fault::Result;

/// What must be kept for as long as the show runs.
pub type Connection = Box<dyn Any>;

/// The command-line flags of one kind of input.
pub trait InputSource: clap::Args + Default {
    /// Starts sending to `sink`, if the flags ask for it. A wrong flag fails here, before any
    /// window opens; what goes wrong later is sent as a notice.
    fn connect(&self, sink: &Sink) -> Result<Option<Connection>>;
}
