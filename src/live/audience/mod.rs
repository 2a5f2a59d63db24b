//! The show's side of the audience's phones.
//!
//! `rounds` follows the `ballot` that the sketch has open, and its `deadline`. `portraits` paints the
//! candidates in the background, each with a `description`. The performer sees a `status`.

mod ballot;
mod deadline;
mod description;
mod portraits;
mod rounds;
mod status;
#[cfg(test)]
mod tests;

pub use rounds::Rounds;
pub use status::AudienceStatus;
