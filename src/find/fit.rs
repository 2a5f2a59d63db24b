//! Finding the monster that is most like a silhouette.
//!
//! Many short genomes are tried, as early genes fix the coarse shape. The best are refined
//! continuously, and at each stage the worse half is dropped. A genome that is written twice over
//! is the same monster, so the others grow that way, and gain detail without losing their shape.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::target::{Body, Placement, Target};
use crate::breed::Chance;
use crate::monster::{Gene, Genome, Monster, Point, Segment, wrap_angle};

const LONGEST: usize = 32;

/// How many candidates each stage keeps, and how many changes it tries on each, in the first round.
/// Later rounds keep more.
const STAGES: [(usize, usize); 5] = [(24, 80), (12, 200), (6, 400), (3, 800), (1, 2400)];
const FIRST_TRIES: usize = 2000;

/// The best monster that was found.
#[derive(Clone, Debug)]
pub struct Fit {
    /// It fills its area evenly.
    pub monster: Monster,
    /// In the picture's pixels.
    pub root: Segment,
    /// With the silhouette, from 0 to 1.
    pub overlap: f64,
    /// How many monsters were compared with it.
    pub evaluations: usize,
}

#[derive(Clone)]
struct Candidate {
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

struct Search<'a> {
    target: &'a Target,
    spent: AtomicUsize,
    goes_on: &'a (dyn Fn(usize) -> bool + Sync),
}

impl Search<'_> {
    fn may_evaluate(&self) -> bool {
        (self.goes_on)(self.spent.load(Relaxed))
    }

    fn evaluate(&self, body: &Body, placement: Placement) -> f64 {
        self.spent.fetch_add(1, Relaxed);
        self.target.overlap(body, placement)
    }

    fn random(&self, mut chance: Chance) -> Candidate {
        let length = 1 + chance.below(8);
        let angle =
            |_| (12 + chance.below(67)) as f64 * if chance.happens(0.5) { 1.0 } else { -1.0 };
        let angles: Vec<f64> = (0..length).map(angle).collect();
        let mode = chance.below(4);
        let body = Body::of(&monster_of(&angles, mode));
        let placement = self.target.along(&body, 2 * chance.below(2));
        Candidate { overlap: self.evaluate(&body, placement), angles, mode, placement }
    }

    /// Anneals `best` for `tries` changes.
    fn refine(&self, mut best: Candidate, tries: usize, mut chance: Chance) -> Candidate {
        let (mut now, mut body) = (best.clone(), Body::of(&monster_of(&best.angles, best.mode)));
        for done in (0..tries).take_while(|_| self.may_evaluate()) {
            let (mut next, mut new_body) = (now.clone(), None);
            let reach = 0.03_f64.powf(chance.fraction());
            let mut jolt = || reach * (2.0 * chance.fraction() - 1.0);
            let (nudge, turn) = (Point::new(jolt(), jolt()), 70.0 * jolt());
            match chance.below(10) {
                0 => next.placement.shift += 0.3 * nudge,
                1 => next.placement.factor *= (0.3 * nudge).exp(),
                _ => {
                    let gene = chance.below(next.angles.len());
                    next.angles[gene] =
                        (wrap_angle(next.angles[gene] + turn) * 10.0).round() / 10.0;
                    let changed = Body::of(&monster_of(&next.angles, next.mode));
                    new_body = Some(changed);
                }
            }
            next.overlap = self.evaluate(new_body.as_ref().unwrap_or(&body), next.placement);
            if next.overlap
                > now.overlap - 0.012 * (1.0 - done as f64 / tries as f64) * chance.fraction()
            {
                (now, body) = (next, new_body.unwrap_or(body));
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
    target: &Target,
    seed: u64,
    budget: usize,
    goes_on: &(dyn Fn(usize) -> bool + Sync),
) -> Fit {
    let search = Search { target, spent: AtomicUsize::new(0), goes_on };
    let left = || budget.saturating_sub(search.spent.load(Relaxed));
    let mut best = search.random(Chance::new(seed, "fit", [0, 0]));
    for round in (0..).take_while(|_| left() > 0 && search.may_evaluate()) {
        let chance = |stage: usize, at: usize| {
            Chance::new(seed, "fit", [8 * round + stage as u64 + 1, at as u64])
        };
        let breadth = 1 << round.min(3);
        let tries = (0..left().min(FIRST_TRIES * breadth))
            .into_par_iter()
            .filter(|_| search.may_evaluate());
        let mut candidates: Vec<Candidate> = tries.map(|at| search.random(chance(7, at))).collect();
        for (stage, (kept, tries)) in STAGES.into_iter().enumerate() {
            candidates.sort_by(|first, second| second.overlap.total_cmp(&first.overlap));
            candidates.truncate((kept * breadth).max(2));
            let tries = (tries * breadth.min(2)).min(left() / candidates.len().max(1));
            let grow = |(at, mut candidate): (usize, Candidate)| {
                if stage > 0 && 2 * candidate.angles.len() <= LONGEST.min(6 << stage) && tries > 0 {
                    candidate.angles.extend_from_within(..);
                }
                search.refine(candidate, tries, chance(stage, at))
            };
            candidates = candidates.into_par_iter().enumerate().map(grow).collect();
        }
        best = candidates
            .into_iter()
            .fold(best, |best, it| if it.overlap > best.overlap { it } else { best });
    }
    let monster = monster_of(&best.angles, best.mode);
    let root = target.root(&Body::of(&monster), best.placement);
    Fit { monster, root, overlap: best.overlap, evaluations: search.spent.into_inner() }
}
