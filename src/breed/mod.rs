//! The genetic algorithm: herds, generations, lineage and judges.
//!
//! Start at `herd`, which is the sum of a log of `action`s, under its `rules`. `operators/` makes
//! those actions, drawing from a `random_stream`, and `file/` keeps them on disk. `judge/` scores
//! the members, mostly by their `features`. `lineage` records who came from whom, and `family` lays
//! that out. `history` is what a preset keeps of a herd that was bred on stage. `breeder` puts a
//! herd and a judge together for the library's users.

mod action;
mod breeder;
mod family;
mod features;
mod file;
mod herd;
mod history;
pub mod judge;
mod lineage;
mod operators;
mod random_stream;
mod rules;

pub use action::{Action, Vote};
pub use breeder::Breeder;
pub use family::family_tree;
pub use features::{FEATURE_NAMES, Features};
pub use file::HerdFile;
pub use herd::Herd;
pub use history::History;
pub use lineage::{Id, Individual, Mark};
pub use operators::GenerationPhases;

pub use random_stream::RandomStream;
pub use rules::{AngleSet, Evolution, MAX_HERD, MAX_LENGTH, Rules};
