//! A judge that is a script: its value is the score of the monster whose features it is given.

use std::sync::Arc;

use rhai::Scope;

use super::compiled::Script;
use super::dynamic::{from_value, number};
use super::run::Run;
use crate::breed::judge::{Judge, measure, structure};
use crate::breed::{FEATURE_NAMES, Features, Herd};
use crate::fault::{Fault, Result};
use crate::monster::{Genome, Monster};
use crate::preset::Value;

/// A compiled judge.
#[derive(Clone)]
pub struct ScriptJudge(Arc<Script>);

impl ScriptJudge {
    /// Tries `script` on one monster, so that a fault shows before any breeding.
    pub fn new(script: Script) -> Result<Self> {
        let judge = Self(Arc::new(script));
        let dragon = Monster::default();
        judge.score(&dragon.genome, &Features::of(&dragon), 0)?;
        Ok(judge)
    }

    fn score(&self, genome: &Genome, features: &Features, seed: u64) -> Result<f64> {
        let mut scope = Scope::new();
        for (name, value) in FEATURE_NAMES.into_iter().zip(features.values()) {
            scope.push_constant(name, value);
        }
        scope.push_constant("structure", structure(features));
        scope.push_constant("angles", from_value(&Value::of_genome(genome)));
        let value = self.0.evaluate(Arc::new(Run::timeless(seed)), &mut scope)?;
        number(&value).ok().filter(|score| score.is_finite()).ok_or_else(|| {
            Fault::new(format!("the judge gives `{value}` for the monster {genome}"))
                .about(&self.0.source().name)
                .fix("end the script with a number, such as `coverage * (1 - solidity)`")
        })
    }
}

impl Judge for ScriptJudge {
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        let members = herd.members();
        let features = measure(herd, &members);
        let score = |(&id, features)| self.score(herd.genome(id), features, herd.rules().seed);
        members.iter().zip(features).map(score).collect()
    }
}
