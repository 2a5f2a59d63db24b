//! Herds saved from the original web app, with `JSON.stringify(localStorage)`.

use std::path::Path;

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::breed::action::{Action, Cause, MemberChange};
use crate::breed::herd::Herd;
use crate::breed::lineage::{Birth, Origin};
use crate::breed::rules::{AngleSet, Rules};
use crate::fault::{Fault, Result};
use crate::monster::Genome;

/// Whether a file that opens with `text` is JSON, as none of ours is.
pub fn recognises(text: &str) -> bool {
    text.trim_start().starts_with(['{', '"', '\''])
}

/// The action that starts a herd with the saved monsters, points and settings.
pub fn start(text: &str, path: &Path) -> Result<Action> {
    read(text).map_err(|fault| {
        (fault.about(format_args!("cannot import {}", path.display())))
            .fix("in the web app's console, run copy(JSON.stringify(localStorage)), and save that")
    })
}

/// The browser stores each value as a string of JSON, and form fields as strings within those.
fn unwrap(value: Value) -> Value {
    match value {
        Value::String(text) => serde_json::from_str(&text).map_or(Value::String(text), unwrap),
        Value::Array(items) => items.into_iter().map(unwrap).collect(),
        other => other,
    }
}

fn field<T: DeserializeOwned>(storage: &Value, name: &str) -> Result<Option<T>> {
    let value = storage.get(format!("fractal.{name}")).cloned().map_or(Value::Null, unwrap);
    serde_json::from_value(value).map_err(|error| Fault::new(format!("`fractal.{name}`: {error}")))
}

fn read(text: &str) -> Result<Action> {
    // A console shows the string in quotes, and people copy those too.
    let json = serde_json::from_str(text.trim().trim_matches('\''));
    let storage = unwrap(json.map_err(|error| Fault::new(error.to_string()))?);
    let by_length: Vec<Option<Vec<Genome>>> = field(&storage, "population")?.unwrap_or_default();
    let fitness: Vec<Option<Vec<Option<u32>>>> = field(&storage, "fitness")?.unwrap_or_default();

    let mut births = Vec::new();
    let mut populations = Vec::new();
    let mut points = Vec::new();
    let mut lengths = Vec::new();
    for (length, genomes) in by_length.into_iter().enumerate() {
        let Some(genomes) = genomes.filter(|genomes| !genomes.is_empty()) else { continue };
        let won = fitness.get(length).cloned().flatten().unwrap_or_default();
        points.extend((0..genomes.len()).map(|at| won.get(at).copied().flatten().unwrap_or(0)));
        populations.push((births.len()..births.len() + genomes.len()).collect::<Vec<_>>());
        births.extend(genomes.into_iter().map(|genome| Birth(genome, Origin::Founder)));
        lengths.push(length);
    }
    let (Some(&shortest), Some(&longest)) = (lengths.first(), lengths.last()) else {
        return Err(Fault::new("it has no `fractal.population`"));
    };

    let mut rules = Rules { mode: field(&storage, "drawmode")?.unwrap_or(0), ..Rules::default() };
    let angles = |suffix: &str, usual: AngleSet| -> Result<AngleSet> {
        Ok(AngleSet {
            min: field(&storage, &format!("min{suffix}"))?.unwrap_or(usual.min),
            max: field(&storage, &format!("max{suffix}"))?.unwrap_or(usual.max),
            step: field(&storage, &format!("step{suffix}"))?.unwrap_or(usual.step),
        })
    };
    let evolution = &mut rules.evolution;
    evolution.new_angles = angles("", evolution.new_angles)?;
    evolution.mutation_angles = angles("m", evolution.mutation_angles)?;
    // `anglemin`, `anglemax` and `PopulationSize` only repeat what the populations show.
    evolution.lengths = [shortest, longest];
    evolution.population = populations[0].len();
    let change =
        MemberChange { cause: Cause::Start, rules: Some(rules), births, populations, points };
    let start = Action::Change(Box::new(change));
    Herd::default().check(&start)?;
    Ok(start)
}
