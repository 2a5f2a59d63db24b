//! When the open vote will close.

use std::collections::BTreeMap;

use crate::input::audience::Countdown;
use crate::preset::Value;
use crate::show::Player;

/// While a knob moves, the search is repeated only after this many seconds.
const REST: f64 = 1.0;

/// Finding it takes some twenty runs of the sketch, so it is kept until something may have moved it.
#[derive(Default)]
pub struct Deadline(Option<Search>);

struct Search {
    /// The piece's time at which the vote closes.
    closes: Option<f64>,
    /// When it was made, under which knobs and tempo.
    made: f64,
    sets: BTreeMap<String, Value>,
    bpm: f64,
}

impl Deadline {
    /// How long the vote of `player` has left.
    pub fn countdown(&mut self, player: &Player, now: f64) -> Countdown {
        let (moment, bpm) = (player.moment(now), player.transport().bpm());
        self.0.take_if(|search| {
            let has_passed = search.closes.is_some_and(|closes| closes < moment.time);
            let has_changed = search.sets != moment.sets || search.bpm != bpm;
            now >= search.made + REST && (has_passed || has_changed)
        });
        let search = self.0.get_or_insert_with(|| Search {
            closes: player.seconds_to_vote(now).map(|seconds| moment.time + seconds),
            made: now,
            sets: moment.sets,
            bpm,
        });
        Countdown {
            seconds: search.closes.map(|closes| (closes - moment.time).max(0.0)),
            is_paused: player.transport().is_paused(),
        }
    }
}
