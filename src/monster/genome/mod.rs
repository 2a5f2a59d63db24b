//! The list of angles that makes a monster: `genes` has the type, and `text` and `json` read it.

mod genes;
mod json;
mod text;

pub use genes::{Gene, Genome, wrap_angle};
