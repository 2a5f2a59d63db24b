//! Which file is playing: reading presets, reloading them, and bringing them on in time.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command::{CueCommand, HoldCommand, TempoCommand, ViewCommand};
use super::player::{Entrance, Player};
use super::playlist::Playlist;
use super::take::LoggedPlayer;
use crate::fault::{Fault, Result};
use crate::piece::{Library, Piece, Reads, Request, is_picture};
use crate::preset::{Follow, Settings, Wait};

/// Editors leave a file empty, missing or locked for a moment as they save. A fault is shown only
/// once it has lasted this many seconds.
const GRACE: f64 = 0.2;

/// A cue that is up to this many beats late is still on the beat.
const LATENESS: f64 = 0.1;

/// The piece that is on.
struct Playing {
    path: PathBuf,
    /// The beat and the time at which it came on.
    first_beat: f64,
    since: f64,
}

/// A piece that is waiting for its beat.
struct Cued {
    piece: Piece,
    entrance: Entrance,
    beat: f64,
}

/// The files of a show.
pub struct Cueing {
    library: Library,
    playlist: Playlist,
    /// With nobody there, the least seconds that each preset plays.
    unattended: Option<f64>,
    reads: Reads,
    /// The set that is being played.
    set: Option<Arc<Piece>>,
    playing: Playing,
    cued: Option<Cued>,
    /// What is wrong with the files, and from when it is to be shown.
    fault: Option<(Fault, f64)>,
}

impl Cueing {
    /// Puts the playlist's current preset on `player`. If it is broken, the stage stays empty.
    pub fn start(
        library: Library,
        playlist: Playlist,
        unattended: Option<f64>,
        player: &mut LoggedPlayer,
        now: f64,
    ) -> Self {
        let mut cueing = Self {
            library,
            playlist,
            unattended,
            reads: Reads::default(),
            set: None,
            playing: Playing { path: PathBuf::new(), first_beat: 0.0, since: now },
            cued: None,
            fault: None,
        };
        cueing.open(false, player, now);
        cueing
    }

    /// Carries out `command`.
    pub fn apply(
        &mut self,
        command: CueCommand,
        player: &mut LoggedPlayer,
        now: f64,
    ) -> Result<()> {
        match command {
            CueCommand::Turn(steps) => self.playlist.step(steps),
            CueCommand::Go(name) => self.playlist.go_to(&name)?,
            CueCommand::Open(path) => self.playlist.visit(path),
        }
        self.open(false, player, now);
        Ok(())
    }

    /// Loads the piece again if any of its files has changed, and says whether one had.
    pub fn refresh(&mut self, player: &mut LoggedPlayer, now: f64) -> bool {
        let is_stale = self.reads.are_stale();
        if is_stale {
            self.open(true, player, now);
        }
        is_stale
    }

    /// Moves on if the piece has had its time, and brings on what is waiting for its beat.
    pub fn advance(&mut self, player: &mut LoggedPlayer, now: f64) {
        if self.cued.is_none() && self.is_due_to_turn(player, now) {
            self.playlist.step(1);
            self.open(false, player, now);
            // Counted from the beat on which it was due, so that no lateness gathers.
            self.playing.first_beat = self.playing.first_beat.floor();
        }
        if let Err(fault) = self.bring_on(player, now) {
            self.fault = Some((fault, now));
        }
    }

    /// Plays on from `path`, to which the piece has just been saved. It takes the piece's place in
    /// the playlist, and holds what the mouse and the flags did.
    pub fn adopt_saved(
        &mut self,
        path: PathBuf,
        player: &mut LoggedPlayer,
        now: f64,
    ) -> Result<()> {
        self.playlist.substitute(&self.playing.path, path.clone());
        self.playing.path = path;
        let piece = if self.is_playing_current() {
            self.cued = None;
            self.fault = None;
            self.read(player, now)?
        } else {
            self.library.open(&Request::new(&self.playing.path))?
        };
        player.load(piece, Entrance::Edit, now)?;
        player.apply(ViewCommand::ResetView, now)
    }

    fn is_playing_current(&self) -> bool {
        self.playing.path == self.playlist.current().preset
    }

    /// Reads the current preset and cues it. A fault leaves the last good piece playing.
    fn open(&mut self, is_reload: bool, player: &mut LoggedPlayer, now: f64) {
        let outcome = self.read(player, now).and_then(|piece| {
            let is_edit = is_reload && self.is_playing_current();
            self.cued = Some(self.cue(piece, is_edit, player, now));
            self.fault = None;
            self.bring_on(player, now)
        });
        if let Err(fault) = outcome {
            let shown_from = if is_reload { now + GRACE } else { now };
            let shown_from = self.fault.as_ref().map_or(shown_from, |(_, since)| *since);
            self.fault = Some((fault, shown_from));
        }
    }

