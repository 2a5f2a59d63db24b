//! One round of votes for each generation that the sketch offers.
//!
//! While a round is open its tallies reach the sketch as signals, which cost no breeding. As it
//! closes they become the herd's votes. Both are commands, so a take replays without the phones.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::ballot::{Ballot, genomes};
use super::deadline::Deadline;
use super::portraits::{Order, Portraits, sitting};
use super::status::AudienceStatus;
use crate::input::audience::{Champion, Countdown, Room, Round};
use crate::input::{Input, Notice};
use crate::preset::Settings;
use crate::show::{HerdCommand, Performance, SignalCommand};
use crate::sketch::herd::GenerationStep;

/// A larger herd is not offered to phones.
const MOST_CANDIDATES: usize = 100;

/// Seconds between the updates of the tallies and the countdown.
const INTERVAL: f64 = 0.1;

struct OpenRound {
    id: u64,
    /// The generation and its look, as they were when it opened.
    step: Arc<GenerationStep>,
    look: Settings,
}

/// Keeps a room and a performance in step.
pub struct Rounds {
    room: Arc<Room>,
    portraits: Portraits,
    /// What the sketch last offered.
    ballot: Option<Ballot>,
    round: Option<OpenRound>,
    opened: u64,
    deadline: Deadline,
    next_update: f64,
    /// As the performance last heard them.
    signals: BTreeMap<String, usize>,
    status: AudienceStatus,
}

impl Rounds {
    /// For the phones of `room`.
    pub fn new(room: Arc<Room>) -> Self {
        let invitation = Arc::clone(room.invitation());
        Self {
            portraits: Portraits::start(Arc::clone(&room)),
            room,
            ballot: None,
            round: None,
            opened: 0,
            deadline: Deadline::default(),
            next_update: 0.0,
            signals: BTreeMap::new(),
            status: AudienceStatus { invitation, phones: 0, voters: None, seconds: None },
        }
    }

    /// What the performer is told.
    pub fn status(&self) -> &AudienceStatus {
        &self.status
    }

    /// Does all that is due. Call it before each frame, so that none shows a generation bred
    /// without its votes.
    pub fn advance(&mut self, performance: &mut Performance, now: f64) {
        let player = performance.player();
        let ballot = player.piece().and_then(|piece| Ballot::open_at(piece, &player.moment(now)));
        match (std::mem::replace(&mut self.ballot, ballot), &self.ballot) {
            (None, None) => {}
            (Some(old), Some(new)) if Arc::ptr_eq(&old.piece, &new.piece) => {
                if old.generation != new.generation {
                    self.turn(Some(old), performance, now);
                }
            }
            (Some(old), Some(new)) => self.follow_edit(&old, &new.clone(), performance, now),
            _ => self.turn(None, performance, now),
        }
        if now >= self.next_update {
            self.next_update = now + INTERVAL;
            self.update(performance, now);
        }
    }

    /// The round goes on in the `new` piece if that has the same monsters.
    fn follow_edit(&mut self, old: &Ballot, new: &Ballot, performance: &mut Performance, now: f64) {
        let is_offered_by = |it: &Ballot| self.round.as_ref().is_some_and(|to| it.offers(&to.step));
        if is_offered_by(new) {
            self.deadline = Deadline::default();
            return;
        }
        // It may have closed in the very frame of the edit.
        let closed = Ballot { generation: old.generation, ..new.clone() };
        let has_closed = new.generation == old.generation + 1 && is_offered_by(&closed);
        self.turn(has_closed.then_some(closed), performance, now);
    }

    /// Ends the round, and opens the next. Its votes go to the `closed` ballot; with none, their
    /// herd has left the stage.
    fn turn(&mut self, closed: Option<Ballot>, performance: &mut Performance, now: f64) {
        let tally = self.room.close_round();
        let mut order = Order::default();
        let mut champion = None;
        if let (Some(round), Some(closed)) = (self.round.take(), closed) {
            for (number, count) in (1..).zip(tally).filter(|(_, count)| *count > 0) {
                let (generation, count) = (closed.generation, count.try_into().unwrap_or(u16::MAX));
                performance.apply(HerdCommand::Votes { generation, number, count }, now);
            }
            if let Some(step) = closed.step() {
                champion = champion_of(round.id, &step);
                order.champion = Some((round.id, sitting(&round.look, &step.champion)));
            }
        }
        self.round = self.open(performance, now);
        self.deadline = Deadline::default();
        let mut announced = None;
        if let (Some(OpenRound { id, step, look }), Some(ballot)) = (&self.round, &self.ballot) {
            let sittings = genomes(step).iter().map(|genome| sitting(look, genome)).collect();
            order.candidates = Some((*id, sittings));
            announced = Some(Round {
                id: *id,
                title: ballot.piece.name().to_owned(),
                generation: step.number,
                candidates: step.members.len(),
            });
        }
        let countdown = self.countdown(performance, now);
        self.room.announce(announced, countdown, champion);
        self.portraits.order(order);
        self.next_update = now;
    }

    fn open(&mut self, performance: &mut Performance, now: f64) -> Option<OpenRound> {
        let ballot = self.ballot.as_ref()?;
        let step = ballot.step()?;
        if step.members.len() > MOST_CANDIDATES {
            let text = format!(
                "Phones are offered at most {MOST_CANDIDATES} monsters; lower evolution.population"
            );
            performance.handle_input(Input::Notice(Notice::Passing(text)), now);
            return None;
        }
        self.opened += 1;
        let look = ballot.piece.settings().clone();
        Some(OpenRound { id: self.opened, step, look })
    }

    fn countdown(&mut self, performance: &Performance, now: f64) -> Countdown {
        match self.round {
            Some(_) => self.deadline.countdown(performance.player(), now),
            None => Countdown::default(),
        }
    }

    fn update(&mut self, performance: &mut Performance, now: f64) {
        let countdown = self.countdown(performance, now);
        self.room.set_countdown(countdown);
        let tally = self.room.tally();
        self.status.phones = self.room.phones();
        self.status.voters = self.round.as_ref().map(|_| tally.iter().sum());
        self.status.seconds = countdown.seconds.map(|seconds| seconds.ceil() as u32);

        let mut signals: BTreeMap<_, _> = self.signals.keys().map(|it| (it.clone(), 0)).collect();
        signals.insert("audience".into(), self.round.is_some().into());
        signals.insert("phones".into(), self.status.phones);
        signals.extend((1..).zip(tally).map(|(number, count)| (format!("tally{number}"), count)));
        for (name, &value) in &signals {
            if self.signals.get(name) != Some(&value) {
                performance.apply(SignalCommand::Signal(name.clone(), value as f32), now);
            }
        }
        self.signals = signals;
    }
}

fn champion_of(round: u64, step: &GenerationStep) -> Option<Champion> {
    // Twins share a genome.
    let twins = (1..).zip(&step.members).filter(|(_, member)| member.genome == step.champion);
    let (number, member) = twins.max_by_key(|(_, member)| member.points)?;
    Some(Champion { round, generation: step.number, number, votes: member.points })
}
