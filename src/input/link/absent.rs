//! What stands for Link in a build without it.

use super::session::{LinkRequest, LinkState};
use crate::fault::{Fault, Result};

/// There are none.
pub enum LinkPeer {}

impl LinkPeer {
    /// Says how to get a build with Link.
    pub fn join(_bpm: f64, _beat: f64, _ahead: f64) -> Result<Self> {
        Err(Fault::new("is not in this build: install with `--features link`"))
    }

    /// Cannot be called.
    pub fn state(&mut self, _ahead: f64) -> LinkState {
        match *self {}
    }

    /// Cannot be called.
    pub fn request(&mut self, _request: LinkRequest, _ahead: f64) {
        match *self {}
    }
}
