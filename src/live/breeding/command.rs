//! What the window can ask of a session.

use super::page::{PageKind, Viewport};
use crate::breed::{Id, Rules};
use crate::monster::Genome;

/// A way across the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// In a duel, a vote for the left monster.
    Left,
    /// In a duel, a vote for the right monster.
    Right,
    /// In a duel, select the other monster.
    Up,
    /// In a duel, skip it.
    Down,
}

/// What a breeder can ask for. Those that name no monster mean the selected one.
#[derive(Clone, Debug, PartialEq)]
pub enum BreedCommand {
    /// Go to a page.
    Show(PageKind),
    /// Select a monster.
    Select(Id),
    /// Press an arrow key.
    Arrow(Direction),
    /// Vote for it or, in a family tree, look further back from it.
    Pick,
    /// Go back down the family tree.
    Return,
    /// Breed one generation.
    Evolve,
    /// Let taste breed a few.
    BreedAhead,
    /// Switch between taste and plain votes.
    ToggleTaste,
    /// Take back the last action.
    Undo,
    /// Fill its population with copies.
    Flood,
    /// Show other genes for it, without changing it; or stop doing so.
    Preview(Option<Genome>),
    /// Give it other genes.
    Edit(Genome),
    /// Go on with other settings.
    Retune(Rules),
    /// Start again with random monsters.
    Restart(Rules),
    /// Save it as a preset of this name.
    Keep(String),
    /// Lay the pages out for this window.
    Resize(Viewport),
}
