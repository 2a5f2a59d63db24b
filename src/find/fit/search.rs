//! Simulated annealing with successive halving.
//!
//! Many short genomes are tried, as early genes fix the coarse shape. The best are refined
//! continuously, and at each stage the worse half is dropped. A genome that is written twice over
//! is the same monster, so the others grow that way, and gain detail without losing their shape.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::point_masses::{Placement, PointMasses};
use super::silhouette::Silhouette;
use crate::breed::RandomStream;
use crate::monster::{Gene, Genome, Monster, Point, Segment, wrap_angle};

const LONGEST: usize = 32;

/// How many candidates each stage keeps, and how many changes it tries on each, in the first round.
/// Later rounds keep more.
const STAGES: [(usize, usize); 5] = [(24, 80), (12, 200), (6, 400), (3, 800), (1, 2400)];
const FIRST_TRIES: usize = 2000;

/// The monster most like a silhouette that a search found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fitted {
    /// It fills its area evenly.
    pub monster: Monster,
    /// Where its root lies, in pixels from the picture's top left corner.
    pub root: Segment,
    /// Intersection over union with the silhouette, from 0 to 1.
    pub overlap: f64,
    /// How many monsters were compared with it.
    pub evaluations: usize,
}

#[derive(Clone)]
struct FitCandidate {
    angles: Vec<f64>,
    mode: usize,
    placement: Placement,
    overlap: f64,
}

fn monster_of(angles: &[f64], mode: usize) -> Monster {
    Monster {
        mode,
        fill: 1.0,
        ..Monster::new(Genome::recombined(angles.iter().copied().map(Gene::flat)))
    }
}

struct FitSearch<'a> {
    silhouette: &'a Silhouette,
    spent: AtomicUsize,
    goes_on: &'a (dyn Fn(usize) -> bool + Sync),
}

impl FitSearch<'_> {
    fn may_evaluate(&self) -> bool {
        (self.goes_on)(self.spent.load(Relaxed))
    }

    fn evaluate(&self, masses: &PointMasses, placement: Placement) -> f64 {
        self.spent.fetch_add(1, Relaxed);
        self.silhouette.overlap(masses, placement)
    }

    fn random_candidate(&self, mut random: RandomStream) -> FitCandidate {
        let length = 1 + random.below(8);
        let mut angles = Vec::new();
        for _ in 0..length {
            let size = (12 + random.below(67)) as f64;
            angles.push(if random.happens(0.5) { size } else { -size });
        }
        let mode = random.below(4);
        let masses = PointMasses::of(&monster_of(&angles, mode));
        let placement = self.silhouette.along(&masses, 2 * random.below(2));
        FitCandidate { overlap: self.evaluate(&masses, placement), angles, mode, placement }
    }

    /// Anneals `best` for `tries` changes.
    fn refine(
        &self,
        mut best: FitCandidate,
        tries: usize,
        mut random: RandomStream,
    ) -> FitCandidate {
        let mut now = best.clone();
        let mut masses = PointMasses::of(&monster_of(&best.angles, best.mode));
        for done in (0..tries).take_while(|_| self.may_evaluate()) {
            let mut next = now.clone();
            let mut new_masses = None;
            let reach = 0.03_f64.powf(random.fraction());
            let mut jitter = || reach * (2.0 * random.fraction() - 1.0);
            let nudge = Point::new(jitter(), jitter());
            let turn = 70.0 * jitter();
            match random.below(10) {
                0 => next.placement.shift += 0.3 * nudge,
                1 => next.placement.factor *= (0.3 * nudge).exp(),
                _ => {
                    let gene = random.below(next.angles.len());
                    next.angles[gene] =
                        (wrap_angle(next.angles[gene] + turn) * 10.0).round() / 10.0;
                    let changed = PointMasses::of(&monster_of(&next.angles, next.mode));
                    new_masses = Some(changed);
                }
            }
            next.overlap = self.evaluate(new_masses.as_ref().unwrap_or(&masses), next.placement);
            let temperature = 0.012 * (1.0 - done as f64 / tries as f64);
            if next.overlap > now.overlap - temperature * random.fraction() {
                now = next;
                masses = new_masses.unwrap_or(masses);
                if now.overlap > best.overlap {
                    best = now.clone();
                }
            }
        }
        best
    }
}

/// Searches for at most `budget` evaluations, and for as long as `goes_on`, which is told how many
/// have been made. If it always does, the result depends only on the seed and the budget.
pub fn fit(
    silhouette: &Silhouette,
    seed: u64,
    budget: usize,
    goes_on: &(dyn Fn(usize) -> bool + Sync),
) -> Fitted {
    let search = FitSearch { silhouette, spent: AtomicUsize::new(0), goes_on };
    let left = || budget.saturating_sub(search.spent.load(Relaxed));
    let mut best = search.random_candidate(RandomStream::new(seed, "fit", [0, 0]));
    for round in (0..).take_while(|_| left() > 0 && search.may_evaluate()) {
        let random = |stage: usize, at: usize| {
            RandomStream::new(seed, "fit", [8 * round + stage as u64 + 1, at as u64])
        };
        let breadth = 1 << round.min(3);
        let tries = (0..left().min(FIRST_TRIES * breadth))
            .into_par_iter()
            .filter(|_| search.may_evaluate());
        let mut candidates: Vec<FitCandidate> =
            tries.map(|at| search.random_candidate(random(7, at))).collect();
        for (stage, (kept, tries)) in STAGES.into_iter().enumerate() {
            candidates.sort_by(|first, second| second.overlap.total_cmp(&first.overlap));
            candidates.truncate((kept * breadth).max(2));
            let tries = (tries * breadth.min(2)).min(left() / candidates.len().max(1));
            let grow = |(at, mut candidate): (usize, FitCandidate)| {
                if stage > 0 && 2 * candidate.angles.len() <= LONGEST.min(6 << stage) && tries > 0 {
                    candidate.angles.extend_from_within(..);
                }
                search.refine(candidate, tries, random(stage, at))
            };
            candidates = candidates.into_par_iter().enumerate().map(grow).collect();
        }
        for candidate in candidates {
            if candidate.overlap > best.overlap {
                best = candidate;
            }
        }
    }
    let monster = monster_of(&best.angles, best.mode);
    let root = silhouette.root(&PointMasses::of(&monster), best.placement);
    Fitted { monster, root, overlap: best.overlap, evaluations: search.spent.into_inner() }
}
