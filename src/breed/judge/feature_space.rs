//! Monsters as points in a space of their features.

use rayon::prelude::*;

use crate::breed::features::Features;
use crate::breed::herd::Herd;
use crate::breed::lineage::Id;

/// The features of several monsters, measured on all cores.
pub fn measure<'a>(herd: &'a Herd, ids: &[Id]) -> Vec<&'a Features> {
    ids.par_iter().map(|&id| herd.individuals()[id].features()).collect()
}

/// The features of random monsters of the usual herd: their mean, and their standard deviation.
/// The last is for each cell of the layout.
#[rustfmt::skip]
const USUAL: [(f64, f64); 14] = [
    (0.12, 0.041), (1.38, 0.105), (0.52, 0.073), (0.15, 0.06), (0.29, 0.045), (0.43, 0.238), (0.07, 0.038),
    (0.53, 0.091), (0.45, 0.034), (0.24, 0.088), (0.5, 0.062), (0.15, 0.121), (0.45, 0.058), (0.12, 0.15),
];

/// All features as one list, each in units of its usual deviation from its usual value.
pub fn standardised(features: &Features) -> Vec<f64> {
    let values = features.values().into_iter().chain(features.layout);
    let standard = |(at, value): (usize, f64)| {
        let (mean, deviation) = USUAL[at.min(USUAL.len() - 1)];
        (value - mean) / deviation
    };
    values.enumerate().map(standard).collect()
}

/// The root of the mean squared difference of two such lists.
pub fn distance(first: &[f64], second: &[f64]) -> f64 {
    let squares = first.iter().zip(second).map(|(first, second)| (first - second).powi(2));
    (squares.sum::<f64>() / first.len() as f64).sqrt()
}
