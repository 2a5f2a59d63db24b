//! Running a player from the outside world: files, a playlist, controllers, and the take.
//! It has no threads and no clock of its own: each call is told the time.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::player::{Entrance, Player};
use super::take::{Entry, Recorder};
use super::tempo::Taps;
use super::{Command, Export, Playlist, controls, saving};
use crate::fault::{Fault, Result};
use crate::input::Input;
use crate::preset::{Binding, Settings, Value, Wait};
use crate::render::Scene;
use crate::sketch::{Library, Piece, Reads, is_picture};

/// Editors leave a file empty, missing or locked for a moment as they save. A fault is shown only
/// once it has lasted this many seconds.
const GRACE: f64 = 0.2;

/// Seconds for which a formula's complaint stays up, and after which a silent input is reported.
const PATIENCE: f64 = 3.0;

/// How a performance is run.
#[derive(Default)]
pub struct Arrangements {
    /// Where it is logged.
    pub take: Option<Recorder>,
    /// With nobody there: each preset plays its loop for at least this many seconds, and broken
    /// ones are passed over.
    pub unattended: Option<f64>,
    /// Where a built-in is saved to.
    pub exports: PathBuf,
}

/// A piece that is waiting for its beat.
struct Cued {
    piece: Piece,
    entrance: Entrance,
    beat: f64,
}

/// A show and its surroundings.
pub struct Performance {
    library: Library,
    playlist: Playlist,
    arrangements: Arrangements,
    player: Player,
    reads: Reads,
    /// The settings of the set that is being played.
    set: Option<Settings>,
    /// The file of the piece that is playing, and the beat and the time at which it came on.
    playing: (PathBuf, f64, f64),
    cued: Option<Cued>,
    /// What is wrong with the files, and from when it is to be shown.
    fault: Option<(Fault, f64)>,
    complaint: Option<(Fault, f64)>,
    /// Values that controllers have sent since the last frame; only the last of each counts.
    waiting: Vec<(String, Value)>,
    controls: BTreeMap<String, f64>,
    learning: Option<String>,
    taps: Taps,
    silent_since: Option<f64>,
    /// What the performer should be told.
    pub news: Vec<String>,
    /// The files that have been asked for.
    pub orders: Vec<Export>,
}

impl Performance {
    /// Opens the playlist's current preset at `now`. If it is broken, the stage is empty.
    pub fn new(library: Library, playlist: Playlist, arrangements: Arrangements, now: f64) -> Self {
        let mut performance = Self {
            player: Player::new(library.clone(), now),
            library,
            playlist,
            arrangements,
            reads: Reads::default(),
            set: None,
            playing: (PathBuf::new(), 0.0, now),
            cued: None,
            fault: None,
            complaint: None,
            waiting: Vec::new(),
            controls: BTreeMap::new(),
            learning: None,
            taps: Taps::default(),
            silent_since: None,
            news: Vec::new(),
            orders: Vec::new(),
        };
        performance.open(now, now, false);
        performance
    }

    /// Loads the piece again if any of its files has changed, and says whether one had.
    pub fn refresh(&mut self, now: f64) -> bool {
        let is_stale = self.reads.are_stale();
        if is_stale {
            self.open(now, now + GRACE, true);
        }
        is_stale
    }

    /// Reads the set, if one was asked for, and then the current preset.
    fn read(&mut self, now: f64) -> Result<Piece> {
        self.reads = Reads::default();
        let asked = self.playlist.asked().clone();
        if self.set.is_some() || self.playlist.current() == asked {
            let piece = self.library.open_noting(&asked.clone().for_show(), &mut self.reads)?;
            let settings = piece.settings();
            self.playlist.follow(&settings.programme.presets);
            if self.playlist.current() == asked {
                return Ok(piece);
            }
            if self
                .set
                .replace(settings.clone())
                .is_none_or(|old| old.time.bpm != settings.time.bpm)
            {
                self.pass_on(Command::Tempo(settings.time.bpm), now)?;
            }
        }
        self.library.open_noting(&self.playlist.current().for_show(), &mut self.reads)
    }

    fn open(&mut self, now: f64, show_fault_at: f64, may_be_edit: bool) {
        let outcome = self.read(now).and_then(|piece| {
            let settings = self.set.as_ref().unwrap_or(piece.settings());
            let entrance = match may_be_edit && self.playing.0 == self.playlist.current().preset {
                true => Entrance::Edit,
                false => Entrance::Cue(settings.programme.transition, settings.programme.seconds),
            };
            let beat = self.player.beat(now).0;
            let wait = if entrance == Entrance::Edit && piece.settings().time.wait != Wait::Now {
                piece.settings()
            } else {
                settings
            };
            let beat = match wait.time.wait {
                _ if self.player.is_paused() || self.player.piece().is_none() => beat,
                Wait::Now => beat,
                // A cue that is a little late is still on the beat.
                Wait::Beat => (beat - 0.1).ceil(),
                Wait::Bar => 4.0 * ((beat - 0.1) / 4.0).ceil(),
            };
            (self.cued, self.fault) = (Some(Cued { piece, entrance, beat }), None);
            self.bring_on(now)
        });
        if let Err(fault) = outcome {
            self.fault =
                Some((fault, self.fault.as_ref().map_or(show_fault_at, |(_, since)| *since)));
        }
    }

