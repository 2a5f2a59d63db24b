//! What is on stage. It reads no files and has no clock: its scenes are a function of the loads and
//! commands that it was given and their times, which is why a take can replay them.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Command;
use super::clock::Clock;
use super::edits::Edited;
use super::glide::{Glide, crossfade};
use super::tempo::Tempo;
use crate::fault::{Fault, Result};
use crate::input::Sound;
use crate::monster::{Bounds, Point, Shape};
use crate::preset::{Settings, Transition, Value};
use crate::render::{Color, Panel, Scene};
use crate::sketch::{Hand, Library, Moment, Piece, Signals, ease};

const UNDO_STEPS: usize = 100;

/// Changes to one key that follow each other within this many seconds are undone together.
const GESTURE: f64 = 1.0;

const BLACKOUT_SECONDS: f64 = 0.25;

/// How a piece comes on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Entrance {
    /// It is the same piece, edited: time runs on.
    Edit,
    /// It is another, which starts at its opening and takes this many seconds to arrive.
    Cue(Transition, f64),
}

/// A piece on its way out.
struct Leaving {
    piece: Arc<Piece>,
    moment: Moment,
    since: f64,
    seconds: f64,
}

/// The state of a show.
pub struct Player {
    library: Library,
    edited: Option<Edited>,
    history: Vec<Edited>,
    last_change: Option<(String, f64)>,
    /// The piece's time, and the beat's, which goes on from piece to piece.
    clock: Clock,
    running: Clock,
    tempo: Tempo,
    hand: Hand,
    signals: Signals,
    glide: Option<Glide>,
    leaving: Option<Leaving>,
    frozen: Option<Scene>,
    /// Whether the lights are going out, how dark it was when that was decided, and when.
    blackout: (bool, f64, f64),
    last_good: Scene,
    failure: Option<Fault>,
}

/// Notes a reading of the sound under the names that formulas use.
pub fn note_sound(signals: &mut Signals, sound: &Sound, time: f64, forgets: bool) {
    const BANDS: [&str; crate::input::BANDS] =
        ["band0", "band1", "band2", "band3", "band4", "band5", "band6", "band7"];
    let loudest = |bands: &[f32]| bands.iter().copied().fold(0.0, f32::max);
    let (bass, mid, treble) =
        (loudest(&sound.bands[..2]), loudest(&sound.bands[2..5]), loudest(&sound.bands[5..]));
    let named = [
        ("level", sound.level),
        ("bass", bass),
        ("mid", mid),
        ("treble", treble),
        ("onset", sound.is_onset.into()),
    ];
    for (name, value) in named.into_iter().chain(BANDS.into_iter().zip(sound.bands)) {
        signals.note(name, value, time, forgets);
    }
}

impl Player {
    /// An empty stage, at `now`.
    pub fn new(library: Library, now: f64) -> Self {
        let settings = Settings::default();
        Self {
            library,
            edited: None,
            history: Vec::new(),
            last_change: None,
            clock: Clock::new(now),
            running: Clock::new(now),
            tempo: Tempo::new(settings.time.bpm),
            hand: Hand::default(),
            signals: Signals::default(),
            glide: None,
            leaving: None,
            frozen: None,
            blackout: (false, 0.0, now),
            last_good: Scene::new(settings.canvas, Color::BLACK),
            failure: None,
        }
    }

