//! Being in a Link session for as long as the preset follows it.

use std::thread;

use crate::input::Notice;
use crate::input::link::LinkPeer;
use crate::preset::Follow;
use crate::show::Performance;

const SUBJECT: &str = "Ableton Link";

/// A show's part in a session.
#[derive(Default)]
pub enum LinkMembership {
    /// It is not asked for.
    #[default]
    Off,
    /// It is asked for, but cannot be had.
    Refused,
    /// With the number of other peers that was last told.
    Joined(LinkPeer, Option<u64>),
}

impl LinkMembership {
    /// Joins, leaves or keeps step. `clock` tells the true time, which the show's `now` is ahead of.
    pub fn tend(
        &mut self,
        performance: &mut Performance,
        now: f64,
        clock: impl Fn() -> f64,
    ) -> Option<Notice> {
        let ahead = || now - clock();
        match (performance.follows() == Follow::Link, &mut *self) {
            (false, Self::Off) | (true, Self::Refused) => None,
            (false, _) => {
                // Leaving waits for the library's thread.
                let old = std::mem::take(self);
                thread::spawn(move || {
                    let _left = old;
                });
                Some(Notice::restored(SUBJECT, "is off"))
            }
            (true, Self::Off) => {
                let transport = performance.player().transport();
                match LinkPeer::join(transport.bpm(), transport.aim(now), ahead()) {
                    Ok(peer) => {
                        *self = Self::Joined(peer, None);
                        None
                    }
                    Err(fault) => {
                        *self = Self::Refused;
                        Some(Notice::lost(SUBJECT, fault.message()))
                    }
                }
            }
            (true, Self::Joined(peer, told)) => {
                let session = peer.state(ahead());
                if let Some(request) = performance.keep_link(session, now) {
                    peer.request(request, ahead());
                }
                let is_news = told.replace(session.peers) != Some(session.peers);
                is_news.then(|| Notice::Passing(company(session.peers)))
            }
        }
    }
}

fn company(peers: u64) -> String {
    match peers {
        0 => format!("{SUBJECT} has no peers"),
        1 => format!("{SUBJECT} has 1 peer"),
        _ => format!("{SUBJECT} has {peers} peers"),
    }
}
