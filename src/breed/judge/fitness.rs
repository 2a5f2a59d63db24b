//! What a judge is, and how its scores and people's votes make one fitness.

use crate::breed::herd::Herd;
use crate::breed::lineage::Id;
use crate::fault::Result;

/// Something that can tell good monsters from bad.
pub trait Judge: Send {
    /// A score for each member of `herd`, in order; higher is fitter.
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>>;

    /// What selection goes by: points from people first, and scores between equal points.
    fn fitness(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        // The arctangent keeps a score's part within half a point either way.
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

/// `members`, the fittest first.
pub fn ranked(members: &[Id], fitness: &[f64]) -> Vec<Id> {
    let mut ranked: Vec<(&Id, &f64)> = members.iter().zip(fitness).collect();
    ranked.sort_by(|(_, first), (_, second)| second.total_cmp(first));
    ranked.into_iter().map(|(id, _)| *id).collect()
}