    /// Puts `piece` on, unless it fails at the moment at which it would start.
    pub fn load(&mut self, mut piece: Piece, entrance: Entrance, now: f64) -> Result<()> {
        let (so_far, shown) = (self.moment(now), self.picture(now));
        match (entrance, self.edited.clone()) {
            (Entrance::Edit, Some(old)) => {
                piece.take_over(&old.piece, &so_far);
                piece.scene(&so_far)?;
                self.remember(None, now);
                self.replace(old.reloaded(piece, &self.library, &so_far), shown, now);
            }
            (_, old) => {
                let opening = piece.opening().clone();
                piece.scene(&opening)?;
                self.clock.seek(opening.time, now);
                (self.hand, self.failure, self.history) = (opening.hand, None, Vec::new());
                let mut edited = Edited::new(piece);
                // A picture remembers what the controllers had set.
                opening.sets.iter().for_each(|(path, it)| {
                    drop(edited.set(path, it, &self.library, &opening, now - 60.0))
                });
                (self.edited, self.glide, self.leaving) = (Some(edited), None, None);
                match (entrance, old) {
                    (Entrance::Cue(Transition::Morph, seconds), Some(_)) => {
                        self.glide_from(shown, seconds, now)
                    }
                    (Entrance::Cue(Transition::Crossfade, seconds), Some(old)) => {
                        self.leaving =
                            Some(Leaving { piece: old.piece, moment: so_far, since: now, seconds });
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Changes the piece in mid-flight.
    fn replace(&mut self, edited: Edited, shown: Scene, now: f64) {
        let timing = edited.piece.settings().time.clone();
        if self.piece().is_some_and(|old| old.settings().time.bpm != timing.bpm) {
            self.tempo.change(timing.bpm, 0.0, self.running.time(now));
        }
        (self.edited, self.failure) = (Some(edited), None);
        self.glide_from(shown, timing.glide, now);
    }

    fn glide_from(&mut self, shown: Scene, seconds: f64, now: f64) {
        (self.glide, self.leaving) = (None, None);
        self.glide = Some(Glide::new(shown, &self.picture(now), now, seconds));
    }

    fn remember(&mut self, path: Option<&str>, now: f64) {
        let goes_on = self
            .last_change
            .as_ref()
            .is_some_and(|(last, when)| Some(&**last) == path && now < when + GESTURE);
        if !goes_on {
            self.history.drain(..self.history.len().saturating_sub(UNDO_STEPS - 1));
            self.history.extend(self.edited.clone());
        }
        self.last_change = path.map(|path| (path.to_owned(), now));
    }

    fn set(&mut self, path: &str, value: &Value, now: f64) -> Result<()> {
        let Some(mut edited) = self.edited.clone() else { return Ok(()) };
        let is_remade = edited.set(path, value, &self.library, &self.moment(now), now)?;
        self.remember(Some(path), now);
        if is_remade {
            let shown = self.picture(now);
            self.replace(edited, shown, now);
        } else {
            self.edited = Some(edited);
        }
        Ok(())
    }

    fn seek(&mut self, time: f64, now: f64) {
        let time = time.clamp(-1e9, 1e9);
        self.running.seek(self.running.time(now) + time - self.clock.time(now), now);
        self.clock.seek(time, now);
    }

    /// Carries out `command`. Those that concern files or the playlist are not a player's.
    pub fn obey(&mut self, command: &Command, now: f64) -> Result<()> {
        let (time, running) = (self.clock.time(now), self.running.time(now));
        let fps = self.piece().map_or(1.0, |piece| piece.settings().time.fps);
        match *command {
            Command::Pause(wish) => {
                let is_paused = wish.unwrap_or(!self.is_paused());
                [&mut self.clock, &mut self.running]
                    .into_iter()
                    .for_each(|clock| clock.set_paused(is_paused, now));
            }
            Command::Blackout(wish) => {
                self.blackout = (wish.unwrap_or(!self.blackout.0), self.darkness(now), now)
            }
            Command::Freeze(wish) if wish.unwrap_or(self.frozen.is_none()) => {
                self.frozen = self.frozen.take().or_else(|| Some(self.picture(now)));
            }
            Command::Freeze(_) => {
                let seconds = self.piece().map_or(0.0, |piece| piece.settings().time.glide);
                self.frozen.take().into_iter().for_each(|held| self.glide_from(held, seconds, now));
            }
            Command::Step(frames) => {
                self.obey(&Command::Pause(Some(true)), now)?;
                self.seek(((time * fps + 1e-6).floor() + frames as f64) / fps, now);
            }
            Command::Skip(seconds) => self.seek(time + seconds, now),
            Command::Scrub(phase) => {
                let duration = self.piece().and_then(|piece| piece.duration());
                duration.into_iter().for_each(|it| {
                    self.seek(((time / it).floor() + phase.clamp(0.0, 0.999_999)) * it, now)
                });
            }
            Command::Restart => self.seek(0.0, now),
            Command::Set(ref path, ref value) => self.set(path, value, now)?,
            Command::Undo => {
                let earlier =
                    self.history.pop().ok_or_else(|| Fault::new("there is nothing to undo"))?;
                let shown = self.picture(now);
                self.last_change = None;
                self.replace(earlier, shown, now);
            }
            Command::Signal(ref name, value) => self.signals.note(name, value, now, true),
            Command::Sound(ref sound) => note_sound(&mut self.signals, sound, now, true),
            Command::Tempo(bpm) => self.tempo.change(bpm, 0.0, running),
            Command::Nudge(beats) => self.tempo.change(self.tempo.bpm(), beats, running),
            Command::Vote(number) => self
                .piece()
                .into_iter()
                .try_for_each(|it| it.vote(number.wrapping_sub(1), &self.moment(now)))?,
            Command::Evolve => self.close_ballot(now)?,
            _ => self.move_view(command),
        }
        Ok(())
    }

    fn move_view(&mut self, command: &Command) {
        let mut hand = self.hand;
        match *command {
            Command::Drag([x, y])
                if self.last_good.layers.iter().any(|it| it.monster.shape == Shape::Space) =>
            {
                hand.orbit = [hand.orbit[0] + 180.0 * x, hand.orbit[1] + 180.0 * y];
            }
            Command::Drag([x, y]) | Command::Pan([x, y]) => {
                hand.pan = [hand.pan[0] + x, hand.pan[1] + y]
            }
            Command::Twist([x, y], factor, degrees) => {
                let (zoom, about) = ((hand.zoom * factor).clamp(0.01, 1e11), Point::new(x, y));
                let pan = about
                    + (hand.lens().start - about)
                        * Point::from_polar(zoom / hand.zoom, degrees.to_radians());
                hand = Hand { pan: [pan.re, pan.im], zoom, rotate: hand.rotate + degrees, ..hand };
            }
            Command::ResetView => hand = Hand::default(),
            _ => {}
        }
        self.hand = if hand.is_sane() { hand } else { self.hand };
    }

    /// Skips to the time at which the generation that is taking votes stops taking them.
    fn close_ballot(&mut self, now: f64) -> Result<()> {
        let moment = self.moment(now);
        let ballot = |ahead: f64| self.piece()?.ballot(&moment.earlier(-ahead));
        let open = ballot(0.0).ok_or_else(|| Fault::new("this piece has no herd to breed"))?;
        let is_closed = |ahead: &f64| ballot(*ahead) != Some(open);
        let Some(mut late) = (0..13).map(|power| 2_f64.powi(power - 2)).find(is_closed) else {
            return Ok(());
        };
        let mut early = 0.0;
        while late - early > 0.01 {
            let middle = (early + late) / 2.0;
            *if is_closed(&middle) { &mut late } else { &mut early } = middle;
        }
        self.clock.seek(moment.time + late, now);
        Ok(())
    }

    fn darkness(&self, now: f64) -> f64 {
        let (is_dark, from, since) = self.blackout;
        (from + (now - since) / BLACKOUT_SECONDS * if is_dark { 1.0 } else { -1.0 }).clamp(0.0, 1.0)
    }

    /// The piece and its transitions. If the sketch fails, it is the last scene that was good.
    fn picture(&mut self, now: f64) -> Scene {
        self.glide.take_if(|glide| glide.is_over(now));
        self.leaving.take_if(|leaving| now >= leaving.since + leaving.seconds);
        let moment = self.moment(now);
        match self.piece().map(|piece| piece.scene(&moment)) {
            Some(Ok(scene)) => self.last_good = scene,
            Some(Err(fault)) => drop(self.failure.get_or_insert(fault)),
            None => {}
        }
        let mut scene = self.last_good.clone();
        self.glide.iter().for_each(|glide| glide.apply(&mut scene, now));
        if let Some(Leaving { piece, moment: then, since, seconds }) = &self.leaving
            && let Ok(old) = piece.scene(&Moment {
                time: then.time + now - since,
                hand: then.hand,
                sets: then.sets.clone(),
                ..moment
            })
        {
            crossfade(&mut scene, old, 1.0 - ease((now - since) / seconds));
        }
        scene
    }

    /// What the audience sees.
    pub fn scene(&mut self, now: f64) -> Scene {
        let (mut scene, darkness) =
            (self.frozen.clone().unwrap_or_else(|| self.picture(now)), self.darkness(now));
        if darkness == 1.0 {
            return Scene::new(scene.canvas, Color::BLACK);
        }
        if darkness > 0.0 {
            scene.labels.clear();
            scene.panels.push(Panel {
                bounds: Bounds::new(0.0, 0.0, 1.0, 1.0),
                color: Color::BLACK.faded(darkness as f32),
            });
        }
        scene
    }

    /// Where the show is.
    pub fn moment(&self, now: f64) -> Moment {
        let mut moment = Moment::at(self.clock.time(now));
        (moment.hand, moment.tempo) =
            (self.hand, Some((self.tempo.beat(self.running.time(now)), self.tempo.bpm())));
        (moment.signals, moment.sets) =
            (self.signals.clone(), self.edited.iter().flat_map(|it| it.sets(now)).collect());
        moment.signals.now = now;
        moment
    }

    /// The beat, and where it is sliding to.
    pub fn beat(&self, now: f64) -> (f64, f64) {
        (self.tempo.beat(self.running.time(now)), self.tempo.aim(self.running.time(now)))
    }

    /// Whether the clock stands still.
    pub fn is_paused(&self) -> bool {
        self.clock.is_paused()
    }

    /// Whether there is a blackout, and whether the picture is frozen.
    pub fn holds(&self) -> (bool, bool) {
        (self.blackout.0, self.frozen.is_some())
    }

    /// The last piece that was good, with its changes.
    pub fn edited(&self) -> Option<&Edited> {
        self.edited.as_ref()
    }

    /// The piece that is playing.
    pub fn piece(&self) -> Option<&Arc<Piece>> {
        self.edited.as_ref().map(|edited| &edited.piece)
    }

    /// Why the piece has failed to give a scene, if it ever has.
    pub fn failure(&self) -> Option<&Fault> {
        self.failure.as_ref()
    }
}