    /// Reads the set, if one was asked for, and then the current preset.
    fn read(&mut self, player: &mut LoggedPlayer, now: f64) -> Result<Piece> {
        self.reads = Reads::default();
        let asked = self.playlist.asked();
        if self.set.is_some() || self.playlist.current() == asked {
            let piece = self.library.open_noting(&asked.clone().for_show(), &mut self.reads)?;
            let settings = piece.settings();
            self.playlist.follow(&settings.programme.presets);
            if self.playlist.current() == asked {
                return Ok(piece);
            }
            let bpm = settings.time.bpm;
            let old = self.set.replace(Arc::new(piece));
            if old.is_none_or(|old| old.settings().time.bpm != bpm) {
                player.apply(TempoCommand::Tempo(bpm), now)?;
            }
        }
        self.library.open_noting(&self.playlist.current().for_show(), &mut self.reads)
    }

    fn cue(&self, mut piece: Piece, is_edit: bool, player: &Player, now: f64) -> Cued {
        if let Some(set) = self.set.as_ref().filter(|it| it.settings().effects.transition.is_some())
        {
            piece = piece.brought_on_by(set);
        }
        let own = piece.settings();
        let settings = self.set().unwrap_or(own);
        let entrance = match is_edit {
            true => Entrance::Edit,
            false => Entrance::Cue(settings.programme.transition, settings.programme.seconds),
        };
        let wait = match own.time.wait {
            _ if player.transport().is_paused() || player.piece().is_none() => Wait::Now,
            wait @ (Wait::Beat | Wait::Bar) if is_edit => wait,
            _ => settings.time.wait,
        };
        let beat = player.transport().beat(now);
        let beat = match wait {
            Wait::Now => beat,
            Wait::Beat => (beat - LATENESS).ceil(),
            Wait::Bar => 4.0 * ((beat - LATENESS) / 4.0).ceil(),
        };
        Cued { piece, entrance, beat }
    }

    /// Puts the cued piece on, if its beat has come.
    fn bring_on(&mut self, player: &mut LoggedPlayer, now: f64) -> Result<()> {
        let cued = self.cued.take_if(|cued| cued.beat <= player.transport().beat(now));
        let Some(Cued { piece, entrance, beat }) = cued else { return Ok(()) };
        let follow = piece.settings().time.follow;
        let keeps_leader = follow != Follow::None
            && player.piece().is_some_and(|old| old.settings().time.follow == follow);
        let gives_tempo =
            self.set.is_none() && !keeps_leader && piece.preset().given().contains_key("time.bpm");
        let bpm = piece.settings().time.bpm;
        let is_judged = piece.settings().picture_file.is_some();
        player.load(piece, entrance, now)?;
        if entrance == Entrance::Edit {
            return Ok(());
        }
        self.playing =
            Playing { path: self.playlist.current().preset, first_beat: beat, since: now };
        if gives_tempo {
            player.apply(TempoCommand::Tempo(bpm), now)?;
        }
        if is_picture(&self.playing.path) && !is_judged {
            player.apply(HoldCommand::Recall, now)?;
            self.playing.first_beat = player.transport().beat(now);
        }
        Ok(())
    }

    /// Whether the piece has had its bars or, with nobody there, its seconds.
    fn is_due_to_turn(&self, player: &Player, now: f64) -> bool {
        let is_stuck = self.fault(now).is_some() && !self.is_playing_current();
        if self.unattended.is_some() && is_stuck {
            return true;
        }
        let bars = self.set().map_or(&[][..], |set| &set.programme.bars);
        if let Some(&bars) = bars.get(self.playlist.place_in_set() % bars.len().max(1))
            && bars > 0.0
        {
            return player.transport().beat(now) >= self.playing.first_beat + 4.0 * bars;
        }
        let Some(least) = self.unattended else { return false };
        let duration = player.piece().and_then(|piece| piece.duration());
        now >= self.playing.since
            + duration.map_or(least, |length| (least / length).ceil() * length)
    }

    /// The presets that can be gone to.
    pub fn playlist(&self) -> &Playlist {
        &self.playlist
    }

    /// The settings of the set that is being played.
    pub fn set(&self) -> Option<&Settings> {
        self.set.as_deref().map(Piece::settings)
    }

    /// The file or the built-in that is on.
    pub fn playing(&self) -> &Path {
        &self.playing.path
    }

    /// When it came on.
    pub fn began(&self) -> f64 {
        self.playing.since
    }

    /// What is wrong with the files.
    pub fn fault(&self, now: f64) -> Option<&Fault> {
        self.fault.as_ref().filter(|(_, since)| now >= *since).map(|(fault, _)| fault)
    }

    /// The files that the piece was made from.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.reads.paths()
    }
}
