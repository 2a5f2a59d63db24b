//! The format of a take.

use serde::{Deserialize, Serialize};

use crate::piece::Recipe;
use crate::show::command::PlayerCommand;
use crate::show::player::Entrance;

/// How a take begins, before its version.
pub const SIGNATURE: &str = "monsters take ";

/// The version that we write. Each holds all that the one before could.
pub const VERSION: u32 = 3;

/// One event.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TakeEntry {
    /// A piece came on, with all its texts.
    Load(Box<Recipe>, Entrance),
    /// The player was given a command.
    Do(PlayerCommand),
    /// The show was still running.
    Mark,
}
