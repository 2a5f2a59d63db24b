//! The herd that a sketch shows. It is bred as far as it is asked for, and remembers every
//! generation, so frames can be drawn in any order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use crate::breed::judge::{self, Judge};
use crate::breed::{Action, Herd, Id, Rules, Stages, Vote};
use crate::fault::{Fault, Result};
use crate::monster::Genome;

/// Breeding further than this in one go would seem to hang.
const LONGEST_LEAP: usize = 2000;

/// More votes than this in one generation are not counted.
const MOST_VOTES: usize = 20_000;

/// Makes a judge that has seen nothing yet.
pub type Appoint = Arc<dyn Fn() -> Box<dyn Judge> + Send + Sync>;

/// One place in a herd, through one generation.
#[derive(Clone, Debug)]
pub struct Fate {
    /// Whether a child fills it, rather than a survivor.
    pub is_child: bool,
    /// Where the survivor stood before pairing off; for a child, where its parent stands now.
    pub from: usize,
    /// Where its monster migrates to: the place itself, if it stays.
    pub to: usize,
    /// Its genome as the parent had it, at birth, after mutation and after migration.
    pub genomes: [Genome; 4],
}

/// How one generation became the next.
#[derive(Clone, Debug)]
pub struct Story {
    /// The generation's number.
    pub number: usize,
    /// Its members, each with its points and whether it survives.
    pub members: Vec<(Genome, u32, bool)>,
    /// Its fittest member.
    pub champion: (Id, Genome),
    /// What happens in each place.
    pub fates: Vec<Fate>,
}

struct Growth {
    herd: Herd,
    judge: Box<dyn Judge>,
    /// Each with the number of actions that it took, so that it can be undone.
    stories: Vec<(Arc<Story>, usize)>,
    /// What is added to the number that a sketch asks for, after a live edit.
    shift: isize,
    /// The places that have been voted for, by the story that they decide.
    votes: BTreeMap<usize, Vec<usize>>,
}

/// A piece's herd.
pub struct Nursery {
    rules: Rules,
    saved: Option<Herd>,
    appoint: Appoint,
    growth: Mutex<Option<Growth>>,
}

impl Nursery {
    /// A herd that will start from `saved`, or from nothing, when it is first asked for.
    pub fn new(rules: Rules, saved: Option<Herd>, appoint: Appoint) -> Self {
        Self { rules, saved, appoint, growth: Mutex::new(None) }
    }

    /// A judge of its own for whoever breeds by the piece's rules.
    pub fn judge(&self) -> Box<dyn Judge> {
        (self.appoint)()
    }

    fn growth(&self) -> MutexGuard<'_, Option<Growth>> {
        self.growth.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls `look` with the herd bred past generation `asked`, and that generation's story.
    fn visit<T>(&self, asked: usize, look: impl FnOnce(&Herd, &Arc<Story>) -> T) -> Result<T> {
        let mut guard = self.growth();
        let growth = match &mut *guard {
            Some(growth) => growth,
            none => {
                let herd = self.saved.clone().map_or_else(|| Herd::new(&self.rules), Ok)?;
                none.insert(Growth {
                    herd,
                    judge: self.judge(),
                    stories: Vec::new(),
                    shift: 0,
                    votes: BTreeMap::new(),
                })
            }
        };
        let index = asked.saturating_add_signed(growth.shift);
        if index > growth.stories.len() + LONGEST_LEAP {
            return Err(Fault::new(format!(
                "generation {index} is over {LONGEST_LEAP} generations away"
            ))
            .fix("breed that far with `monsters evolve`, and name its file as `evolution.herd`"));
        }
        if growth.stories.len() <= index {
            // On a thread of its own: a pool's thread that waits takes on other frames, and one of
            // those could ask for this lock.
            std::thread::scope(|scope| scope.spawn(|| growth.breed_to(index, &self.rules)).join())
                .unwrap_or_else(|_| Err(Fault::new("breeding broke down")))?;
        }
        Ok(look(&growth.herd, &growth.stories[index].0))
    }

    /// Gives a point to the monster at `place` in generation `asked`, which is then bred again.
    pub fn vote(&self, asked: usize, place: usize) {
        if let Some(growth) = &mut *self.growth() {
            let index = asked.saturating_add_signed(growth.shift);
            let votes = growth.votes.entry(index).or_default();
            votes.extend((votes.len() < MOST_VOTES).then_some(place));
            growth.forget_from(index);
        }
    }

    /// Takes over the herd of `old` as it is at generation `theirs`, which we call `ours`.
    /// With none to take over, or another seed or form, generation 0 comes at `ours`.
    pub fn adopt(&self, old: &Self, theirs: Option<usize>, ours: usize) {
        let age = |nursery: &Self| {
            nursery.saved.as_ref().map(|it| (it.individuals().len(), it.votes().len()))
        };
        let is_same = old.rules.seed == self.rules.seed
            && old.rules.has_same_form(&self.rules)
            && age(old) == age(self);
        // What is taken over must not depend on which frames happen to have been drawn.
        let theirs = theirs.filter(|&theirs| is_same && old.visit(theirs, |_, _| ()).is_ok());
        let (old, mut growth) = (old.growth(), self.growth());
        let Some(growth) = &mut *growth else { return };
        let mut kept = 0;
        if let (Some(old), Some(theirs)) = (&*old, theirs) {
            kept = theirs.saturating_add_signed(old.shift);
            (growth.herd, growth.stories, growth.judge) =
                (old.herd.clone(), old.stories.clone(), self.judge());
            growth.votes.clone_from(&old.votes);
            growth.forget_from(kept + 1);
        }
        growth.shift = kept as isize - ours as isize;
    }
}