    /// Puts the cued piece on, if its beat has come.
    fn bring_on(&mut self, now: f64) -> Result<()> {
        let Some(Cued { piece, entrance, beat }) =
            self.cued.take_if(|cued| cued.beat <= self.player.beat(now).0)
        else {
            return Ok(());
        };
        let (recipe, bpm) = (Box::new(piece.recipe(piece.opening())), piece.settings().time.bpm);
        let sets_tempo = self.set.is_none() && piece.preset().written().contains_key("time.bpm");
        let is_judged = piece.settings().picture_file.is_some();
        self.player.load(piece, entrance, now)?;
        self.log(&Entry::Load(recipe, entrance), now);
        self.complaint = None;
        if entrance != Entrance::Edit {
            self.playing = (self.playlist.current().preset, beat, now);
            sets_tempo.then(|| self.pass_on(Command::Tempo(bpm), now)).transpose()?;
            // A picture comes back as it was, and waits there.
            (is_picture(&self.playing.0) && !is_judged)
                .then(|| self.pass_on(Command::Pause(Some(true)), now))
                .transpose()?;
        }
        Ok(())
    }

    fn log(&mut self, entry: &Entry, now: f64) {
        if let Some(Err(error)) = self.arrangements.take.as_mut().map(|take| take.log(now, entry)) {
            self.arrangements.take = None;
            self.news.push(format!("The take has stopped: {error}"));
        }
    }

    fn pass_on(&mut self, command: Command, now: f64) -> Result<()> {
        self.player.obey(&command, now).map(|()| self.log(&Entry::Do(command), now))
    }

    /// Slides the beat so that a whole number of `period`s falls now.
    fn align(&mut self, period: f64, now: f64) -> Result<()> {
        let behind = (period / 2.0 - self.player.beat(now).1).rem_euclid(period) - period / 2.0;
        self.pass_on(Command::Nudge(behind), now)
    }

    /// Carries out `command`. A refusal becomes news.
    pub fn obey(&mut self, command: Command, now: f64) {
        let outcome = self.try_to_obey(command, now);
        self.tell(outcome);
    }

    fn tell(&mut self, outcome: Result<()>) {
        self.news.extend(
            outcome.err().filter(|_| self.news.len() < 8).map(|fault| fault.message().to_owned()),
        );
    }

    fn try_to_obey(&mut self, command: Command, now: f64) -> Result<()> {
        if let Command::Set(path, value) = command {
            self.waiting.retain(|(other, _)| *other != path);
            self.waiting.extend((self.waiting.len() < 1024).then_some((path, value)));
            return Ok(());
        }
        if !matches!(command, Command::Signal(..) | Command::Sound(_)) {
            self.set_waiting(now);
        }
        match command {
            Command::Turn(steps) => self.playlist.step(steps),
            Command::Go(name) => self.playlist.go_to(&name)?,
            Command::Open(path) => self.playlist.visit(path),
            other => return self.obey_here(other, now),
        }
        self.open(now, now, false);
        Ok(())
    }

    /// Commands that stay with the same preset.
    fn obey_here(&mut self, command: Command, now: f64) -> Result<()> {
        match command {
            Command::Tap => {
                self.taps
                    .tap(now)
                    .into_iter()
                    .try_for_each(|bpm| self.pass_on(Command::Tempo(bpm), now))?;
                self.align(1.0, now)?;
            }
            Command::Learn(target) => self.learning = target,
            Command::Export(export) => self.orders.push(export),
            Command::Save => {
                let edited =
                    self.player.edited().ok_or_else(|| Fault::new("there is nothing to save"))?;
                let path = saving::save(edited, &self.playing.0, &self.arrangements.exports)?;
                self.news.push(format!("Saved {}", path.display()));
                self.playlist.visit(path.clone());
                self.playing.0 = path;
                self.open(now, now, true);
            }
            command => self.pass_on(command, now)?,
        }
        Ok(())
    }

    fn set_waiting(&mut self, now: f64) {
        for (path, value) in std::mem::take(&mut self.waiting) {
            let outcome = self.pass_on(Command::Set(path, value), now);
            self.tell(outcome);
        }
    }

