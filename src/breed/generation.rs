//! The genetic operators. Each looks at a herd and returns the action that it would take.

use super::herd::{Cause, Change};
use super::lineage::Birth;
use super::{Action, Chance, Herd, Id, Origin, Rules};
use crate::fault::{Fault, Result};
use crate::monster::{Gene, Genome};

/// Who stands where after each step of a generation, all populations in one list.
#[derive(Clone, Debug)]
pub struct Stages {
    /// In families of four: a child, the two parents, the other child.
    pub paired: Vec<Id>,
    /// Mutants in their parents' places.
    pub mutated: Vec<Id>,
    /// Migrants in each other's places.
    pub migrated: Vec<Id>,
}

/// The monsters that are being born to a herd.
struct Litter<'a> {
    herd: &'a Herd,
    rules: &'a Rules,
    chance: Chance,
    births: Vec<Birth>,
}

impl Herd {
    fn litter<'a>(&'a self, rules: &'a Rules, purpose: &str, occasion: usize) -> Litter<'a> {
        Litter { herd: self, rules, chance: self.chance(purpose, occasion), births: Vec::new() }
    }

    /// Begins again with random monsters.
    pub fn start(&self, rules: &Rules) -> Result<Action> {
        rules.evolution.check().map_err(|(_, fault)| fault)?;
        let chance = Chance::new(rules.seed, "start", [self.individuals().len() as u64, 0]);
        let mut litter = Litter { herd: self, rules, chance, births: Vec::new() };
        let [shortest, longest] = rules.evolution.lengths;
        let populations =
            (shortest..=longest).map(|length| litter.fill(Vec::new(), length)).collect();
        Ok(litter.into_action(Cause::Start, populations))
    }

    /// Goes on under other rules. Populations that shrink keep those with the most points, and
    /// those that grow or are new get random monsters.
    pub fn retune(&self, rules: &Rules) -> Result<Action> {
        rules.evolution.check().map_err(|(_, fault)| fault)?;
        if !rules.has_same_form(self.rules()) {
            return Err(Fault::new("a herd keeps the shape, mode and reach that it began with")
                .fix("start again, or use another herd file"));
        }
        let mut litter = self.litter(rules, "retune", self.individuals().len());
        let [shortest, longest] = rules.evolution.lengths;
        let populations = (shortest..=longest).map(|length| {
            let mut members = self.members();
            members.retain(|&id| self.genome(id).genes().len() == length);
            if members.len() > rules.evolution.population {
                members.sort_by_key(|&id| std::cmp::Reverse(self.points_of(id)));
                members.truncate(rules.evolution.population);
            }
            litter.fill(members, length)
        });
        let populations = populations.collect();
        Ok(litter.into_action(Cause::Retune, populations))
    }

    /// One generation, given the fitness of each member in order.
    pub fn evolve(&self, fitness: &[f64]) -> (Action, Stages) {
        let mut litter = self.litter(self.rules(), "evolve", 0);
        let fitness = fitness.chunks(self.rules().evolution.population);
        let mut populations: Vec<Vec<Id>> = self
            .populations()
            .iter()
            .zip(fitness)
            .map(|(ids, fitness)| litter.breed(ids, fitness))
            .collect();
        let paired = populations.concat();
        populations.iter_mut().for_each(|population| litter.mutate(population));
        let mutated = populations.concat();
        if self.rules().evolution.migration {
            litter.migrate(&mut populations);
        }
        let stages = Stages { paired, mutated, migrated: populations.concat() };
        (litter.into_action(Cause::Evolve, populations), stages)
    }

    /// Fills the population of a monster's length with copies of it, which then may mutate.
    pub fn flood(&self, parent: Id) -> Result<Action> {
        let mut litter = self.litter(self.rules(), "flood", self.individuals().len());
        let genome = self.genome(parent);
        let mut populations = self.populations().to_vec();
        let same_length =
            |ids: &&mut Vec<Id>| self.genome(ids[0]).genes().len() == genome.genes().len();
        let population = populations.iter_mut().find(same_length);
        let population =
            population.ok_or_else(|| Fault::new("no population has genomes of this length"))?;
        population.fill_with(|| litter.bear(genome.genes().to_vec(), Origin::Copy { parent }));
        litter.mutate(population);
        Ok(litter.into_action(Cause::Flood, populations))
    }

    /// Gives a member other genes. It keeps its points.
    pub fn edit(&self, parent: Id, genome: &Genome) -> Result<Action> {
        let (place, length) = (self.place(parent)?, self.genome(parent).genes().len());
        if genome.genes().len() != length {
            let given = genome.genes().len();
            return Err(Fault::new(format!("this monster needs {length} genes, not {given}")));
        }
        let mut litter = self.litter(self.rules(), "edit", 0);
        let (mut populations, size) =
            (self.populations().to_vec(), self.rules().evolution.population);
        populations[place / size][place % size] =
            litter.bear(genome.genes().to_vec(), Origin::Edited { parent });
        Ok(litter.into_action(Cause::Edit, populations))
    }

