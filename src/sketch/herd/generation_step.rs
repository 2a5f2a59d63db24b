//! How one generation became the next, as a sketch is told it.

use crate::breed::{GenerationPhases, Herd, Id};
use crate::monster::Genome;

/// How one generation became the next.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenerationStep {
    /// The generation's number.
    pub number: usize,
    /// Its members.
    pub members: Vec<Member>,
    /// Its fittest member's genome.
    pub champion: Genome,
    /// That member's number in the herd.
    pub champion_id: usize,
    /// What happens in each place.
    pub next: Vec<MemberStep>,
}

/// One monster of a generation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// Its genome.
    pub genome: Genome,
    /// The votes that it got.
    pub points: u32,
    /// Whether it lives on to be a parent.
    pub survives: bool,
}

/// One place in a herd, through one generation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MemberStep {
    /// Whether a child fills it, rather than a survivor.
    pub is_child: bool,
    /// Where the survivor stood before pairing off; for a child, where its parent stands now.
    pub from: usize,
    /// Where its monster migrates to: the place itself, if it stays.
    pub to: usize,
    /// The genome as the parent had it.
    pub inherited: Genome,
    /// The genome at birth.
    pub born: Genome,
    /// The genome after mutation.
    pub mutated: Genome,
    /// The genome after migration.
    pub migrated: Genome,
}

impl GenerationStep {
    /// The step that `herd` has just taken by these `phases`, from the members `before` with their
    /// `points`.
    pub(super) fn new(
        herd: &Herd,
        before: &[Id],
        points: &[u32],
        champion: Id,
        phases: &GenerationPhases,
    ) -> Self {
        let member = |(&id, &points): (&Id, &u32)| Member {
            genome: herd.genome(id).clone(),
            points,
            survives: phases.paired.contains(&id),
        };
        Self {
            number: herd.generation() - 1,
            members: before.iter().zip(points).map(member).collect(),
            champion: herd.genome(champion).clone(),
            champion_id: champion,
            next: (0..before.len()).map(|at| MemberStep::new(herd, before, phases, at)).collect(),
        }
    }
}

impl MemberStep {
    fn new(herd: &Herd, before: &[Id], phases: &GenerationPhases, place: usize) -> Self {
        let GenerationPhases { paired, mutated, migrated } = phases;
        let stood = before.iter().position(|&id| id == paired[place]);
        // In a family of four, each child stands on the outer side of its first parent.
        let parent = if stood.is_some() { place } else { place ^ 1 };
        let has_moved_here = |&other: &usize| {
            migrated[other] != mutated[other]
                && herd.individuals()[migrated[other]].origin.parents()[0] == mutated[place]
        };
        let to = (0..before.len()).find(has_moved_here).unwrap_or(place);
        let genome = |id: Id| herd.genome(id).clone();
        Self {
            is_child: stood.is_none(),
            from: stood.unwrap_or(parent),
            to,
            inherited: genome(paired[parent]),
            born: genome(paired[place]),
            mutated: genome(mutated[place]),
            migrated: genome(migrated[to]),
        }
    }
}
