//! A judge that is a function of one monster.

use super::fitness::Judge;
use crate::breed::herd::Herd;
use crate::fault::{Fault, Result};
use crate::monster::Monster;

/// Puts the members in the order of the function's values.
pub struct ClosureJudge<F>(pub F);

impl<F: FnMut(&Monster) -> f64 + Send> Judge for ClosureJudge<F> {
    /// Ranks rather than values, as large values would all be squeezed to one fitness.
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        let Self(score) = self;
        let mut values = Vec::new();
        for id in herd.members() {
            let value = score(&herd.individuals()[id].monster);
            if value.is_nan() {
                return Err(Fault::new(format!("the judge gave NaN for {}", herd.genome(id)))
                    .fix("return a number for every monster"));
            }
            values.push(value);
        }
        let rank = |value: &f64| values.iter().filter(|other| *other < value).count() as f64;
        Ok(values.iter().map(rank).collect())
    }
}
