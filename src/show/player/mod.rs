//! What is on stage. It reads no files and has no clock: its frames are a function of the loads and
//! commands that it was given and their times, which is why a take can replay them.
//!
//! A frame is the piece with its `edits`, at the `transport`'s time, eased by a `glide` or a
//! `crossfade`, perhaps frozen, and dimmed by the `blackout`.

mod ballot;
mod blackout;
mod clock;
mod crossfade;
mod edits;
mod glide;
mod signals;
mod tempo;
mod transport;
mod undo;
mod view;

use std::sync::Arc;

pub use edits::Edited;
use serde::{Deserialize, Serialize};
pub use signals::note_sound;

use self::blackout::Blackout;
use self::crossfade::Crossfade;
use self::glide::Glide;
use self::transport::Timeline;
pub use self::transport::Transport;
use self::undo::UndoStack;
use super::command::{EditCommand, HerdCommand, HoldCommand, PlayerCommand, TempoCommand};
use crate::fault::{Fault, Result};
use crate::monster::Shape;
use crate::piece::{Library, Piece};
use crate::preset::{Settings, Transition};
use crate::scene::{Color, Frame, Hand};
use crate::sketch::{Moment, Signals};

/// How a piece comes on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Entrance {
    /// It is the same piece, edited: time runs on.
    Edit,
    /// It is another, which starts at its opening and takes this many seconds to arrive.
    Cue(Transition, f64),
}

/// A held picture.
struct Frozen {
    frame: Frame,
    /// The piece as it was then, which opens at that moment.
    piece: Option<Piece>,
}

/// The state of a show.
pub struct Player {
    library: Library,
    edited: Option<Edited>,
    undo: UndoStack,
    transport: Transport,
    hand: Hand,
    signals: Signals,
    glide: Option<Glide>,
    crossfade: Option<Crossfade>,
    frozen: Option<Frozen>,
    blackout: Blackout,
    /// Whether the piece stands exactly at its opening.
    is_recalled: bool,
    last_good: Frame,
    failure: Option<Fault>,
}

impl Player {
    /// An empty stage, at `now`.
    pub fn new(library: Library, now: f64) -> Self {
        let settings = Settings::default();
        Self {
            library,
            edited: None,
            undo: UndoStack::default(),
            transport: Transport::new(settings.time.bpm, now),
            hand: Hand::default(),
            signals: Signals::default(),
            glide: None,
            crossfade: None,
            frozen: None,
            blackout: Blackout::default(),
            is_recalled: false,
            last_good: Frame::new(settings.canvas, Color::BLACK),
            failure: None,
        }
    }

    /// Puts `piece` on, unless it fails at the moment at which it would start.
    pub fn load(&mut self, piece: Piece, entrance: Entrance, now: f64) -> Result<()> {
        let (Entrance::Edit, Some(old)) = (entrance, self.edited.clone()) else {
            return self.bring_on(piece, entrance, now);
        };
        let moment = self.moment(now);
        piece.composer().take_over_herd(old.piece.composer(), &moment);
        piece.frame(&moment)?;
        self.undo.push(&old, None, now);
        self.replace(old.reloaded(piece, &self.library, &moment), now);
        Ok(())
    }

    fn bring_on(&mut self, piece: Piece, entrance: Entrance, now: f64) -> Result<()> {
        let opening = piece.opening().clone();
        piece.frame(&opening)?;
        let moment = self.moment(now);
        let shown = self.running_frame(now);
        let old = self.edited.replace(Edited::at_opening(piece, &self.library));
        self.transport.cue(opening.time, now);
        self.hand = opening.hand;
        self.undo = UndoStack::default();
        self.is_recalled = false;
        self.failure = None;
        self.glide = None;
        self.crossfade = None;
        if let (Entrance::Cue(transition, seconds), Some(Edited { piece, .. })) = (entrance, old) {
            match transition {
                Transition::Morph => self.glide_from(shown, seconds, now),
                Transition::Crossfade => {
                    self.crossfade = Some(Crossfade { piece, moment, start: now, seconds });
                }
                Transition::Cut => {}
            }
        }
        Ok(())
    }

