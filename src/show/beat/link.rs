//! Keeping the beat with an Ableton Link session.

use super::phase::{BEATS_IN_A_BAR, shortest_way};
use crate::input::link::{LinkRequest, LinkState};
use crate::show::command::TempoCommand;
use crate::show::player::Transport;

/// A beat within this many seconds of the session's is left alone, which keeps takes small.
const TOLERANCE: f64 = 0.0005;

/// Steers the tempo and the bar toward the session's, and tells it of the performer's changes.
#[derive(Debug, Default)]
pub struct LinkFollower {
    /// The tempo as we left it. Any other is the performer's.
    bpm: Option<f64>,
    /// How many beats ahead of the session the performer wants to be.
    offset: f64,
    is_tapped: bool,
}

impl LinkFollower {
    /// What the performer has done since the last call, that the session should take up.
    pub fn request(
        &mut self,
        session: LinkState,
        transport: &Transport,
        now: f64,
    ) -> Option<LinkRequest> {
        let bpm = transport.bpm();
        let is_changed = self.bpm.replace(bpm).is_some_and(|old| old != bpm);
        // To move the bar under peers who are playing would make them all stumble.
        let moves_bar = std::mem::take(&mut self.is_tapped) && session.peers == 0;
        let beat = moves_bar.then(|| transport.aim(now) - self.offset);
        (is_changed || moves_bar).then_some(LinkRequest { bpm, beat })
    }

    /// What keeps the beat with the `session` as it is at `now`.
    pub fn follow(
        &mut self,
        session: LinkState,
        transport: &Transport,
        now: f64,
    ) -> Vec<TempoCommand> {
        let mut changes = Vec::new();
        if session.bpm != transport.bpm() {
            self.bpm = Some(session.bpm);
            changes.push(TempoCommand::Tempo(session.bpm));
        }
        let error = |beat| shortest_way(beat, session.beat + self.offset, BEATS_IN_A_BAR);
        let (slide, nudge) = (error(transport.beat(now)), error(transport.aim(now)));
        // Each nudge starts the slide afresh, which ends it sooner than one alone would.
        let is_off = slide.abs().max(nudge.abs()) > TOLERANCE * session.bpm / 60.0;
        if is_off && !transport.is_paused() {
            changes.push(TempoCommand::Nudge(nudge));
        }
        changes
    }

    /// The performer has tapped.
    pub fn tap(&mut self) {
        self.is_tapped = true;
    }

    /// Stays this many more beats ahead of the session.
    pub fn nudge(&mut self, beats: f64) {
        self.offset = (self.offset + beats).rem_euclid(BEATS_IN_A_BAR);
    }
}