impl Growth {
    fn breed_to(&mut self, index: usize, rules: &Rules) -> Result<()> {
        let pool =
            rayon::ThreadPoolBuilder::new().build().map_err(|it| Fault::new(it.to_string()))?;
        pool.install(|| (self.stories.len()..=index).try_for_each(|_| self.breed(rules)))
    }

    fn breed(&mut self, rules: &Rules) -> Result<()> {
        let is_retuned = self.herd.rules() != rules;
        if is_retuned {
            self.herd.apply(self.herd.retune(rules)?)?;
        }
        let (members, places) = (self.herd.members(), self.votes.get(&self.stories.len()));
        let votes: Vec<Vote> = places
            .into_iter()
            .flatten()
            .filter_map(|&at| Some(Vote { winner: *members.get(at)?, loser: None }))
            .collect();
        votes.iter().try_for_each(|&vote| self.herd.apply(Action::Vote(vote)))?;
        let points = self.herd.points().to_vec();
        let (number, fitness) = (self.herd.generation(), self.judge.fitness(&self.herd)?);
        let champion = judge::ranked(&members, &fitness)[0];
        let (action, stages) = self.herd.evolve(&fitness);
        self.herd.apply(action)?;
        let genome = |id: Id| self.herd.genome(id).clone();
        let story = Story {
            number,
            members: members
                .iter()
                .zip(points)
                .map(|(&id, points)| (genome(id), points, stages.paired.contains(&id)))
                .collect(),
            champion: (champion, genome(champion)),
            fates: (0..members.len())
                .map(|place| fate(&self.herd, &members, &stages, place))
                .collect(),
        };
        self.stories.push((Arc::new(story), 1 + usize::from(is_retuned) + votes.len()));
        Ok(())
    }

    fn forget_from(&mut self, index: usize) {
        for (_, actions) in self.stories.split_off(index.min(self.stories.len())) {
            // Each was applied, so each can be undone.
            (0..actions).for_each(|_| drop(self.herd.apply(Action::Undo)));
        }
    }
}

fn fate(herd: &Herd, before: &[Id], stages: &Stages, place: usize) -> Fate {
    let Stages { paired, mutated, migrated } = stages;
    let stood = before.iter().position(|&id| id == paired[place]);
    // In a family of four, each child stands on the outer side of its first parent.
    let parent = if stood.is_some() { place } else { place ^ 1 };
    let has_moved_here = |&other: &usize| {
        migrated[other] != mutated[other]
            && herd.individuals()[migrated[other]].origin.parents()[0] == mutated[place]
    };
    let to = (0..before.len()).find(has_moved_here).unwrap_or(place);
    let genomes = [paired[parent], paired[place], mutated[place], migrated[to]]
        .map(|id| herd.genome(id).clone());
    Fate { is_child: stood.is_none(), from: stood.unwrap_or(parent), to, genomes }
}

/// A sketch's way to its herd during one frame.
#[derive(Clone)]
pub struct Visit {
    nursery: Arc<Nursery>,
    /// The earliest generation that was asked for.
    asked: Arc<AtomicUsize>,
    /// The generation that the sketch says takes votes.
    ballot: Arc<OnceLock<usize>>,
    /// Whether this is only to learn that, so that any generation will do.
    is_probe: bool,
}

impl Visit {
    /// A visit that has asked for nothing yet.
    pub fn new(nursery: &Arc<Nursery>, is_probe: bool) -> Self {
        Self {
            nursery: Arc::clone(nursery),
            asked: Arc::new(usize::MAX.into()),
            ballot: Arc::default(),
            is_probe,
        }
    }

    /// The earliest generation that was asked for.
    pub fn asked(&self) -> Option<usize> {
        Some(self.asked.load(Ordering::Relaxed)).filter(|&asked| asked != usize::MAX)
    }

    /// Says which generation takes votes.
    pub fn open_ballot(&self, generation: usize) {
        self.ballot.get_or_init(|| generation);
    }

    /// That generation, or else the one after those on show.
    pub fn ballot(&self) -> Option<usize> {
        self.ballot.get().copied().or(self.asked().map(|asked| asked + 1))
    }

    fn note(&self, generation: usize) -> usize {
        self.asked.fetch_min(generation, Ordering::Relaxed);
        if self.is_probe { 0 } else { generation }
    }

    /// How this generation becomes the next.
    pub fn story(&self, generation: usize) -> Result<Arc<Story>> {
        self.nursery.visit(self.note(generation), |_, story| Arc::clone(story))
    }

    /// The genomes from the oldest ancestor of a monster, or of this generation's champion, to it.
    pub fn line(&self, generation: usize, monster: Option<Id>) -> Result<Vec<Genome>> {
        self.nursery.visit(self.note(generation), |herd, story| {
            let id = monster.unwrap_or(story.champion.0);
            if id >= herd.individuals().len() {
                return Err(Fault::new(format!("the herd has no monster {id}"))
                    .fix("`monsters breed` shows their numbers"));
            }
            let mut line: Vec<Genome> =
                herd.line(id).into_iter().map(|id| herd.genome(id).clone()).collect();
            line.dedup();
            Ok(line)
        })?
    }
}

impl std::fmt::Debug for Visit {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("Visit")
    }
}