    /// Changes the piece in mid-flight.
    fn replace(&mut self, edited: Edited, now: f64) {
        let shown = self.running_frame(now);
        let timing = edited.piece.settings().time.clone();
        if self.piece().is_some_and(|old| old.settings().time.bpm != timing.bpm) {
            self.transport.change_tempo(TempoCommand::Tempo(timing.bpm), now);
        }
        self.edited = Some(edited);
        self.is_recalled = false;
        self.failure = None;
        self.glide_from(shown, timing.glide, now);
    }

    fn glide_from(&mut self, shown: Frame, seconds: f64, now: f64) {
        self.glide = None;
        self.crossfade = None;
        self.glide = Some(Glide::new(shown, &self.running_frame(now), now, seconds));
    }

    /// Carries out `command`.
    pub fn apply(&mut self, command: &PlayerCommand, now: f64) -> Result<()> {
        match command {
            PlayerCommand::Signal(command) => signals::apply(&mut self.signals, command, now),
            PlayerCommand::Tempo(command) => self.transport.change_tempo(*command, now),
            PlayerCommand::Hold(command) => self.hold(*command, now),
            PlayerCommand::Edit(command) => self.edit(command, now)?,
            PlayerCommand::Herd(command) => self.breed(*command, now)?,
            PlayerCommand::Transport(command) => {
                let fps = self.piece().map_or(1.0, |piece| piece.settings().time.fps);
                let duration = self.piece().and_then(|piece| piece.duration());
                self.transport.apply(*command, Timeline { fps, duration }, now);
                self.is_recalled = false;
            }
            PlayerCommand::View(command) => {
                self.hand = view::moved(self.hand, *command, || {
                    self.piece_frame(now).layers.iter().any(|it| it.monster.shape == Shape::Space)
                });
                self.is_recalled = false;
            }
        }
        Ok(())
    }

    fn edit(&mut self, command: &EditCommand, now: f64) -> Result<()> {
        let Some(old) = self.edited.clone() else { return Ok(()) };
        let edited = match command {
            EditCommand::Undo => self.undo.pop()?,
            EditCommand::Set(path, value) => {
                let mut edited = old.clone();
                edited.set(path, value, &self.library, &self.moment(now), now)?;
                self.undo.push(&old, Some(path), now);
                edited
            }
        };
        // A value that is laid over the same piece follows its knob by itself.
        if *command != EditCommand::Undo && Arc::ptr_eq(&edited.piece, &old.piece) {
            self.edited = Some(edited);
            self.is_recalled = false;
        } else {
            self.replace(edited, now);
        }
        Ok(())
    }

    fn hold(&mut self, command: HoldCommand, now: f64) {
        match command {
            HoldCommand::Blackout(wanted) => {
                self.blackout.switch(wanted.unwrap_or(!self.blackout.is_on()), now);
            }
            HoldCommand::Freeze(wanted) => match (wanted, self.frozen.take()) {
                (None | Some(true), None) => {
                    let (frame, moment) = (self.running_frame(now), self.moment(now));
                    let piece = self.piece().map(|piece| piece.snapshot(&moment, frame.clone()));
                    self.frozen = Some(Frozen { frame, piece });
                }
                (None | Some(false), Some(frozen)) => {
                    let seconds = self.piece().map_or(0.0, |piece| piece.settings().time.glide);
                    self.glide_from(frozen.frame, seconds, now);
                }
                (_, unchanged) => self.frozen = unchanged,
            },
            HoldCommand::Recall => self.recall(now),
        }
    }

    /// The beat and the inputs are taken up too, so that nothing jumps when it plays on.
    fn recall(&mut self, now: f64) {
        let Some(opening) = self.piece().map(|piece| piece.opening().clone()) else { return };
        self.transport.pause(true, now);
        if let Some((beat, bpm)) = opening.tempo {
            self.transport.jump_to_beat(beat, bpm, now);
        }
        for (name, value) in opening.signals.values() {
            self.signals.note(name, value as f32, now, true);
        }
        self.is_recalled = true;
    }

