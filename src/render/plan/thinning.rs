//! Fewer giants: deep in a zoom, many pieces of curve that are larger than the picture lie across it.

use std::collections::HashMap;

use super::camera::Camera;
use super::candidate::Candidate;
use crate::monster::{Point, Subtree};

/// Fewer giants than this are left alone.
const FEWEST_GIANTS: usize = 16;

/// No more than this are kept.
const MOST_GIANTS: usize = 192;

/// Thins the candidates that are longer than `span` pixels, and keeps their mass.
pub fn thin(candidates: &mut Vec<Candidate>, camera: &Camera, span: f64) {
    let scale = camera.root.length();
    let is_giant = |candidate: &Candidate| candidate.subtree.length * scale > span;
    if candidates.iter().filter(|candidate| is_giant(candidate)).count() >= FEWEST_GIANTS {
        join_coinciding(candidates, camera, span);
        sample(candidates, is_giant);
    }
}

/// Lattice angles lay equal subtrees on one another. The first takes the mass of the rest.
fn join_coinciding(candidates: &mut Vec<Candidate>, camera: &Camera, span: f64) {
    let scale = camera.root.length();
    let mut first_in_place = HashMap::new();
    for index in 0..candidates.len() {
        let Subtree { pose, length, state, levels, mass, .. } = candidates[index].subtree;
        let (origin, axes) = camera.flatten(&pose);
        let size = (length * scale).min(span);
        let on_grid =
            |point: Point| [point.re, point.im].map(|pixels| (pixels * 1e3 / size).round() as i64);
        let place = (state, levels, on_grid(origin), axes.map(on_grid));
        let first = *first_in_place.entry(place).or_insert(index);
        if first != index {
            candidates[first].subtree.mass += mass;
            candidates[index].subtree.mass = 0.0;
        }
    }
    candidates.retain(|candidate| candidate.subtree.mass > 0.0);
}

/// Priority sampling, which is fair by mass. Each giant's priority is its mass over a number from
/// 0 to 1 that its path fixes, so the sample is the same from frame to frame. Those above a
/// threshold stay, and weigh at least that threshold.
fn sample(candidates: &mut Vec<Candidate>, is_giant: impl Fn(&Candidate) -> bool) {
    let priority =
        |giant: &Candidate| giant.subtree.mass / ((giant.path >> 11) as f64 + 1.0) * 2_f64.powi(53);
    let mut priorities: Vec<f64> =
        candidates.iter().filter(|candidate| is_giant(candidate)).map(priority).collect();
    if priorities.len() <= MOST_GIANTS {
        return;
    }
    let (_, &mut threshold, _) =
        priorities.select_nth_unstable_by(MOST_GIANTS, |a, b| b.total_cmp(a));
    candidates.retain(|candidate| !is_giant(candidate) || priority(candidate) > threshold);
    for giant in candidates.iter_mut().filter(|candidate| is_giant(candidate)) {
        giant.subtree.mass = giant.subtree.mass.max(threshold);
    }
}
