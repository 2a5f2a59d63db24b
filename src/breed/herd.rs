//! A herd is the sum of its actions. Each action holds its outcome, so replaying needs no
//! randomness and no judge, and gives the same herd in every release.

use super::action::{Action, Cause, MemberChange, Vote};
use super::lineage::{Birth, Id, Individual, Mark, Origin};
use super::random_stream::RandomStream;
use super::rules::{MAX_LENGTH, Rules};
use crate::fault::{Fault, Result};
use crate::monster::Genome;

/// What a [`MemberChange`] replaces.
#[derive(Clone, Debug, Default)]
struct HerdSnapshot {
    /// What brought it about; none before the first start.
    cause: Option<Cause>,
    rules: Rules,
    starts: u64,
    generation: usize,
    populations: Vec<Vec<Id>>,
    points: Vec<u32>,
    /// How many monsters had been born, and votes cast, when this state began.
    born: usize,
    voted: usize,
}

/// The living monsters, all their ancestors, and every vote. It is empty until it is started.
#[derive(Clone, Debug, Default)]
pub struct Herd {
    now: HerdSnapshot,
    earlier: Vec<HerdSnapshot>,
    individuals: Vec<Individual>,
    votes: Vec<Vote>,
}

impl Herd {
    /// How it breeds.
    pub fn rules(&self) -> &Rules {
        &self.now.rules
    }

    /// Generations since it was last started.
    pub fn generation(&self) -> usize {
        self.now.generation
    }

    /// The living, by genome length from the shortest.
    pub fn populations(&self) -> &[Vec<Id>] {
        &self.now.populations
    }

    /// The living, in one list.
    pub fn members(&self) -> Vec<Id> {
        self.now.populations.concat()
    }

    /// The points that the members have won in this generation.
    pub fn points(&self) -> &[u32] {
        &self.now.points
    }

    /// The points that one monster has won in this generation; 0 if it is not alive.
    pub(super) fn points_of(&self, id: Id) -> u32 {
        self.place(id).map_or(0, |place| self.points()[place])
    }

    /// Every vote that stands, of all generations.
    pub fn votes(&self) -> &[Vote] {
        &self.votes
    }

    /// Every monster, living or not, by its number.
    pub fn individuals(&self) -> &[Individual] {
        &self.individuals
    }

    /// A monster's genome.
    pub fn genome(&self, id: Id) -> &Genome {
        &self.individuals[id].monster.genome
    }

    /// Where each of a monster's genes came from.
    pub fn marks(&self, id: Id) -> Vec<Mark> {
        let individual = &self.individuals[id];
        individual.marks(self.genome(individual.origin.parents().first().copied().unwrap_or(id)))
    }

    /// The line from a monster's oldest ancestor down to it, through whichever parent gave more.
    pub fn line(&self, id: Id) -> Vec<Id> {
        let main_parent = |&id: &Id| match self.individuals[id].origin {
            Origin::Child { parents, from_second } => {
                let gave_more =
                    2 * from_second.count_ones() as usize > self.genome(id).genes().len();
                Some(parents[usize::from(gave_more)])
            }
            ref origin => origin.parents().first().copied(),
        };
        let mut line: Vec<Id> = std::iter::successors(Some(id), main_parent).collect();
        line.reverse();
        line
    }

    /// The members of the generation in which a vote was cast.
    pub fn members_at_vote(&self, vote: usize) -> Vec<Id> {
        let later = self.earlier.partition_point(|state| state.voted <= vote);
        let is_now = self.now.voted <= vote || later == 0;
        let state = if is_now { &self.now } else { &self.earlier[later - 1] };
        state.populations.concat()
    }

    /// Whether there is an action to take back. The first start is not one.
    pub fn can_undo(&self) -> bool {
        self.votes.len() > self.now.voted || self.earlier.len() > 1
    }

    /// The random stream for one `purpose` in the herd as it is now.
    pub fn random_stream(&self, purpose: &str, occasion: usize) -> RandomStream {
        let age = self.now.starts << 32 | self.now.generation as u64;
        RandomStream::new(self.rules().seed, purpose, [age, occasion as u64])
    }

    /// The plain duel: two different monsters of one random population.
    pub fn random_duel(&self, random: &mut RandomStream) -> [Id; 2] {
        let population = &self.populations()[random.below(self.populations().len())];
        random.two_below(population.len()).map(|at| population[at])
    }

    /// A living monster's place among the members.
    pub fn place(&self, id: Id) -> Result<usize> {
        (self.now.populations.iter().flatten().position(|&member| member == id))
            .ok_or_else(|| Fault::new(format!("monster {id} is not in the herd now")))
    }

    /// The actions that make this herd from nothing, without those that were undone.
    pub fn actions(&self) -> Vec<Action> {
        let states: Vec<&HerdSnapshot> = self.earlier.iter().chain([&self.now]).collect();
        let mut actions = Vec::new();
        for (at, pair) in states.windows(2).enumerate() {
            let next_voted = states.get(at + 2).map_or(self.votes.len(), |next| next.voted);
            let votes = &self.votes[pair[1].voted..next_voted];
            actions.push(Action::Change(Box::new(self.change_between(pair[0], pair[1], votes))));
            actions.extend(votes.iter().copied().map(Action::Vote));
        }
        actions
    }

