//! Our own judges, and their names in presets.

use super::fitness::{Judge, Votes};
use super::novelty::Novelty;
use super::structure::Structure;
use super::taste::Taste;

/// The names that [`built_in`] knows.
pub const NAMES: [&str; 5] = ["auto", "votes", "structure", "novelty", "taste"];

/// A judge that comes with the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuiltInJudge {
    /// Only the votes count, and ties fall at random.
    Votes,
    /// Rewards monsters that are large, whole and intricate, and unlike better ones.
    Structure,
    /// Rewards monsters that are unlike those that the herd has had.
    Novelty,
    /// Learns from all votes so far what the voter likes. With none, it goes by structure.
    Taste,
}

impl BuiltInJudge {
    /// What makes one.
    pub(crate) fn factory(self) -> fn() -> Box<dyn Judge> {
        match self {
            Self::Votes => || Box::new(Votes),
            Self::Structure => || Box::new(Structure),
            Self::Novelty => || Box::new(Novelty),
            Self::Taste => || Box::<Taste>::default(),
        }
    }
}

/// What makes the judge of this name, if it is one of ours. `auto` is the one for when nobody votes.
pub fn built_in(name: &str) -> Option<fn() -> Box<dyn Judge>> {
    let judge = match name.to_lowercase().as_str() {
        "auto" | "structure" => BuiltInJudge::Structure,
        "votes" => BuiltInJudge::Votes,
        "novelty" => BuiltInJudge::Novelty,
        "taste" => BuiltInJudge::Taste,
        _ => return None,
    };
    Some(judge.factory())
}
