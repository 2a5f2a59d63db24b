//! What a preset says about being performed: when changes come, and the set that it may be.

/// When an edit or a cue takes effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// At once.
    Now,
    /// On the next beat.
    Beat,
    /// On the next bar of four.
    Bar,
}

/// Where the beat comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Follow {
    /// The tempo, taps or a MIDI clock.
    None,
    /// The sound.
    Sound,
    /// An Ableton Link session.
    Link,
}

/// How one piece gives way to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Transition {
    /// The old monsters turn into the new.
    Morph,
    /// Both play while one fades into the other.
    Crossfade,
    /// At once.
    Cut,
}

/// The `[set]` table.
#[derive(Clone, Debug, PartialEq)]
pub struct Programme {
    /// Files relative to the set, folders of them, or built-ins. With none, this is no set.
    pub presets: Vec<String>,
    /// How many bars each plays, counting round; 0 waits for a cue.
    pub bars: Vec<f64>,
    /// How each gives way.
    pub transition: Transition,
    /// In how many seconds.
    pub seconds: f64,
}
