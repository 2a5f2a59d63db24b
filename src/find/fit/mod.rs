//! Finding the monster that is most like a silhouette.
//!
//! A monster is reduced to `point_masses`, laid on the `silhouette` by matching their `moments`,
//! and scored by how far the two overlap. `search` anneals genomes and placements for that score.

mod moments;
mod point_masses;
mod search;
mod silhouette;

pub use search::{Fitted, fit};
pub use silhouette::Silhouette;
