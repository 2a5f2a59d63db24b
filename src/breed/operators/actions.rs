//! What a herd can do. Each method looks at the herd and returns the action that it would take.

use super::offspring::Offspring;
use crate::breed::action::{Action, Cause};
use crate::breed::herd::Herd;
use crate::breed::lineage::{Id, Origin};
use crate::breed::random_stream::RandomStream;
use crate::breed::rules::Rules;
use crate::fault::{Fault, Result};
use crate::monster::Genome;

/// Who stands where after each step of a generation, all populations in one list.
#[derive(Clone, Debug)]
pub struct GenerationPhases {
    /// In families of four: a child, the two parents, the other child.
    pub paired: Vec<Id>,
    /// Mutants in their parents' places.
    pub mutated: Vec<Id>,
    /// Migrants in each other's places.
    pub migrated: Vec<Id>,
}

impl Herd {
    /// Generation 0 under `rules`.
    pub fn new(rules: &Rules) -> Result<Self> {
        let mut herd = Self::default();
        herd.apply(herd.start(rules)?)?;
        Ok(herd)
    }

    fn offspring<'a>(&'a self, rules: &'a Rules, purpose: &str, occasion: usize) -> Offspring<'a> {
        Offspring::new(self, rules, self.random_stream(purpose, occasion))
    }

    /// Begins again with random monsters.
    pub fn start(&self, rules: &Rules) -> Result<Action> {
        rules.evolution.check().map_err(|(_, fault)| fault)?;
        let random = RandomStream::new(rules.seed, "start", [self.individuals().len() as u64, 0]);
        let mut offspring = Offspring::new(self, rules, random);
        let [shortest, longest] = rules.evolution.lengths;
        let populations =
            (shortest..=longest).map(|length| offspring.fill(Vec::new(), length)).collect();
        Ok(offspring.into_action(Cause::Start, populations))
    }

    /// Goes on under other rules. Populations that shrink keep those with the most points, and
    /// those that grow or are new get random monsters.
    pub fn retune(&self, rules: &Rules) -> Result<Action> {
        rules.evolution.check().map_err(|(_, fault)| fault)?;
        if !rules.has_same_form(self.rules()) {
            return Err(Fault::new("a herd keeps the shape, mode and reach that it began with")
                .fix("start again, or use another herd file"));
        }
        let mut offspring = self.offspring(rules, "retune", self.individuals().len());
        let [shortest, longest] = rules.evolution.lengths;
        let mut populations = Vec::new();
        for length in shortest..=longest {
            let mut members = self.members();
            members.retain(|&id| self.genome(id).genes().len() == length);
            if members.len() > rules.evolution.population {
                members.sort_by_key(|&id| std::cmp::Reverse(self.points_of(id)));
                members.truncate(rules.evolution.population);
            }
            populations.push(offspring.fill(members, length));
        }
        Ok(offspring.into_action(Cause::Retune, populations))
    }

    /// One generation, given the fitness of each member in order.
    pub fn evolve(&self, fitness: &[f64]) -> (Action, GenerationPhases) {
        let mut offspring = self.offspring(self.rules(), "evolve", 0);
        let fitness = fitness.chunks(self.rules().evolution.population);
        let mut populations: Vec<Vec<Id>> = self
            .populations()
            .iter()
            .zip(fitness)
            .map(|(ids, fitness)| offspring.breed(ids, fitness))
            .collect();
        let paired = populations.concat();
        for population in &mut populations {
            offspring.mutate(population);
        }
        let mutated = populations.concat();
        if self.rules().evolution.migration {
            offspring.migrate(&mut populations);
        }
        let phases = GenerationPhases { paired, mutated, migrated: populations.concat() };
        (offspring.into_action(Cause::Evolve, populations), phases)
    }

    /// Fills the population of a monster's length with copies of it, which then may mutate.
    pub fn flood(&self, parent: Id) -> Result<Action> {
        let mut offspring = self.offspring(self.rules(), "flood", self.individuals().len());
        let genome = self.genome(parent);
        let mut populations = self.populations().to_vec();
        let same_length =
            |ids: &&mut Vec<Id>| self.genome(ids[0]).genes().len() == genome.genes().len();
        let population = populations.iter_mut().find(same_length);
        let population =
            population.ok_or_else(|| Fault::new("no population has genomes of this length"))?;
        population
            .fill_with(|| offspring.add_birth(genome.genes().to_vec(), Origin::Copy { parent }));
        offspring.mutate(population);
        Ok(offspring.into_action(Cause::Flood, populations))
    }

    /// Gives a member other genes. It keeps its points.
    pub fn edit(&self, parent: Id, genome: &Genome) -> Result<Action> {
        let place = self.place(parent)?;
        let length = self.genome(parent).genes().len();
        if genome.genes().len() != length {
            let given = genome.genes().len();
            return Err(Fault::new(format!("this monster needs {length} genes, not {given}")));
        }
        let mut offspring = self.offspring(self.rules(), "edit", 0);
        let mut populations = self.populations().to_vec();
        let size = self.rules().evolution.population;
        populations[place / size][place % size] =
            offspring.add_birth(genome.genes().to_vec(), Origin::Edited { parent });
        Ok(offspring.into_action(Cause::Edit, populations))
    }
}
