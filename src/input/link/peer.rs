//! Our place in a Link session. The library talks to the network on a thread of its own, so no call
//! here waits for that.

use rusty_link::{AblLink, SessionState};

use super::session::{LinkRequest, LinkState};
use crate::fault::Result;

/// Beats in the bar whose phase is shared.
const QUANTUM: f64 = 4.0;

/// One peer, which leaves when it is dropped. Each call is for the moment `ahead` seconds from now.
pub struct LinkPeer {
    link: AblLink,
    state: SessionState,
}

impl LinkPeer {
    /// Joins the session on the network, or else begins one with this tempo and beat.
    pub fn join(bpm: f64, beat: f64, ahead: f64) -> Result<Self> {
        let mut peer = Self { link: AblLink::new(bpm), state: SessionState::new() };
        peer.request(LinkRequest { bpm, beat: Some(beat) }, ahead);
        peer.link.enable(true);
        Ok(peer)
    }

    /// How the session stands.
    pub fn state(&mut self, ahead: f64) -> LinkState {
        let time = self.micros(ahead);
        self.link.capture_app_session_state(&mut self.state);
        LinkState {
            bpm: self.state.tempo(),
            beat: self.state.beat_at_time(time, QUANTUM),
            peers: self.link.num_peers(),
        }
    }

    /// Changes the session.
    pub fn request(&mut self, request: LinkRequest, ahead: f64) {
        let time = self.micros(ahead);
        self.link.capture_app_session_state(&mut self.state);
        self.state.set_tempo(request.bpm, time);
        if let Some(beat) = request.beat {
            self.state.request_beat_at_time(beat, time, QUANTUM);
        }
        self.link.commit_app_session_state(&self.state);
    }

    fn micros(&self, ahead: f64) -> i64 {
        self.link.clock_micros() + (ahead * 1e6) as i64
    }
}