    /// Acts on something that came in from outside.
    pub fn hear(&mut self, input: Input, now: f64) {
        let outcome = match input {
            Input::Osc(address, arguments) => {
                controls::of_osc(&address, &arguments, self.player.piece().map(|it| &**it))
                    .and_then(|command| {
                        command.into_iter().try_for_each(|it| self.try_to_obey(it, now))
                    })
                    .map_err(|fault| {
                        fault.about(format_args!("OSC {:.60}", address.escape_debug().to_string()))
                    })
            }
            Input::Control(name, channel, value) => self.hear_control(name, channel, value, now),
            Input::ClockStart => self.align(4.0, now),
            Input::ClockBeat(bpm) => {
                self.pass_on(Command::Tempo(bpm), now).and_then(|()| self.align(1.0, now))
            }
            Input::Sound(sound) => {
                let since = *self.silent_since.get_or_insert(now);
                if sound.level > 0.0 {
                    self.silent_since = Some(f64::INFINITY);
                } else if now > since + PATIENCE {
                    self.silent_since = Some(f64::INFINITY);
                    self.news.push("The sound is silent: check the input, and on macOS the permission to use the microphone".into());
                }
                self.pass_on(Command::Sound(sound), now)
            }
            Input::Notice(notice) => Err(Fault::new(notice)),
        };
        self.tell(outcome);
    }

    fn hear_control(&mut self, name: String, channel: u8, value: f64, now: f64) -> Result<()> {
        let before = self.controls.insert(name.clone(), value).unwrap_or(0.0);
        self.pass_on(Command::Signal(name.clone(), value as f32), now)?;
        let mut bindings =
            self.player.piece().map(|piece| piece.settings().bindings.clone()).unwrap_or_default();
        if let Some(target) = self.learning.take_if(|_| value > 0.0) {
            let learned: Binding = format!("{name} -> {target}").parse()?;
            bindings.retain(|old| {
                old.control != name && (&old.target, &old.rest) != (&learned.target, &learned.rest)
            });
            self.news.push(format!("Learned {learned}"));
            let lines =
                bindings.iter().chain([&learned]).map(|it| Value::Text(it.to_string())).collect();
            return self.pass_on(Command::Set("control.midi".into(), Value::List(lines)), now);
        }
        bindings.extend(self.set.iter().flat_map(|set| set.bindings.clone()));
        for binding in bindings
            .iter()
            .filter(|it| it.control == name && it.channel.is_none_or(|it| it == channel))
        {
            let command =
                controls::of_binding(binding, before, value, self.player.piece().map(|it| &**it))?;
            command.into_iter().try_for_each(|command| self.try_to_obey(command, now))?;
        }
        Ok(())
    }

    /// Whether the piece has had its bars or, with nobody there, its seconds.
    fn is_due_to_turn(&self, now: f64) -> bool {
        let (_, first_beat, since) = self.playing;
        let bars = self.set.as_ref().map(|set| &set.programme.bars).filter(|bars| !bars.is_empty());
        let bars = bars.map_or(0.0, |bars| {
            bars[self.playlist.place(&self.playlist.all()).unwrap_or(0) % bars.len()]
        });
        let duration = self.player.piece().and_then(|piece| piece.duration());
        match self.arrangements.unattended {
            Some(_)
                if self.fault(now).is_some()
                    && self.playing.0 != self.playlist.current().preset =>
            {
                true
            }
            _ if bars > 0.0 => self.player.beat(now).0 >= first_beat + 4.0 * bars,
            Some(least) => {
                now >= since + duration.map_or(least, |length| (least / length).ceil() * length)
            }
            None => false,
        }
    }

    /// When the piece came on.
    pub fn began(&self) -> f64 {
        self.playing.2
    }

    /// Does all that is due.
    pub fn advance(&mut self, now: f64) {
        self.set_waiting(now);
        if self.cued.is_none() && self.is_due_to_turn(now) {
            self.obey(Command::Turn(1), now);
            // Counted from the beat on which it was due, so that no lateness gathers.
            self.playing.1 = self.playing.1.floor();
        }
        if let Err(fault) = self.bring_on(now) {
            self.fault = Some((fault, now));
        }
        self.log(&Entry::Mark, now);
    }

    /// Does all that is due, and gives the scene to show.
    pub fn scene(&mut self, now: f64) -> Scene {
        self.advance(now);
        let scene = self.player.scene(now);
        let complaint = self.player.piece().and_then(|piece| piece.take_complaint());
        self.complaint = complaint
            .map(|fault| (fault, now))
            .or(self.complaint.take().filter(|(_, when)| now < when + PATIENCE));
        scene
    }

    /// What is on stage.
    pub fn player(&self) -> &Player {
        &self.player
    }

    /// The presets that can be gone to.
    pub fn playlist(&self) -> &Playlist {
        &self.playlist
    }

    /// The key or action that the next MIDI control will be bound to.
    pub fn learning(&self) -> Option<&str> {
        self.learning.as_deref()
    }

    /// What needs mending.
    pub fn fault(&self, now: f64) -> Option<&Fault> {
        let of_files = self.fault.as_ref().filter(|(_, since)| now >= *since);
        of_files.or(self.complaint.as_ref()).map(|(fault, _)| fault).or(self.player.failure())
    }

    /// The files that the piece was made from.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.reads.paths()
    }
}
