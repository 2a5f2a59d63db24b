//! Selection, crossover, mutation and migration.

use crate::breed::action::{Action, Cause, MemberChange};
use crate::breed::herd::Herd;
use crate::breed::lineage::{Birth, Id, Origin};
use crate::breed::random_stream::RandomStream;
use crate::breed::rules::Rules;
use crate::monster::{Gene, Genome};

/// The monsters that are being born to a herd.
pub struct Offspring<'a> {
    herd: &'a Herd,
    rules: &'a Rules,
    random: RandomStream,
    births: Vec<Birth>,
}

impl<'a> Offspring<'a> {
    /// None yet.
    pub fn new(herd: &'a Herd, rules: &'a Rules, random: RandomStream) -> Self {
        Self { herd, rules, random, births: Vec::new() }
    }

    /// Adds a monster, and returns the number that it will have.
    pub fn add_birth(&mut self, genes: Vec<Gene>, origin: Origin) -> Id {
        self.births.push(Birth(Genome::recombined(genes), origin));
        self.herd.individuals().len() + self.births.len() - 1
    }

    fn birth(&self, id: Id) -> Option<&Birth> {
        self.births.get(id.checked_sub(self.herd.individuals().len())?)
    }

    fn genes(&self, id: Id) -> Vec<Gene> {
        match self.birth(id) {
            Some(Birth(genome, _)) => genome.genes().to_vec(),
            None => self.herd.genome(id).genes().to_vec(),
        }
    }

    /// Adds random monsters until the population is whole.
    pub fn fill(&mut self, mut members: Vec<Id>, length: usize) -> Vec<Id> {
        let evolution = &self.rules.evolution;
        members.resize_with(evolution.population, || {
            let mut genes: Vec<Gene> = (0..length)
                .map(|_| self.rules.gene(evolution.new_angles, &mut self.random))
                .collect();
            // The mirror image is the same monster.
            genes[0].angle = genes[0].angle.abs();
            self.add_birth(genes, Origin::Founder)
        });
        members
    }

    /// The fitter half, paired at random, and two children for each pair.
    pub fn breed(&mut self, members: &[Id], fitness: &[f64]) -> Vec<Id> {
        let mut ranked: Vec<(Id, f64)> =
            members.iter().copied().zip(fitness.iter().copied()).collect();
        // Shuffled before a stable sort, so that ties fall at random.
        self.random.shuffle(&mut ranked);
        ranked.sort_by(|(_, first), (_, second)| second.total_cmp(first));
        ranked.truncate(members.len() / 2);
        self.random.shuffle(&mut ranked);
        let mut families = Vec::new();
        for &[(first, _), (second, _)] in ranked.as_chunks::<2>().0 {
            let mut one = self.genes(first);
            let mut other = self.genes(second);
            let mut from_second = 0;
            for gene in 0..one.len() {
                if self.random.happens(0.5) {
                    std::mem::swap(&mut one[gene], &mut other[gene]);
                    from_second |= 1 << gene;
                }
            }
            let one = self.add_birth(one, Origin::Child { parents: [first, second], from_second });
            let other =
                self.add_birth(other, Origin::Child { parents: [second, first], from_second });
            families.extend([one, first, second, other]);
        }
        families
    }

    /// Replaces some members by copies with one gene drawn anew.
    pub fn mutate(&mut self, population: &mut [Id]) {
        let evolution = &self.rules.evolution;
        for member in population {
            if self.random.happens(evolution.mutation) {
                let mut genes = self.genes(*member);
                let gene = self.random.below(genes.len());
                genes[gene] = self.rules.gene(evolution.mutation_angles, &mut self.random);
                *member = self.add_birth(genes, Origin::Mutant { parent: *member, gene });
            }
        }
    }

    /// Lets neighbouring populations swap a member, each at most once. A gene passes from the
    /// longer monster to the shorter, so that both fit their new populations.
    pub fn migrate(&mut self, populations: &mut [Vec<Id>]) {
        let mut rest = populations;
        while let [shorter, longer, ..] = rest {
            let trades = self.random.happens(0.5);
            if trades {
                let giver = self.random.below(longer.len());
                let taker = self.random.below(shorter.len());
                let donor = longer[giver];
                let parent = shorter[taker];
                let mut shortened = self.genes(donor);
                let mut lengthened = self.genes(parent);
                let gene = self.random.below(shortened.len());
                lengthened.insert(gene, shortened.remove(gene));
                shorter[taker] = self.add_birth(shortened, Origin::Lost { parent: donor, gene });
                longer[giver] = self.add_birth(lengthened, Origin::Gained { parent, gene, donor });
            }
            rest = &mut rest[if trades { 2 } else { 1 }..];
        }
    }

    /// The action that gives the herd these births and `populations`.
    pub fn into_action(self, cause: Cause, populations: Vec<Vec<Id>>) -> Action {
        let kept_points = |&id: &Id| match self.birth(id) {
            _ if cause == Cause::Evolve => 0,
            Some(&Birth(_, Origin::Edited { parent })) => self.herd.points_of(parent),
            _ => self.herd.points_of(id),
        };
        let mut points: Vec<u32> = populations.iter().flatten().map(kept_points).collect();
        if points.iter().all(|&points| points == 0) {
            points.clear();
        }
        let rules = match cause {
            Cause::Start | Cause::Retune => Some(self.rules.clone()),
            Cause::Evolve | Cause::Flood | Cause::Edit => None,
        };
        Action::Change(Box::new(MemberChange {
            cause,
            rules,
            births: self.births,
            populations,
            points,
        }))
    }
}
