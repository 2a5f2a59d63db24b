//! Keeping the beat with taps, and with whatever leads it.

use super::link::LinkFollower;
use super::phase::{BEATS_IN_A_BAR, shortest_way};
use super::sound::SoundFollower;
use crate::input::{ClockEvent, Flux, Notice};
use crate::preset::Follow;
use crate::show::command::{BeatCommand, TempoCommand};
use crate::show::player::Transport;

/// Taps further apart than this many seconds start a new count.
const LONGEST_TAP: f64 = 2.0;

/// The tempo is that of this many taps.
const TAPS_COUNTED: usize = 8;

/// A clock that has said nothing for this many seconds is not leading any more.
const CLOCK_PATIENCE: f64 = 8.0;

/// Seconds after which a sound that is to be followed is missed.
const SOUND_PATIENCE: f64 = 3.0;

/// What leads the beat.
#[derive(Debug, Default)]
enum Leader {
    /// The performer, or a MIDI clock if there is one.
    #[default]
    Clock,
    Sound(Box<SoundFollower>),
    Link(LinkFollower),
}

/// Turns taps, clocks, the sound and Link into changes of tempo.
#[derive(Debug, Default)]
pub struct BeatKeeper {
    /// Seconds by which the show's time runs ahead of its inputs.
    pub latency: f64,
    leader: Leader,
    taps: Vec<f64>,
    /// When a clock last spoke.
    last_clock: Option<f64>,
    /// How many beats ahead of the clock the performer wants to be.
    offset: f64,
    /// When to check that there is a sound to follow.
    sound_due: Option<f64>,
}

impl BeatKeeper {
    /// Follows this from now on, and says if it is a sound that has not come.
    pub fn set_leader(&mut self, follow: Follow, now: f64) -> Option<Notice> {
        match (follow, &self.leader) {
            (Follow::Sound, Leader::Sound(follower)) => {
                let is_due = self.sound_due.take_if(|due| now >= *due).is_some();
                if is_due && !follower.has_heard() {
                    let text = "The beat has no sound to follow: add --sound-input or --sound";
                    return Some(Notice::Passing(text.into()));
                }
            }
            (Follow::Sound, _) => {
                self.leader = Leader::Sound(Box::default());
                self.sound_due = Some(now + SOUND_PATIENCE);
            }
            (Follow::Link, Leader::Link(_)) => {}
            (Follow::Link, _) => self.leader = Leader::Link(LinkFollower::default()),
            (Follow::None, _) => self.leader = Leader::Clock,
        }
        None
    }

    /// What the performer's `command` does to the tempo.
    pub fn apply(
        &mut self,
        command: BeatCommand,
        transport: &Transport,
        now: f64,
    ) -> Vec<TempoCommand> {
        let (bpm, nudge) = match command {
            BeatCommand::Tap => (self.tap(now), shortest_way(transport.aim(now), 0.0, 1.0)),
            BeatCommand::Nudge(beats) => (None, beats.clamp(-BEATS_IN_A_BAR, BEATS_IN_A_BAR)),
        };
        match (&mut self.leader, command) {
            (Leader::Sound(sound), BeatCommand::Tap) => sound.tap(bpm.unwrap_or(transport.bpm())),
            (Leader::Sound(sound), BeatCommand::Nudge(_)) => sound.nudge(nudge),
            (Leader::Link(link), BeatCommand::Tap) => link.tap(),
            (Leader::Link(link), BeatCommand::Nudge(_)) => link.nudge(nudge),
            (Leader::Clock, _) => {
                if self.last_clock.is_some_and(|last| now < last + CLOCK_PATIENCE) {
                    self.offset = (self.offset + nudge).rem_euclid(BEATS_IN_A_BAR);
                }
            }
        }
        bpm.map(TempoCommand::Tempo).into_iter().chain([TempoCommand::Nudge(nudge)]).collect()
    }

    /// What keeps the beat with a MIDI clock, unless something else leads.
    pub fn follow_clock(&mut self, event: ClockEvent, aim: f64, now: f64) -> Vec<TempoCommand> {
        if !matches!(self.leader, Leader::Clock) {
            return Vec::new();
        }
        self.last_clock = Some(now);
        let align =
            |beat: f64, period| TempoCommand::Nudge(shortest_way(aim, beat + self.offset, period));
        match event {
            ClockEvent::Position(beat) => vec![align(beat, BEATS_IN_A_BAR)],
            ClockEvent::Beat(bpm) => vec![TempoCommand::Tempo(bpm), align(0.0, 1.0)],
            ClockEvent::Tempo(bpm) => vec![TempoCommand::Tempo(bpm)],
        }
    }

    /// What keeps the beat with the sound, if that leads.
    pub fn follow_sound(
        &mut self,
        flux: Flux,
        transport: &Transport,
        now: f64,
    ) -> Vec<TempoCommand> {
        match &mut self.leader {
            Leader::Sound(sound) => sound.hear(flux, now - self.latency, transport, now),
            Leader::Clock | Leader::Link(_) => Vec::new(),
        }
    }

    /// What keeps the beat with Link, if that leads.
    pub fn link(&mut self) -> Option<&mut LinkFollower> {
        match &mut self.leader {
            Leader::Link(link) => Some(link),
            Leader::Clock | Leader::Sound(_) => None,
        }
    }

    /// Counts a tap, and gives the tempo of the last few once there are two.
    fn tap(&mut self, now: f64) -> Option<f64> {
        if self.taps.last().is_some_and(|last| now - last > LONGEST_TAP) {
            self.taps.clear();
        }
        if self.taps.len() == TAPS_COUNTED {
            self.taps.remove(0);
        }
        self.taps.push(now);
        let seconds = now - self.taps[0];
        (seconds > 0.05).then(|| 60.0 * (self.taps.len() - 1) as f64 / seconds)
    }
}
