//! What is told to and by a Link session.

/// A session at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinkState {
    /// Beats a minute.
    pub bpm: f64,
    /// Its beat, which all peers share but for whole bars of four.
    pub beat: f64,
    /// How many others are in it.
    pub peers: u64,
}

/// A change to a session, from one moment on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinkRequest {
    /// Beats a minute.
    pub bpm: f64,
    /// The beat at that moment, if the bar is to move.
    pub beat: Option<f64>,
}
