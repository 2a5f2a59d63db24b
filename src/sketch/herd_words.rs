//! The words with which a script looks at its herd.

use rhai::{Dynamic, Engine, Map};

use super::drawing::herd;
use super::dynamic::{from_value, number};
use super::engine::Outcome;
use super::generation_step::{GenerationStep, Member, MemberStep};
use crate::monster::Genome;
use crate::preset::Value;

/// A longer line is thinned, to stay within a script's limits.
const LONGEST_LINE: usize = 10_000;

/// Adds the words to `engine`.
pub fn register(engine: &mut Engine) {
    engine
        .register_type_with_name::<Genome>("genome")
        .register_get("angles", |genome: &mut Genome| from_value(&Value::of_genome(genome)))
        .register_fn("==", |first: Genome, second: Genome| first == second)
        .register_fn("!=", |first: Genome, second: Genome| first != second)
        .register_fn("generation", |asked: Dynamic| -> Outcome<Dynamic> {
            Ok(generation(&*herd()?.generation(number(&asked)? as usize)?))
        })
        .register_fn("ballot", |asked: Dynamic| -> Outcome<()> {
            herd()?.open_ballot(number(&asked)? as usize);
            Ok(())
        })
        .register_fn("lineage", |asked: Dynamic, monster: Dynamic| -> Outcome<Dynamic> {
            let monster = Some(number(&monster)?).filter(|id| *id >= 0.0).map(|id| id as usize);
            let line = herd()?.lineage(number(&asked)? as usize, monster)?;
            let kept = line.len().min(LONGEST_LINE);
            let pick = |at: usize| at * (line.len() - 1) / (kept - 1).max(1);
            Ok((0..kept).map(|at| Dynamic::from(line[pick(at)].clone())).collect())
        });
}

fn map<const COUNT: usize>(fields: [(&str, Dynamic); COUNT]) -> Dynamic {
    Dynamic::from_map(fields.into_iter().map(|(name, value)| (name.into(), value)).collect::<Map>())
}

fn generation(step: &GenerationStep) -> Dynamic {
    map([
        ("number", (step.number as i64).into()),
        ("champion", Dynamic::from(step.champion.clone())),
        ("members", step.members.iter().map(member).collect()),
        ("next", step.next.iter().map(member_step).collect()),
    ])
}

fn member(member: &Member) -> Dynamic {
    map([
        ("genome", Dynamic::from(member.genome.clone())),
        ("points", i64::from(member.points).into()),
        ("survives", member.survives.into()),
    ])
}

fn member_step(step: &MemberStep) -> Dynamic {
    map([
        ("is_child", step.is_child.into()),
        ("from", (step.from as i64).into()),
        ("to", (step.to as i64).into()),
        ("inherited", Dynamic::from(step.inherited.clone())),
        ("born", Dynamic::from(step.born.clone())),
        ("mutated", Dynamic::from(step.mutated.clone())),
        ("migrated", Dynamic::from(step.migrated.clone())),
    ])
}
