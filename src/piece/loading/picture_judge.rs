//! A judge that is a picture: the fittest monster is the one that looks most like it.

use std::sync::Arc;

use rayon::prelude::*;

use crate::breed::Herd;
use crate::breed::judge::Judge;
use crate::fault::Result;
use crate::find::Silhouette;

/// Scores monsters the way up that the audience sees them.
#[derive(Clone)]
pub struct PictureJudge {
    /// The silhouette.
    pub target: Arc<Silhouette>,
    /// How far the view is turned, in degrees.
    pub rotate: f64,
}

impl Judge for PictureJudge {
    fn scores(&mut self, herd: &Herd) -> Result<Vec<f64>> {
        let monster = |id| herd.rules().monster(herd.genome(id).clone());
        let score = |id| self.target.overlap_as_shown(&monster(id), self.rotate);
        Ok(herd.members().into_par_iter().map(score).collect())
    }
}
