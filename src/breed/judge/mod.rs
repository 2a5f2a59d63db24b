//! Who decides which monsters are fit.

mod novelty;
mod structure;
mod taste;

pub use novelty::Novelty;
use rayon::prelude::*;
pub use structure::{Structure, structure};
pub use taste::Taste;

use super::{Features, Herd, Id};
use crate::fault::Result;

/// Something that can tell good monsters from bad.
pub trait Judge: Send {
    /// A score for each member of `herd`, in order; higher is fitter.
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>>;

    /// What selection goes by: points from people first, and scores between equal points.
    fn fitness(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        let squeezed = |(score, &points): (f64, &u32)| f64::from(points) + score.atan() / 4.0;
        Ok(self.scores(herd)?.into_iter().zip(herd.points()).map(squeezed).collect())
    }
}

/// The original's plain scheme: only the points count.
pub struct Votes;

impl Judge for Votes {
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        Ok(vec![0.0; herd.points().len()])
    }
}

/// What makes the judge of this name, if it is one of ours. `auto` is the one for when nobody votes.
pub fn built_in(name: &str) -> Option<fn() -> Box<dyn Judge>> {
    Some(match name.to_lowercase().as_str() {
        "auto" | "structure" => || Box::new(Structure),
        "votes" => || Box::new(Votes),
        "novelty" => || Box::new(Novelty),
        "taste" => || Box::<Taste>::default(),
        _ => return None,
    })
}

/// The names that [`built_in`] knows.
pub const NAMES: [&str; 5] = ["auto", "votes", "structure", "novelty", "taste"];

/// The features of several monsters, measured on all cores.
pub fn measure<'a>(herd: &'a Herd, ids: &[Id]) -> Vec<&'a Features> {
    ids.par_iter().map(|&id| herd.individuals()[id].features()).collect()
}

/// `members`, the fittest first.
pub fn ranked(members: &[Id], fitness: &[f64]) -> Vec<Id> {
    let mut ranked: Vec<(&Id, &f64)> = members.iter().zip(fitness).collect();
    ranked.sort_by(|first, second| second.1.total_cmp(first.1));
    ranked.into_iter().map(|(id, _)| *id).collect()
}

/// The features of random monsters of the usual herd: their mean, and their standard deviation.
/// The last is for each cell of the layout.
#[rustfmt::skip]
const USUAL: [(f64, f64); 14] = [
    (0.12, 0.041), (1.38, 0.105), (0.52, 0.073), (0.15, 0.06), (0.29, 0.045), (0.43, 0.238), (0.07, 0.038),
    (0.53, 0.091), (0.45, 0.034), (0.24, 0.088), (0.5, 0.062), (0.15, 0.121), (0.45, 0.058), (0.12, 0.15),
];

/// All features as one list, each in units of its usual deviation from its usual value.
fn standardised(features: &Features) -> Vec<f64> {
    let values = features.values().into_iter().chain(features.layout);
    let standard = |(at, value): (usize, f64)| {
        let (mean, deviation) = USUAL[at.min(USUAL.len() - 1)];
        (value - mean) / deviation
    };
    values.enumerate().map(standard).collect()
}

fn distance(first: &[f64], second: &[f64]) -> f64 {
    let squares = first.iter().zip(second).map(|(first, second)| (first - second).powi(2));
    (squares.sum::<f64>() / first.len() as f64).sqrt()
}
