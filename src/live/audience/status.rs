//! What the performer is told of the audience.

use std::fmt;
use std::sync::Arc;

use crate::input::audience::Invitation;

/// The room at a glance.
#[derive(Clone, Debug, PartialEq)]
pub struct AudienceStatus {
    /// The way in.
    pub invitation: Arc<Invitation>,
    /// How many phones have the page open.
    pub phones: usize,
    /// How many have voted, if a round is open.
    pub voters: Option<usize>,
    /// The whole seconds that it has left, if it has an end.
    pub seconds: Option<u32>,
}

/// Such as "12 phones, 9 voted, 8 s left".
impl fmt::Display for AudienceStatus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} phone{}", self.phones, if self.phones == 1 { "" } else { "s" })?;
        if let Some(voters) = self.voters {
            write!(out, ", {voters} voted")?;
        }
        if let Some(seconds) = self.seconds {
            write!(out, ", {seconds} s left")?;
        }
        Ok(())
    }
}
