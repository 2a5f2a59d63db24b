//! The judge that rewards visible structure.

use super::feature_space::{distance, measure, standardised};
use super::fitness::Judge;
use crate::breed::features::Features;
use crate::breed::herd::Herd;
use crate::fault::Result;

/// Monsters nearer to each other than this, in standardised features, look like one.
const LIKENESS: f64 = 1.0;

/// Rewards monsters that are large, whole and intricate, and marks down one that looks like a
/// better one, so that the herd stays varied.
pub struct Structure;

/// From 0, for specks, threads and blobs, to 1.
pub fn structure(features: &Features) -> f64 {
    // Never quite 0, so that even among poor monsters the better ones win.
    let rises = |value: f64, from: f64, to: f64| {
        let along = 4.0 * (value - from) / (to - from) - 2.0;
        0.5 + 0.5 * along / (1.0 + along * along).sqrt()
    };
    let is_large = rises(features.coverage, 0.06, 0.3);
    let is_whole = rises(features.unity, 0.3, 1.0) * rises(features.dust, 0.45, 0.05);
    let is_even = rises(features.evenness, 0.35, 0.75);
    let is_intricate =
        rises(features.solidity, 0.7, 0.35).powi(2) * (0.4 + 0.6 * rises(features.holes, 0.0, 0.2));
    is_large * is_whole * is_even * is_intricate * rises(features.roundness, 0.25, 0.7)
}

impl Judge for Structure {
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        let features = measure(herd, &herd.members());
        let merits: Vec<f64> = features.iter().map(|features| structure(features)).collect();
        let looks: Vec<Vec<f64>> = features.iter().map(|features| standardised(features)).collect();
        let score = |member: usize| {
            // Of two with equal merit, the later counts as better.
            let is_better = |&other: &usize| (merits[other], other) > (merits[member], member);
            let nearest = (0..merits.len())
                .filter(is_better)
                .map(|other| distance(&looks[member], &looks[other]))
                .fold(LIKENESS, f64::min);
            merits[member] * (0.1 + 0.9 * nearest / LIKENESS)
        };
        Ok((0..merits.len()).map(score).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monster::Monster;

    #[test]
    fn specks_threads_and_blobs_are_rejected() {
        let merit = |angles: &str| structure(&Features::of(&Monster::new(angles.parse().unwrap())));
        let monsters = ["45", "45, 45, -45, 45, 45", "60, -60, 30, 60"];
        let worst = monsters.map(merit).into_iter().fold(1.0, f64::min);
        for reject in ["0", "89", "85, -88, 3", "2, -2", "45, -45"] {
            assert!(merit(reject) < worst / 2.0, "{reject}: {} against {worst}", merit(reject));
        }
    }
}
