//! A whole show: it hands each command and input to the part that acts on it.

use std::path::PathBuf;

use super::beat::BeatKeeper;
use super::command::{Command, EditCommand, Export, PlayerCommand, TempoCommand};
use super::controls::{Context, Controls};
use super::cueing::Cueing;
use super::pending::PendingSets;
use super::player::Player;
use super::playlist::Playlist;
use super::saving;
use super::take::{LoggedPlayer, Recorder};
use crate::fault::{Fault, Result};
use crate::input::link::{LinkRequest, LinkState};
use crate::input::{Input, Notice};
use crate::piece::{Library, Piece};
use crate::preset::Follow;
use crate::scene::Frame;

/// Seconds for which a formula's complaint stays up.
const COMPLAINT_SECONDS: f64 = 3.0;

/// A controller can repeat a mistake a thousand times a second. Past this many waiting notices,
/// refusals are dropped.
const MOST_REFUSALS: usize = 8;

/// How a performance is run.
#[derive(Default)]
pub struct ShowOptions {
    /// Where it is logged.
    pub take: Option<Recorder>,
    /// With nobody there: each preset plays its loop for at least this many seconds, and broken
    /// ones are passed over.
    pub unattended: Option<f64>,
    /// Where a built-in is saved to.
    pub exports: PathBuf,
}

/// A file that has been asked for.
pub struct ExportOrder {
    /// Its kind.
    pub export: Export,
    /// A piece that opens on what was on stage.
    pub snapshot: Piece,
}

/// A show.
pub struct Performance {
    player: LoggedPlayer,
    cueing: Cueing,
    controls: Controls,
    beat: BeatKeeper,
    pending: PendingSets,
    exports: PathBuf,
    /// What a formula last complained of, and when.
    complaint: Option<(Fault, f64)>,
    notices: Vec<Notice>,
    orders: Vec<ExportOrder>,
}

impl Performance {
    /// Opens the playlist's current preset at `now`. If it is broken, the stage is empty.
    pub fn new(library: Library, playlist: Playlist, options: ShowOptions, now: f64) -> Self {
        let mut player = LoggedPlayer::new(Player::new(library.clone(), now), options.take);
        Self {
            cueing: Cueing::start(library, playlist, options.unattended, &mut player, now),
            player,
            controls: Controls::default(),
            beat: BeatKeeper::default(),
            pending: PendingSets::default(),
            exports: options.exports,
            complaint: None,
            notices: Vec::new(),
            orders: Vec::new(),
        }
    }

    /// Carries out `command`. A refusal becomes a notice.
    pub fn apply(&mut self, command: impl Into<Command>, now: f64) {
        let outcome = match command.into() {
            Command::Player(PlayerCommand::Edit(EditCommand::Set(path, value))) => {
                self.pending.push(path, value);
                Ok(())
            }
            Command::Player(signal @ PlayerCommand::Signal(_)) => self.player.apply(signal, now),
            command => {
                self.apply_pending(now);
                self.dispatch(command, now)
            }
        };
        self.report(outcome);
    }

    fn dispatch(&mut self, command: Command, now: f64) -> Result<()> {
        match command {
            Command::Player(command) => self.player.apply(command, now)?,
            Command::Cue(command) => self.cueing.apply(command, &mut self.player, now)?,
            Command::Beat(command) => {
                let changes = self.beat.apply(command, self.player.transport(), now);
                self.change_tempo(changes, now);
            }
            Command::Learn(target) => self.controls.learn(target),
            Command::Save => {
                let path = saving::save(&self.player, self.cueing.playing(), &self.exports)?;
                self.notices.push(Notice::Passing(format!("Saved {}", path.display())));
                self.cueing.adopt_saved(path, &mut self.player, now)?;
            }
            Command::Export(export) => {
                let snapshot = self.player.snapshot(now);
                let snapshot = snapshot.ok_or_else(|| Fault::new("there is nothing to save"))?;
                self.orders.push(ExportOrder { export, snapshot });
            }
        }
        Ok(())
    }

    fn change_tempo(&mut self, changes: Vec<TempoCommand>, now: f64) {
        for change in changes {
            self.apply(change, now);
        }
    }

    fn apply_pending(&mut self, now: f64) {
        for (path, value) in self.pending.take() {
            let outcome = self.player.apply(EditCommand::Set(path, value), now);
            self.report(outcome);
        }
    }

    fn report(&mut self, outcome: Result<()>) {
        if let Err(fault) = outcome
            && self.notices.len() < MOST_REFUSALS
        {
            self.notices.push(Notice::Passing(fault.message().to_owned()));
        }
    }

