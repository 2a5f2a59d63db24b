//! The words with which a script looks at its herd.

use rhai::{Dynamic, FuncRegistration, NativeCallContext as Call};

use super::vocabulary::Vocabulary;
use crate::monster::Genome;
use crate::preset::Value;
use crate::script::dynamic::{Outcome, from_value, map, number};
use crate::script::run::Run;
use crate::sketch::herd::{GenerationStep, HerdHandle, Member, MemberStep};

/// A longer line is thinned, to stay within a script's limits.
const LONGEST_LINE: usize = 10_000;

/// Adds the words.
pub fn register(words: &mut Vocabulary) {
    words.module.set_custom_type::<Genome>("genome");
    let angles = |genome: &mut Genome| from_value(&Value::of_genome(genome));
    FuncRegistration::new_getter("angles").set_into_module(&mut words.module, angles);
    words.add("==", |first: Genome, second: Genome| first == second);
    words.add("!=", |first: Genome, second: Genome| first != second);
    words.add("generation", |call: Call<'_>, asked: Dynamic| -> Outcome<Dynamic> {
        Ok(generation(&*herd(&call)?.generation(number(&asked)? as usize)?))
    });
    words.add("ballot", |call: Call<'_>, asked: Dynamic| -> Outcome<()> {
        herd(&call)?.open_ballot(number(&asked)? as usize);
        Ok(())
    });
    words.add("lineage", lineage);
}

fn herd(call: &Call<'_>) -> Outcome<HerdHandle> {
    Run::of(call).draw(|drawing| Ok(drawing.herd.clone()))
}

/// A `monster` below 0 stands for the champion.
fn lineage(call: Call<'_>, asked: Dynamic, monster: Dynamic) -> Outcome<Dynamic> {
    let monster = number(&monster)?;
    let monster = (monster >= 0.0).then_some(monster as usize);
    let line = herd(&call)?.lineage(number(&asked)? as usize, monster)?;
    let kept = line.len().min(LONGEST_LINE);
    let pick = |at: usize| at * (line.len() - 1) / (kept - 1).max(1);
    Ok((0..kept).map(|at| Dynamic::from(line[pick(at)].clone())).collect())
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