    fn points_of(&self, id: Id) -> u32 {
        self.place(id).map_or(0, |place| self.points()[place])
    }
}

impl Litter<'_> {
    fn bear(&mut self, genes: Vec<Gene>, origin: Origin) -> Id {
        self.births.push(Birth(Genome::recombined(genes), origin));
        self.herd.individuals().len() + self.births.len() - 1
    }

    fn birth(&self, id: Id) -> Option<&Birth> {
        self.births.get(id.checked_sub(self.herd.individuals().len())?)
    }

    fn genes(&self, id: Id) -> Vec<Gene> {
        self.birth(id).map_or_else(|| self.herd.genome(id), |birth| &birth.0).genes().to_vec()
    }

    /// Adds random monsters until the population is whole.
    fn fill(&mut self, mut members: Vec<Id>, length: usize) -> Vec<Id> {
        let evolution = &self.rules.evolution;
        members.resize_with(evolution.population, || {
            let mut genes: Vec<Gene> = (0..length)
                .map(|_| self.rules.gene(evolution.new_angles, &mut self.chance))
                .collect();
            // The mirror image is no news.
            genes[0].angle = genes[0].angle.abs();
            self.bear(genes, Origin::Founder)
        });
        members
    }

    /// The fitter half, paired at random, and two children for each pair.
    fn breed(&mut self, members: &[Id], fitness: &[f64]) -> Vec<Id> {
        let mut ranked: Vec<(Id, f64)> =
            members.iter().copied().zip(fitness.iter().copied()).collect();
        // Shuffled before a stable sort, so that ties fall at random.
        self.chance.shuffle(&mut ranked);
        ranked.sort_by(|first, second| second.1.total_cmp(&first.1));
        ranked.truncate(members.len() / 2);
        self.chance.shuffle(&mut ranked);
        let mut families = Vec::new();
        for &[(first, _), (second, _)] in ranked.as_chunks::<2>().0 {
            let (mut one, mut other, mut from_second) = (self.genes(first), self.genes(second), 0);
            for gene in 0..one.len() {
                if self.chance.happens(0.5) {
                    std::mem::swap(&mut one[gene], &mut other[gene]);
                    from_second |= 1 << gene;
                }
            }
            let one = self.bear(one, Origin::Child { parents: [first, second], from_second });
            let other = self.bear(other, Origin::Child { parents: [second, first], from_second });
            families.extend([one, first, second, other]);
        }
        families
    }

    fn mutate(&mut self, population: &mut [Id]) {
        let evolution = &self.rules.evolution;
        for member in population {
            if self.chance.happens(evolution.mutation) {
                let mut genes = self.genes(*member);
                let gene = self.chance.below(genes.len());
                genes[gene] = self.rules.gene(evolution.mutation_angles, &mut self.chance);
                *member = self.bear(genes, Origin::Mutant { parent: *member, gene });
            }
        }
    }

    fn migrate(&mut self, populations: &mut [Vec<Id>]) {
        let mut rest = populations;
        while let [shorter, longer, ..] = rest {
            let trades = self.chance.happens(0.5);
            if trades {
                let (giver, taker) =
                    (self.chance.below(longer.len()), self.chance.below(shorter.len()));
                let (donor, parent) = (longer[giver], shorter[taker]);
                let (mut shortened, mut lengthened) = (self.genes(donor), self.genes(parent));
                let gene = self.chance.below(shortened.len());
                lengthened.insert(gene, shortened.remove(gene));
                shorter[taker] = self.bear(shortened, Origin::Lost { parent: donor, gene });
                longer[giver] = self.bear(lengthened, Origin::Gained { parent, gene, donor });
            }
            rest = &mut rest[if trades { 2 } else { 1 }..];
        }
    }

    fn into_action(self, cause: Cause, populations: Vec<Vec<Id>>) -> Action {
        let kept_points = |&id: &Id| match self.birth(id) {
            _ if cause == Cause::Evolve => 0,
            Some(&Birth(_, Origin::Edited { parent })) => self.herd.points_of(parent),
            _ => self.herd.points_of(id),
        };
        let mut points: Vec<u32> = populations.iter().flatten().map(kept_points).collect();
        if points.iter().all(|&points| points == 0) {
            points.clear();
        }
        let rules = matches!(cause, Cause::Start | Cause::Retune).then(|| self.rules.clone());
        Action::Change(Box::new(Change { cause, rules, births: self.births, populations, points }))
    }
}
