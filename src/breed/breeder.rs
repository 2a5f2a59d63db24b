//! A herd with its judge, as the library's users breed it.

use std::path::{Path, PathBuf};

use super::action::{Action, Vote};
use super::file::{HerdFile, journal};
use super::herd::Herd;
use super::judge::{self, BuiltInJudge, ClosureJudge, Judge};
use super::rules::Rules;
use crate::fault::{Fault, Result};
use crate::files::{Destination, write_whole};
use crate::monster::Monster;

/// Breeds a herd of monsters by a genetic algorithm.
///
/// In each generation the fitter half survives, and its children replace the rest. Votes count
/// first, and the judge decides between monsters with equal votes. The same seed, judge and votes
/// always give the same herd.
///
/// ```
/// use fractal_monsters::{Breeder, Monster};
///
/// // The sharper its angles, the fitter.
/// let sharpness = |monster: &Monster| {
///     monster.genome.angles().iter().map(|angle| angle.abs()).sum::<f64>()
/// };
/// let mut breeder = Breeder::new(7)?;
/// breeder.set_judge(sharpness);
/// let founder = breeder.best(1)?.remove(0);
/// for _ in 0..20 {
///     breeder.evolve()?;
/// }
/// assert!(sharpness(&breeder.best(1)?[0]) > sharpness(&founder));
/// # Ok::<(), fractal_monsters::Fault>(())
/// ```
pub struct Breeder {
    store: HerdStore,
    /// None while the settings name a script or a picture, which only a piece can load.
    judge: Option<Box<dyn Judge>>,
}

/// A herd, and where its actions are recorded.
enum HerdStore {
    Memory { herd: Herd, journal: String },
    File(HerdFile),
}

impl Breeder {
    /// The usual herd: 20 random monsters each of 14, 15 and 16 genes, judged by
    /// [structure](BuiltInJudge::Structure).
    pub fn new(seed: u64) -> Result<Self> {
        Self::start(&Rules { seed, ..Rules::default() })
    }

    /// Goes on with a herd file, as `monsters evolve` and [`save`](Self::save) write them, by the
    /// built-in judge that it names. The file is locked against other writers, and **every vote and
    /// generation is appended to it** at once. A save from the web app is left as it is, and
    /// imported into a `.herd` file beside it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let file = HerdFile::open_existing(&HerdFile::home(path.as_ref())?)?;
        let judge = named_judge(file.herd().rules());
        Ok(Self { store: HerdStore::File(file), judge })
    }

    /// Generation 0 under `rules`, in memory.
    pub(crate) fn start(rules: &Rules) -> Result<Self> {
        let store = HerdStore::Memory { herd: Herd::default(), journal: journal::header() };
        let mut breeder = Self { store, judge: named_judge(rules) };
        breeder.apply(breeder.herd().start(rules)?)?;
        Ok(breeder)
    }

    /// Goes on with a file that is open already.
    pub(crate) fn of_file(file: HerdFile, judge: Box<dyn Judge>) -> Self {
        Self { store: HerdStore::File(file), judge: Some(judge) }
    }

    /// The same herd, which cannot evolve until it is given a judge.
    pub(crate) fn without_judge(self) -> Self {
        Self { judge: None, ..self }
    }

    /// Judges by `score` from now on. Higher is fitter, and only the order counts. It is called for
    /// every member, in each [`evolve`](Self::evolve) and [`best`](Self::best); those fail on a NaN.
    /// [`Features`](crate::Features) has measurements to build a score from.
    pub fn set_judge(&mut self, score: impl FnMut(&Monster) -> f64 + Send + 'static) {
        self.judge = Some(Box::new(ClosureJudge(score)));
    }

    /// Judges by one of the library's judges from now on.
    pub fn set_built_in_judge(&mut self, judge: BuiltInJudge) {
        self.judge = Some(judge.factory()());
    }

    /// How many generations have been bred.
    pub fn generation(&self) -> usize {
        self.herd().generation()
    }

    /// The living monsters, the shortest genomes first. Their places hold until the next generation.
    pub fn monsters(&self) -> Vec<&Monster> {
        let herd = self.herd();
        herd.members().into_iter().map(|id| &herd.individuals()[id].monster).collect()
    }

    /// Gives a point, for this generation, to the monster at `place` in [`monsters`](Self::monsters).
    ///
    /// ```
    /// use fractal_monsters::{Breeder, BuiltInJudge};
    ///
    /// let mut breeder = Breeder::new(1)?;
    /// breeder.set_built_in_judge(BuiltInJudge::Votes);
    /// breeder.vote(5)?;
    /// assert_eq!(breeder.best(1)?[0], *breeder.monsters()[5]);
    /// # Ok::<(), fractal_monsters::Fault>(())
    /// ```
    pub fn vote(&mut self, place: usize) -> Result<()> {
        let members = self.herd().members();
        let Some(&winner) = members.get(place) else {
            let count = members.len();
            return Err(Fault::new(format!("a herd of {count} has no monster at place {place}")));
        };
        self.apply(Action::Vote(Vote { winner, loser: None }))
    }

    /// Breeds one generation. On an error the herd stays as it was.
    pub fn evolve(&mut self) -> Result<()> {
        let fitness = self.fitness()?;
        let (action, _) = self.herd().evolve(&fitness);
        self.apply(action)
    }

    /// Up to `count` of the living monsters, the fittest first.
    pub fn best(&mut self, count: usize) -> Result<Vec<Monster>> {
        let fitness = self.fitness()?;
        let herd = self.herd();
        let ranked = judge::ranked(&herd.members(), &fitness).into_iter().take(count);
        Ok(ranked.map(|id| herd.individuals()[id].monster.clone()).collect())
    }

    /// Writes the herd, with its ancestors and votes, to a new file, and returns where. No file is
    /// replaced: if `path` is taken, `-2`, `-3` and so on are added to its name. A judge that was
    /// set here is not saved.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<PathBuf> {
        let destination = Destination::Fresh(path.as_ref().to_owned());
        match &self.store {
            HerdStore::Memory { journal, .. } => write_whole(&destination, journal.as_bytes()),
            HerdStore::File(file) => {
                write_whole(&destination, HerdFile::text(file.path())?.as_bytes())
            }
        }
    }

    /// The herd.
    pub(crate) fn herd(&self) -> &Herd {
        self.store.herd()
    }

    fn fitness(&mut self) -> Result<Vec<f64>> {
        let Some(judge) = &mut self.judge else {
            return Err(Fault::new(
                "this herd's judge is a script or a picture, which is not loaded",
            )
            .fix("call `set_judge` or `set_built_in_judge` first"));
        };
        judge.fitness(self.store.herd())
    }

    fn apply(&mut self, action: Action) -> Result<()> {
        match &mut self.store {
            HerdStore::Memory { herd, journal } => {
                let line = journal::line(&action)?;
                herd.apply(action)?;
                journal.push_str(&line);
                Ok(())
            }
            HerdStore::File(file) => file.apply(action),
        }
    }
}

