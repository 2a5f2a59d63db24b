//! What can happen to a herd. These types are the format of its file.

use serde::{Deserialize, Serialize};

use super::lineage::{Birth, Id};
use super::rules::Rules;

/// A point for one monster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Vote {
    /// Who gets it.
    pub winner: Id,
    /// Who it was preferred to, in a duel.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub loser: Option<Id>,
}

/// Why a herd's members changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    /// It began, or began again.
    Start,
    /// A generation passed.
    Evolve,
    /// Its settings changed.
    Retune,
    /// A population was filled with one monster.
    Flood,
    /// Genes were changed by hand.
    Edit,
}

/// New monsters, and who is in the herd afterwards.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MemberChange {
    pub(super) cause: Cause,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) rules: Option<Rules>,
    /// They take the next free numbers.
    pub(super) births: Vec<Birth>,
    pub(super) populations: Vec<Vec<Id>>,
    /// Of all members in order; none if all are 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) points: Vec<u32>,
}

/// One thing that happened to a herd.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    /// A monster got a point.
    Vote(Vote),
    /// The members changed.
    Change(Box<MemberChange>),
    /// The last action that still stands was taken back.
    Undo,
}