    fn breed(&mut self, command: HerdCommand, now: f64) -> Result<()> {
        let Some(piece) = self.piece() else { return Ok(()) };
        let moment = self.moment(now);
        match command {
            HerdCommand::Vote(number) => piece.composer().vote(number.wrapping_sub(1), &moment)?,
            HerdCommand::Votes { generation, number, count } => {
                piece.composer().add_votes(generation, number.wrapping_sub(1), count);
            }
            HerdCommand::Evolve => {
                if let Some(seconds) = ballot::seconds_until_closed(piece, &moment)? {
                    self.transport.cue(moment.time + seconds, now);
                }
            }
        }
        self.is_recalled = false;
        Ok(())
    }

    /// The piece's own frame or, if the sketch fails, the last that was good.
    fn piece_frame(&mut self, now: f64) -> &Frame {
        match self.piece().map(|piece| piece.frame(&self.moment(now))) {
            Some(Ok(frame)) => self.last_good = frame,
            Some(Err(fault)) if self.failure.is_none() => self.failure = Some(fault),
            _ => {}
        }
        &self.last_good
    }

    /// The piece with its transitions.
    fn running_frame(&mut self, now: f64) -> Frame {
        self.glide.take_if(|glide| glide.is_over(now));
        self.crossfade.take_if(|crossfade| crossfade.is_over(now));
        let mut frame = self.piece_frame(now).clone();
        if let Some(glide) = &self.glide {
            glide.apply(&mut frame, now);
        }
        if let Some(crossfade) = &self.crossfade {
            let moment = self.moment(now);
            let transition = self.piece().and_then(|piece| piece.transition(&moment));
            crossfade.apply(&mut frame, transition, moment, now);
        }
        frame
    }

    /// What the audience sees.
    pub fn frame(&mut self, now: f64) -> Frame {
        let frame = match &self.frozen {
            Some(frozen) => frozen.frame.clone(),
            None => self.running_frame(now),
        };
        self.blackout.dim(frame, now)
    }

    /// What the audience sees, as a piece that opens on it and that nothing later changes.
    pub fn snapshot(&mut self, now: f64) -> Option<Piece> {
        let frame = self.frame(now);
        match &self.frozen {
            Some(Frozen { piece, .. }) => piece.as_ref().map(|it| it.snapshot(it.opening(), frame)),
            None => self.piece().map(|piece| piece.snapshot(&self.moment(now), frame)),
        }
    }

    /// Where the show is.
    pub fn moment(&self, now: f64) -> Moment {
        if let Some(piece) = self.piece().filter(|_| self.is_recalled) {
            return piece.opening().clone();
        }
        let mut signals = self.signals.clone();
        signals.now = now;
        Moment {
            time: self.transport.time(now),
            hand: self.hand,
            tempo: Some((self.transport.beat(now), self.transport.bpm())),
            signals,
            sets: self.edited.as_ref().map(|edited| edited.sets(now)).unwrap_or_default(),
        }
    }

    /// How long the open vote has left, if it has an end in sight.
    pub fn seconds_to_vote(&self, now: f64) -> Option<f64> {
        ballot::seconds_until_closed(self.piece()?, &self.moment(now)).ok()?
    }

    /// The clocks.
    pub fn transport(&self) -> &Transport {
        &self.transport
    }

    /// What the mouse has done to the view.
    pub fn hand(&self) -> Hand {
        self.hand
    }

    /// Whether the lights are out, or going.
    pub fn is_blacked_out(&self) -> bool {
        self.blackout.is_on()
    }

    /// Whether the picture is held.
    pub fn is_frozen(&self) -> bool {
        self.frozen.is_some()
    }

    /// The last piece that was good, with its changes.
    pub fn edited(&self) -> Option<&Edited> {
        self.edited.as_ref()
    }

    /// The piece that is playing.
    pub fn piece(&self) -> Option<&Arc<Piece>> {
        self.edited.as_ref().map(|edited| &edited.piece)
    }

    /// Why the piece has failed to give a frame, if it ever has.
    pub fn failure(&self) -> Option<&Fault> {
        self.failure.as_ref()
    }
}
