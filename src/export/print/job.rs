//! What a writer of stills is told, besides the picture.

use crate::export::task::Task;
use crate::files::Destination;

/// One file to write.
pub struct PrintJob<'a> {
    /// For the file's properties.
    pub title: &'a str,
    /// The recipe to remember, or nothing.
    pub token: &'a str,
    /// Sixteen bits a channel, where the format has them.
    pub sixteen_bits: bool,
    /// Where it goes.
    pub destination: &'a Destination,
    /// Follows its progress.
    pub task: &'a Task,
}
