//! The herd that a sketch shows. It is bred as far as it is asked for, and remembers every
//! generation, so frames can be drawn in any order.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::generation_step::GenerationStep;
use crate::breed::judge::{self, Judge};
use crate::breed::{Action, Herd, History, Rules, Vote};
use crate::fault::{Fault, Result};
use crate::preset::Settings;

/// Breeding further than this in one go would seem to hang.
const LONGEST_LEAP: usize = 2000;

/// Makes a judge that has seen nothing yet.
pub type JudgeFactory = Arc<dyn Fn() -> Box<dyn Judge> + Send + Sync>;

/// What a preset says of its herd.
#[derive(Clone)]
pub struct HerdOrigin {
    /// How it breeds.
    pub rules: Rules,
    /// The saved herd that it starts from.
    pub start: Option<Arc<Herd>>,
    /// Who judges it.
    pub judge: JudgeFactory,
    /// What was done to it in an earlier show.
    pub history: History,
}

impl HerdOrigin {
    /// For a preset with these `settings`.
    pub fn new(settings: &Settings, start: Option<Arc<Herd>>, judge: JudgeFactory) -> Self {
        let history = settings.history.clone();
        Self { rules: history.in_form(settings.rules()), start, judge, history }
    }
}

/// A piece's herd.
pub struct LiveHerd {
    origin: HerdOrigin,
    state: Mutex<State>,
}

/// What a show can change.
#[derive(Clone)]
struct State {
    history: History,
    /// What is added to the number that a sketch asks for, after a live edit.
    shift: isize,
    /// What follows from the origin and the history, as far as it has been worked out.
    bred: Option<Bred>,
}

#[derive(Clone)]
struct Bred {
    herd: Herd,
    /// Each with the number of actions that it took, so that it can be undone.
    steps: Vec<(Arc<GenerationStep>, usize)>,
}

impl LiveHerd {
    /// A herd that is first bred when it is first asked for, and then `shift` generations on.
    pub fn new(origin: HerdOrigin, shift: isize) -> Self {
        let state = State { history: origin.history.clone(), shift, bred: None };
        Self { origin, state: Mutex::new(state) }
    }

    /// A copy that later votes do not reach.
    pub fn fork(&self) -> Self {
        Self { origin: self.origin.clone(), state: Mutex::new(self.state().clone()) }
    }

    /// What its preset says of it.
    pub fn origin(&self) -> &HerdOrigin {
        &self.origin
    }

    /// All that has been done to it, in this show and before.
    pub fn history(&self) -> History {
        self.state().history.clone()
    }

    /// Whether more has been done to it than its preset says.
    pub fn has_new_history(&self) -> bool {
        self.state().history != self.origin.history
    }

    /// Whether a sketch has ever asked for it.
    pub fn is_in_use(&self) -> bool {
        self.state().bred.is_some()
    }

    /// How far its generations are ahead of those that the sketch asks for.
    pub fn shift(&self) -> isize {
        self.state().shift
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls `look` with the herd bred past generation `asked`, and that generation's step.
    pub fn visit<T>(
        &self,
        asked: usize,
        look: impl FnOnce(&Herd, &Arc<GenerationStep>) -> T,
    ) -> Result<T> {
        let State { history, shift, bred } = &mut *self.state();
        let bred = match bred {
            Some(bred) => bred,
            none => none.insert(Bred::start(&self.origin, history)?),
        };
        let index = asked.saturating_add_signed(*shift);
        if index > bred.steps.len() + LONGEST_LEAP {
            let message = format!("generation {index} is over {LONGEST_LEAP} generations away");
            return Err(Fault::new(message).fix(
                "breed that far with `monsters evolve`, and name its file as `evolution.herd`",
            ));
        }
        if bred.steps.len() <= index {
            // On a thread of its own: a pool's thread that waits takes on other frames, and one of
            // those could ask for this lock.
            let breed = || bred.breed_to(index, &self.origin, history);
            std::thread::scope(|scope| scope.spawn(breed).join())
                .unwrap_or_else(|_| Err(Fault::new("breeding broke down")))?;
        }
        Ok(look(&bred.herd, &bred.steps[index].0))
    }

    /// The herd as it stood when generation `asked` began to take votes.
    pub fn as_of(&self, asked: usize) -> Result<Herd> {
        let fork = self.fork();
        fork.visit(asked, |_, _| ())?;
        let mut state = fork.state();
        let index = asked.saturating_add_signed(state.shift);
        state.forget_from(index);
        state.bred.take().map(|bred| bred.herd).ok_or_else(|| Fault::new("breeding broke down"))
    }

    /// Gives `count` points to the monster at `place` in generation `asked`, which is bred again.
    pub fn add_votes(&self, asked: usize, place: usize, count: u16) {
        let mut state = self.state();
        let index = asked.saturating_add_signed(state.shift);
        for _ in 0..count {
            state.history.vote(index, place);
        }
        state.forget_from(index);
    }

    /// Takes over the herd of `old` as it is at generation `theirs`, which we call `ours`.
    /// With none to take over, or another seed, form or history, generation 0 comes at `ours`.
    pub fn adopt(&self, old: &Self, theirs: Option<usize>, ours: usize) {
        // What is taken over must not depend on which frames happen to have been drawn.
        let theirs = theirs.filter(|&it| self.continues(old) && old.visit(it, |_, _| ()).is_ok());
        let Some(theirs) = theirs else {
            self.state().shift = -(ours as isize);
            return;
        };
        let mut state = old.state().clone();
        let kept = theirs.saturating_add_signed(state.shift);
        let old_settings = &old.origin.rules.evolution;
        if *old_settings != self.origin.rules.evolution {
            state.history.replace_settings(old_settings, kept + 1);
        }
        state.history.take_form_of(&self.origin.history);
        state.forget_from(kept + 1);
        state.shift = kept as isize - ours as isize;
        *self.state() = state;
    }

    /// Whether this is the herd of `old`, whatever its settings.
    fn continues(&self, old: &Self) -> bool {
        let (ours, theirs) = (&self.origin, &old.origin);
        let age = |origin: &HerdOrigin| {
            origin.start.as_ref().map(|herd| (herd.individuals().len(), herd.votes().len()))
        };
        ours.rules.seed == theirs.rules.seed
            && ours.rules.has_same_form(&theirs.rules)
            && age(ours) == age(theirs)
            && [&theirs.history, &old.history()].iter().any(|it| it.has_same_events(&ours.history))
    }
}

impl State {
    fn forget_from(&mut self, index: usize) {
        let Some(Bred { herd, steps }) = &mut self.bred else { return };
        for (_, actions) in steps.split_off(index.min(steps.len())) {
            for _ in 0..actions {
                // Each was applied, so each can be undone.
                let _ = herd.apply(Action::Undo);
            }
        }
    }
}

impl Bred {
    fn start(origin: &HerdOrigin, history: &History) -> Result<Self> {
        let herd = match &origin.start {
            Some(saved) => Herd::clone(saved),
            None => Herd::new(&history.first_rules(&origin.rules))?,
        };
        Ok(Self { herd, steps: Vec::new() })
    }

