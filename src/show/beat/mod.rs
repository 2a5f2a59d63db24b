//! Where the beat comes from. All of it ends as changes of tempo, which are what a take stores.
//!
//! The `keeper` hears the performer and a MIDI clock, and hands over to `sound` or `link` if the
//! preset follows one. `sound` asks the `tracker`, which searches the `onsets`.

mod keeper;
mod link;
mod onsets;
mod phase;
mod sound;
#[cfg(test)]
mod tests;
mod tracker;

pub use keeper::BeatKeeper;
pub use sound::beats_of_track;
