//! What a writer of stills is told, besides the picture.

use std::path::Path;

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
    /// The ICC profile of a press, where the format can be made for one.
    pub profile: Option<&'a Path>,
    /// Where it goes.
    pub destination: &'a Destination,
    /// Follows its progress.
    pub task: &'a Task,
}