    /// Acts on something that came in from outside.
    pub fn handle_input(&mut self, input: Input, now: f64) {
        self.choose_leader(now);
        let transport = self.player.transport();
        let changes = match &input {
            Input::Sound(sound) => self.beat.follow_sound(sound.flux, transport, now),
            Input::Clock(event) => self.beat.follow_clock(*event, transport.aim(now), now),
            _ => Vec::new(),
        };
        self.change_tempo(changes, now);
        let context = Context::new(&self.player, self.cueing.set(), &self.pending, now);
        let commands = match input {
            Input::Osc(address, arguments) => self.controls.osc(&address, &arguments, &context),
            Input::Control(name, channel, value) => {
                self.controls.midi(name, channel, value, &context)
            }
            Input::Sound(sound) => self.controls.sound(sound, now),
            Input::Clock(_) => return,
            Input::Notice(notice) => return self.notices.push(notice),
        };
        self.apply_all(commands, now);
    }

    /// Where the beat comes from: what the set says, or else the piece.
    pub fn follows(&self) -> Follow {
        let of_set = self.cueing.set().map(|set| set.time.follow).filter(|it| *it != Follow::None);
        let of_piece = self.player.piece().map(|piece| piece.settings().time.follow);
        of_set.or(of_piece).unwrap_or(Follow::None)
    }

    fn choose_leader(&mut self, now: f64) {
        self.notices.extend(self.beat.set_leader(self.follows(), now));
    }

    /// Learns by how many `seconds` its time runs ahead of its inputs.
    pub fn set_latency(&mut self, seconds: f64) {
        self.beat.latency = seconds;
    }

    /// Keeps the beat with a Link `session`, unless the performer has a change to ask of it.
    pub fn keep_link(&mut self, session: LinkState, now: f64) -> Option<LinkRequest> {
        self.choose_leader(now);
        let (link, transport) = (self.beat.link()?, self.player.transport());
        let request = link.request(session, transport, now);
        if request.is_none() {
            let changes = link.follow(session, transport, now);
            self.change_tempo(changes, now);
        }
        request
    }

    fn apply_all(&mut self, commands: Vec<Result<Command>>, now: f64) {
        for command in commands {
            match command {
                Ok(command) => self.apply(command, now),
                Err(fault) => self.report(Err(fault)),
            }
        }
        self.notices.extend(self.controls.take_notice());
    }

    /// Loads the piece again if any of its files has changed, and says whether one had.
    pub fn refresh(&mut self, now: f64) -> bool {
        let has_changed = self.cueing.refresh(&mut self.player, now);
        if has_changed {
            self.complaint = None;
        }
        has_changed
    }

    /// Does all that is due.
    pub fn advance(&mut self, now: f64) {
        let context = Context::new(&self.player, self.cueing.set(), &self.pending, now);
        let commands = self.controls.advance(&context);
        self.apply_all(commands, now);
        self.apply_pending(now);
        self.cueing.advance(&mut self.player, now);
        self.choose_leader(now);
        self.notices.extend(self.player.mark(now));
    }

    /// Does all that is due, and gives the frame to show.
    pub fn frame(&mut self, now: f64) -> Frame {
        self.advance(now);
        let frame = self.player.frame(now);
        let began = self.cueing.began();
        self.complaint.take_if(|(_, when)| *when < began || now >= *when + COMPLAINT_SECONDS);
        if let Some(fault) = self.player.piece().and_then(|piece| piece.take_complaint()) {
            self.complaint = Some((fault, now));
        }
        frame
    }

    /// Ends the take.
    pub fn finish(&mut self, now: f64) -> Result<()> {
        self.player.finish(now)
    }

    /// What the performer should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.notices)
    }

    /// The files that have been asked for since the last call.
    pub fn take_orders(&mut self) -> Vec<ExportOrder> {
        std::mem::take(&mut self.orders)
    }

    /// What is on stage.
    pub fn player(&self) -> &Player {
        &self.player
    }

    /// The files that are playing.
    pub fn cueing(&self) -> &Cueing {
        &self.cueing
    }

    /// The controllers.
    pub fn controls(&self) -> &Controls {
        &self.controls
    }

    /// Whether a save would change the preset.
    pub fn is_unsaved(&self) -> bool {
        saving::has_changes(&self.player)
    }

    /// What needs mending.
    pub fn fault(&self, now: f64) -> Option<&Fault> {
        let complaint = self.complaint.as_ref().map(|(fault, _)| fault);
        self.cueing.fault(now).or(complaint).or(self.player.failure())
    }
}
