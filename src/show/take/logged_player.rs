//! A player that nothing can change without the take knowing.

use std::ops::Deref;

use super::entry::TakeEntry;
use super::recorder::Recorder;
use crate::fault::Result;
use crate::input::Notice;
use crate::piece::Piece;
use crate::scene::Frame;
use crate::show::command::PlayerCommand;
use crate::show::player::{Entrance, Player};

/// A [`Player`], and the take that logs it if there is one.
pub struct LoggedPlayer {
    player: Player,
    take: Option<Recorder>,
}

impl LoggedPlayer {
    /// Logs what `player` is told from now on.
    pub fn new(player: Player, take: Option<Recorder>) -> Self {
        Self { player, take }
    }

    /// See [`Player::load`].
    pub fn load(&mut self, piece: Piece, entrance: Entrance, now: f64) -> Result<()> {
        let recipe = Box::new(piece.source().clone());
        self.player.load(piece, entrance, now)?;
        self.log(&TakeEntry::Load(recipe, entrance), now);
        Ok(())
    }

    /// See [`Player::apply`].
    pub fn apply(&mut self, command: impl Into<PlayerCommand>, now: f64) -> Result<()> {
        let command = command.into();
        self.player.apply(&command, now)?;
        self.log(&TakeEntry::Do(command), now);
        Ok(())
    }

    /// See [`Player::frame`].
    pub fn frame(&mut self, now: f64) -> Frame {
        self.player.frame(now)
    }

    /// See [`Player::snapshot`].
    pub fn snapshot(&mut self, now: f64) -> Option<Piece> {
        self.player.snapshot(now)
    }

    /// Notes that the show is still running, and says if the take's state has changed.
    pub fn mark(&mut self, now: f64) -> Option<Notice> {
        self.take.as_mut()?.mark(now)
    }

    /// Ends the take.
    pub fn finish(&mut self, now: f64) -> Result<()> {
        self.take.take().map_or(Ok(()), |take| take.finish(now))
    }

    fn log(&mut self, entry: &TakeEntry, now: f64) {
        if let Some(take) = &mut self.take {
            take.log(entry, now);
        }
    }
}

impl Deref for LoggedPlayer {
    type Target = Player;

    fn deref(&self) -> &Player {
        &self.player
    }
}