    /// The change that led to `after`, whose points include the `votes` that were then cast.
    fn change_between(
        &self,
        before: &HerdSnapshot,
        after: &HerdSnapshot,
        votes: &[Vote],
    ) -> MemberChange {
        let members = after.populations.concat();
        let mut points = after.points.clone();
        for place in votes.iter().filter_map(|it| members.iter().position(|&id| id == it.winner)) {
            points[place] = points[place].saturating_sub(1);
        }
        if points.iter().all(|&it| it == 0) {
            points.clear();
        }
        let birth = |it: &Individual| Birth(it.monster.genome.clone(), it.origin.clone());
        let has_new_rules = after.cause == Some(Cause::Start) || after.rules != before.rules;
        MemberChange {
            cause: after.cause.unwrap_or(Cause::Start),
            rules: has_new_rules.then(|| after.rules.clone()),
            births: self.individuals[before.born..after.born].iter().map(birth).collect(),
            populations: after.populations.clone(),
            points,
        }
    }

    /// Why `action` cannot be applied, if it cannot.
    pub fn check(&self, action: &Action) -> Result<()> {
        match action {
            Action::Vote(vote) => {
                self.place(vote.winner)?;
                if let Some(loser) = vote.loser {
                    self.place(loser)?;
                }
                Ok(())
            }
            Action::Undo if self.can_undo() => Ok(()),
            Action::Undo => Err(Fault::new("there is nothing to undo")),
            Action::Change(change) => self.check_change(change),
        }
    }

    fn check_change(&self, change: &MemberChange) -> Result<()> {
        let rules = change.rules.as_ref().unwrap_or(self.rules());
        rules.evolution.check().map_err(|(_, fault)| fault)?;
        let known = self.individuals.len();
        let length = |id: Id| match id.checked_sub(known) {
            Some(new) => change.births.get(new).map(|Birth(genome, _)| genome.genes().len()),
            None => Some(self.genome(id).genes().len()),
        };
        let [shortest, longest] = rules.evolution.lengths;
        let is_whole = |(members, genes): (&Vec<Id>, usize)| {
            members.len() == rules.evolution.population
                && members.iter().all(|&id| length(id) == Some(genes))
        };
        let is_born_well = |(Birth(genome, origin), id): (&Birth, Id)| {
            genome.genes().len() <= MAX_LENGTH && origin.parents().iter().all(|&parent| parent < id)
        };
        let is_sound = change.populations.len() == longest + 1 - shortest
            && change.populations.iter().zip(shortest..).all(is_whole)
            && change.births.iter().zip(known..).all(is_born_well)
            && [0, change.populations.concat().len()].contains(&change.points.len())
            && (0.0..=4.0).contains(&rules.reach);
        if is_sound {
            Ok(())
        } else {
            Err(Fault::new("the monsters do not fit the herd's settings"))
        }
    }

    /// Applies `action`, or leaves the herd as it is.
    pub fn apply(&mut self, action: Action) -> Result<()> {
        self.check(&action)?;
        match action {
            Action::Vote(vote) => {
                self.add_points(vote.winner, 1)?;
                self.votes.push(vote);
            }
            Action::Change(change) => self.apply_change(*change),
            Action::Undo if self.votes.len() > self.now.voted => {
                self.add_points(self.votes[self.votes.len() - 1].winner, -1)?;
                self.votes.pop();
            }
            Action::Undo => {
                self.now = self.earlier.pop().unwrap_or_default();
                self.individuals.truncate(self.now.born);
            }
        }
        Ok(())
    }

    fn add_points(&mut self, id: Id, points: i32) -> Result<()> {
        let place = self.place(id)?;
        self.now.points[place] = self.now.points[place].saturating_add_signed(points);
        Ok(())
    }

    fn apply_change(&mut self, change: MemberChange) {
        let MemberChange { cause, rules, births, populations, mut points } = change;
        let rules = rules.unwrap_or_else(|| self.rules().clone());
        let generation = match cause {
            Cause::Start => 0,
            Cause::Evolve => self.generation() + 1,
            Cause::Retune | Cause::Flood | Cause::Edit => self.generation(),
        };
        for Birth(genome, origin) in births {
            self.individuals.push(Individual::new(rules.monster(genome), origin, generation));
        }
        points.resize(populations.iter().map(Vec::len).sum(), 0);
        let starts = self.now.starts + u64::from(cause == Cause::Start);
        let born = self.individuals.len();
        let voted = self.votes.len();
        let cause = Some(cause);
        let state =
            HerdSnapshot { cause, rules, starts, generation, populations, points, born, voted };
        self.earlier.push(std::mem::replace(&mut self.now, state));
    }
}
