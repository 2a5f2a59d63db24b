//! The judge that rewards what has not been seen.

use super::feature_space::{distance, measure, standardised};
use super::fitness::Judge;
use crate::breed::herd::Herd;
use crate::fault::Result;

/// The past is remembered by a sample of at most this many, spread evenly over it.
const MEMORY: usize = 256;
const NEIGHBOURS: usize = 5;

/// Rewards distance from the nearest monsters, living or remembered.
pub struct Novelty;

impl Judge for Novelty {
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        let members = herd.members();
        let born = herd.individuals().len();
        // A power of two, so that the sample mostly keeps monsters that are already measured.
        let remembered = (0..born).step_by(born.div_ceil(MEMORY).next_power_of_two());
        let all: Vec<_> =
            members.iter().copied().chain(remembered.filter(|id| !members.contains(id))).collect();
        let features = measure(herd, &all);
        let looks: Vec<Vec<f64>> = features.iter().map(|features| standardised(features)).collect();
        let score = |at: usize| {
            let mut distances: Vec<f64> =
                looks.iter().map(|other| distance(&looks[at], other)).collect();
            distances.sort_by(f64::total_cmp);
            // Specks are the easiest way to be different.
            let is_visible = (features[at].coverage / 0.08).min(1.0).powi(2);
            is_visible * distances.iter().skip(1).take(NEIGHBOURS).sum::<f64>()
        };
        Ok((0..members.len()).map(score).collect())
    }
}