    fn breed_to(&mut self, index: usize, origin: &HerdOrigin, history: &History) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().build();
        let mut present_judge = (origin.judge)();
        pool.map_err(|error| Fault::new(error.to_string()))?.install(|| {
            for generation in self.steps.len()..=index {
                let rules = history.rules_of(generation, &origin.rules);
                let name = &rules.evolution.judge;
                let is_replaced = *name != origin.rules.evolution.judge;
                let mut earlier_judge =
                    judge::built_in(name).filter(|_| is_replaced).map(|it| it());
                let judge = earlier_judge.as_mut().unwrap_or(&mut present_judge);
                self.breed(&rules, history.votes(generation), &mut **judge)?;
            }
            Ok(())
        })
    }

    fn breed(&mut self, rules: &Rules, places: &[usize], judge: &mut dyn Judge) -> Result<()> {
        let herd = &mut self.herd;
        let mut actions = 1;
        if herd.rules() != rules {
            herd.apply(herd.retune(rules)?)?;
            actions += 1;
        }
        let members = herd.members();
        for &winner in places.iter().filter_map(|&place| members.get(place)) {
            herd.apply(Action::Vote(Vote { winner, loser: None }))?;
            actions += 1;
        }
        let points = herd.points().to_vec();
        let fitness = judge.fitness(herd)?;
        let champion = judge::ranked(&members, &fitness)[0];
        let (action, stages) = herd.evolve(&fitness);
        herd.apply(action)?;
        let step = GenerationStep::new(herd, &members, &points, champion, &stages);
        self.steps.push((Arc::new(step), actions));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monster::Genome;

    fn herd(population: usize, history: History) -> LiveHerd {
        let mut settings = Settings::default();
        settings.evolution.lengths = [3, 3];
        settings.evolution.population = population;
        settings.history = history;
        let judge: JudgeFactory = Arc::new(judge::built_in("votes").unwrap());
        LiveHerd::new(HerdOrigin::new(&settings, None, judge), 0)
    }

    fn members(herd: &LiveHerd, generation: usize) -> Vec<Genome> {
        let genomes = |_: &Herd, step: &Arc<GenerationStep>| {
            step.members.iter().map(|member| member.genome.clone()).collect()
        };
        herd.visit(generation, genomes).unwrap()
    }

    #[test]
    fn a_vote_breeds_the_later_generations_again_but_not_in_a_fork() {
        let live = herd(8, History::default());
        let (second, fourth) = (members(&live, 1), members(&live, 3));
        let fork = live.fork();
        let losers = live.visit(1, |_, step| step.members.clone()).unwrap();
        let loser = losers.iter().position(|member| !member.survives).unwrap();
        live.add_votes(1, loser, 1);
        assert!(live.visit(1, |_, step| step.members[loser].survives).unwrap());
        assert_eq!((members(&live, 1), members(&fork, 3)), (second, fourth.clone()));
        assert_ne!(members(&live, 3), fourth);
    }

    #[test]
    fn its_history_breeds_an_edited_herd_again() {
        let old = herd(4, History::default());
        old.add_votes(1, 2, 1);
        let edited = herd(8, History::default());
        edited.adopt(&old, Some(2), 2);
        edited.add_votes(4, 7, 1);
        assert_eq!(members(&edited, 2), members(&old, 2));
        assert_eq!(members(&edited, 3).len(), 8);
        assert_eq!(members(&herd(8, edited.history()), 6), members(&edited, 6));
    }

    #[test]
    fn a_leap_that_would_seem_to_hang_is_refused() {
        let fault = herd(4, History::default()).visit(LONGEST_LEAP + 1, |_, _| ()).unwrap_err();
        assert!(fault.message().contains("generations away"));
    }
}
