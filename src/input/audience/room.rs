//! All that the show and the phones share. Its lock is held only to copy a few values, never while
//! a socket is served or a picture painted.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Serialize;

use super::ballot_box::{BallotBox, Refusal, Voter};
use super::invitation::Invitation;

/// The pictures of this many rounds are kept, for those who are slow to save a champion.
const ROUNDS_KEPT: u64 = 4;

/// One generation's vote.
#[derive(Clone, Debug, Serialize)]
pub struct Round {
    /// It counts from 1, and is never used again in a run.
    pub id: u64,
    /// The name of the piece.
    pub title: String,
    /// The generation's number, as the stage shows it.
    pub generation: usize,
    /// How many monsters stand.
    pub candidates: usize,
}

/// How long a round has left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Countdown {
    /// None if no end is in sight.
    pub seconds: Option<f64>,
    /// Whether it stands still.
    pub is_paused: bool,
}

/// The winner of a round.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Champion {
    /// The round's id.
    pub round: u64,
    /// The generation's number.
    pub generation: usize,
    /// Its number on stage, from 1.
    pub number: usize,
    /// Its votes, from phones and controllers.
    pub votes: u32,
}

/// What one phone is told.
#[derive(Debug, Serialize)]
pub struct Bulletin {
    round: Option<Round>,
    countdown: Countdown,
    /// Words for each candidate whose picture is ready, from the first.
    descriptions: Vec<String>,
    tally: Vec<usize>,
    /// The number that this phone has voted for.
    vote: Option<usize>,
    champion: Option<Champion>,
    /// Whether the champion's large picture is ready.
    has_keepsake: bool,
}

/// The PNG files of one round.
#[derive(Debug, Default)]
struct Album {
    portraits: Vec<Arc<[u8]>>,
    descriptions: Vec<String>,
    keepsake: Option<Arc<[u8]>>,
}

#[derive(Debug, Default)]
struct State {
    round: Option<Round>,
    countdown: Countdown,
    ballot_box: BallotBox,
    champion: Option<Champion>,
    /// By the round's id.
    albums: BTreeMap<u64, Album>,
}

/// The audience, as the show and the server both see it.
#[derive(Debug)]
pub struct Room {
    invitation: Arc<Invitation>,
    phones: AtomicUsize,
    state: Mutex<State>,
}

impl Room {
    /// A room with no round yet.
    pub fn new(invitation: Invitation) -> Self {
        Self { invitation: Arc::new(invitation), phones: 0.into(), state: Mutex::default() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The way in.
    pub fn invitation(&self) -> &Arc<Invitation> {
        &self.invitation
    }

    /// How many phones have the page open.
    pub fn phones(&self) -> usize {
        self.phones.load(Ordering::Relaxed)
    }

    /// Opens `round`, or with none lets the phones wait. A `champion` replaces the last one.
    pub fn announce(&self, round: Option<Round>, countdown: Countdown, champion: Option<Champion>) {
        let state = &mut *self.state();
        state.champion = champion.or(state.champion);
        state.countdown = countdown;
        state.ballot_box = BallotBox::default();
        if let Some(Round { id, candidates, .. }) = round {
            let champions_round = state.champion.map(|champion| champion.round);
            state.albums.retain(|&old, _| old + ROUNDS_KEPT > id || Some(old) == champions_round);
            state.albums.insert(id, Album::default());
            state.ballot_box = BallotBox::new(candidates);
        }
        state.round = round;
    }

    /// Says how long the round has left.
    pub fn set_countdown(&self, countdown: Countdown) {
        self.state().countdown = countdown;
    }

    /// The votes so far, for each candidate.
    pub fn tally(&self) -> Vec<usize> {
        self.state().ballot_box.tally().to_vec()
    }

    /// Ends the round. Its tally holds every vote that a phone was told had counted.
    pub fn close_round(&self) -> Vec<usize> {
        let ballot_box = &mut self.state().ballot_box;
        ballot_box.close();
        ballot_box.tally().to_vec()
    }

    /// Adds the picture of the next candidate of `round`, with words for those who cannot see it.
    pub fn add_portrait(&self, round: u64, png: Arc<[u8]>, description: String) {
        if let Some(album) = self.state().albums.get_mut(&round) {
            album.portraits.push(png);
            album.descriptions.push(description);
        }
    }

    /// Adds the picture of the champion of `round` that voters can save.
    pub fn add_keepsake(&self, round: u64, png: Arc<[u8]>) {
        if let Some(album) = self.state().albums.get_mut(&round) {
            album.keepsake = Some(png);
        }
    }

    pub(super) fn set_phones(&self, phones: usize) {
        self.phones.store(phones, Ordering::Relaxed);
    }

    /// Counts a vote for the monster with this `number`, from 1.
    pub(super) fn vote(&self, voter: Voter, round: u64, number: usize) -> Result<(), Refusal> {
        let mut state = self.state();
        if state.round.as_ref().is_none_or(|open| open.id != round) {
            return Err(Refusal::Closed);
        }
        state.ballot_box.cast(voter, number.wrapping_sub(1))
    }

    pub(super) fn bulletin(&self, voter: Voter) -> Bulletin {
        let state = self.state();
        let album = state.round.as_ref().and_then(|round| state.albums.get(&round.id));
        let champions_album = state.champion.and_then(|it| state.albums.get(&it.round));
        Bulletin {
            round: state.round.clone(),
            countdown: state.countdown,
            descriptions: album.map(|album| album.descriptions.clone()).unwrap_or_default(),
            tally: state.ballot_box.tally().to_vec(),
            vote: state.ballot_box.choice(voter).map(|place| place + 1),
            champion: state.champion,
            has_keepsake: champions_album.is_some_and(|album| album.keepsake.is_some()),
        }
    }

    pub(super) fn portrait(&self, round: u64, number: usize) -> Option<Arc<[u8]>> {
        self.state().albums.get(&round)?.portraits.get(number.checked_sub(1)?).cloned()
    }

    pub(super) fn keepsake(&self, round: u64) -> Option<Arc<[u8]>> {
        self.state().albums.get(&round)?.keepsake.clone()
    }
}