impl HerdStore {
    fn herd(&self) -> &Herd {
        match self {
            Self::Memory { herd, .. } => herd,
            Self::File(file) => file.herd(),
        }
    }
}

fn named_judge(rules: &Rules) -> Option<Box<dyn Judge>> {
    judge::built_in(&rules.evolution.judge).map(|factory| factory())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_angle(monster: &Monster) -> f64 {
        monster.genome.angles()[0]
    }

    fn bred_by(score: fn(&Monster) -> f64) -> Breeder {
        let mut breeder = Breeder::new(3).unwrap();
        breeder.set_judge(score);
        for _ in 0..4 {
            breeder.evolve().unwrap();
        }
        breeder
    }

    #[test]
    fn only_the_order_of_scores_counts() {
        let huge = bred_by(|monster| 1e30 * (100.0 + first_angle(monster)));
        assert_eq!(huge.monsters(), bred_by(first_angle).monsters());
        assert_ne!(huge.monsters(), bred_by(|monster| -first_angle(monster)).monsters());
    }

    #[test]
    fn a_vote_outranks_any_score() {
        let mut breeder = bred_by(first_angle);
        let worst = breeder.best(usize::MAX).unwrap().pop().unwrap();
        let place = breeder.monsters().iter().position(|monster| **monster == worst).unwrap();
        breeder.vote(place).unwrap();
        assert_eq!(breeder.best(1).unwrap(), [worst]);
        assert!(breeder.vote(60).unwrap_err().message().contains("place 60"));
    }

    #[test]
    fn a_score_of_nan_is_refused_and_breeds_nothing() {
        let mut breeder = Breeder::new(1).unwrap();
        breeder.set_judge(|_| f64::NAN);
        assert!(breeder.evolve().unwrap_err().message().contains("NaN"));
        assert_eq!(breeder.generation(), 0);
    }

    #[test]
    fn a_saved_herd_goes_on_as_the_one_in_memory_does() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.herd");
        assert!(Breeder::open(&path).is_err() && !path.exists());

        let mut in_memory = bred_by(first_angle);
        let mut on_disk = Breeder::open(in_memory.save(&path).unwrap()).unwrap();
        on_disk.set_judge(first_angle);
        for breeder in [&mut in_memory, &mut on_disk] {
            breeder.vote(2).unwrap();
            breeder.evolve().unwrap();
        }
        for breeder in [&in_memory, &on_disk] {
            let copy = breeder.save(&path).unwrap();
            assert_ne!(copy, path);
            assert_eq!(HerdFile::text(&copy).unwrap(), HerdFile::text(&path).unwrap());
        }
    }
}
