//! Herds, generations, lineage and judges.

mod chance;
mod family;
mod features;
mod generation;
mod herd;
mod herd_file;
mod history;
mod journal;
pub mod judge;
mod lineage;
mod rules;
mod web_import;

pub use chance::Chance;
pub use family::family_tree;
pub use features::{FEATURE_NAMES, Features};
pub use generation::Stages;
pub use herd::{Action, Herd, Vote};
pub use herd_file::HerdFile;
pub use history::History;
pub use lineage::{Id, Individual, Mark, Origin};
pub use rules::{AngleSet, Evolution, MAX_HERD, MAX_LENGTH, Rules};
