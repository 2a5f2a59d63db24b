//! Cutting a monster into a few thousand parts, each with its colour and its share of the light.
//! The cut goes by the picture's proportions, and hardly by its pixels.

use super::camera::Camera;
use super::candidate::Candidate;
use super::hash::mix_bits;
use super::parts::{Cut, Part};
use super::thinning::thin;
use crate::monster::{Bounds, MassTree, Subtree};
use crate::scene::{ColorBy, Gradient, LinearRgb, Size, Style, mix_linear};

/// Parts are at most this fraction of the monster or of the picture, whichever is smaller.
const PART_SIZE: f64 = 1.0 / 30.0;

/// The cut stops at about this many.
const MOST_PARTS: usize = 9000;

/// How far outside the picture, as a fraction of it, mass still counts toward the exposure.
const SURROUND: f64 = 0.12;

/// How large a monster whose root has this `length` is in a picture of `size`: the root, or about
/// the picture's side if that is less.
pub fn span_of(length: f64, size: Size) -> f64 {
    length.min((0.8 * size.area() as f64).sqrt())
}

/// Cuts one copy of a monster.
pub struct Cutter<'a> {
    tree: &'a MassTree,
    camera: Camera,
    style: &'a Style,
    gradient: &'a Gradient,
    picture: Bounds,
    /// The monster's size in pixels, or the picture's if that is less.
    span: f64,
    /// From 0 while the monster fits the picture, to 1 once it is twice as large.
    closeness: f64,
    /// The length of a root of 1, in pixels.
    scale: f64,
    /// The mass that counts toward the exposure.
    present_mass: f64,
    /// How long a part may be, in pixels.
    largest_part: f64,
    /// No part has more of the mass than one of this many.
    color_steps: f64,
    /// The subtrees that have been split, if they are wanted.
    ancestors: Option<Vec<Subtree>>,
}

impl<'a> Cutter<'a> {
    /// For `tree` as `camera` sees it in a picture of `size`, with this `share` of full strength.
    pub fn new(
        tree: &'a MassTree,
        camera: Camera,
        style: &'a Style,
        gradient: &'a Gradient,
        size: Size,
        share: f64,
    ) -> Self {
        let scale = camera.root.length();
        let side = span_of(f64::MAX, size);
        let span = span_of(scale, size);
        let closeness = (scale / side).log2().clamp(0.0, 1.0);
        // Elsewhere a part's size decides its colour, its exposure or its light.
        let is_plain = matches!(style.color_by, ColorBy::Curve | ColorBy::Density)
            && closeness == 0.0
            && tree.is_flat();
        // A faint ghost does with fewer parts.
        let coarseness = share.powf(-0.25).min(3.0);
        let largest_part =
            if is_plain { (2.0 * span * PART_SIZE).max(24.0) } else { (span * PART_SIZE).max(7.0) };
        Self {
            tree,
            camera,
            style,
            gradient,
            picture: size.bounds(),
            span,
            closeness,
            scale,
            present_mass: 1.0,
            ancestors: None,
            largest_part: largest_part * coarseness,
            color_steps: span.clamp(120.0, 400.0) / (coarseness * coarseness),
        }
    }

    /// Whether a turned or mirrored copy would be cut and coloured alike.
    pub fn is_the_same_for_each_copy(&self) -> bool {
        self.closeness == 0.0 && self.style.color_by != ColorBy::Direction
    }

    /// The parts, in drawing order. Of a monster that is larger than the picture, only those that show.
    pub fn cut(mut self, keeps_ancestors: bool) -> Cut {
        self.ancestors = keeps_ancestors.then(Vec::new);
        let candidates = self.refine();
        Cut { parts: self.finish(&candidates), ancestors: self.ancestors.unwrap_or_default() }
    }

    /// Splits in rounds, largest first, so that a cut that has to stop early is still an even one.
    fn refine(&mut self) -> Vec<Candidate> {
        let mut candidates = vec![Candidate::root(self.tree.root())];
        let mut finer = Vec::new();
        for _ in 0..400 {
            self.present_mass = candidates.iter().map(Candidate::present_mass).sum();
            let total: f64 = candidates.iter().map(|candidate| candidate.subtree.work).sum();
            let largest = candidates
                .iter()
                .filter(|candidate| self.wants_splitting(candidate))
                .map(|candidate| candidate.subtree.work)
                .fold(0.0, f64::max);
            // A segment that never shrinks would go on until its work could no longer be divided.
            if largest <= (total * 1e-5).max(1e-60) || candidates.len() > MOST_PARTS {
                break;
            }
            let expected = candidates.len() as f64 + total / largest;
            let has_far_to_go = expected < MOST_PARTS as f64 / 16.0 && self.closeness == 0.0;
            let most_work = largest / if has_far_to_go { 8.0 } else { 3.0 };
            for candidate in candidates.drain(..) {
                self.split(candidate, most_work, &mut finer);
            }
            std::mem::swap(&mut candidates, &mut finer);
            thin(&mut candidates, &self.camera, self.span);
        }
        candidates
    }

    fn wants_splitting(&self, candidate: &Candidate) -> bool {
        let subtree = &candidate.subtree;
        let pixels = subtree.length * self.scale;
        // A heavy part would be a visible step in the gradient along the curve.
        let is_heavy = self.color_steps * subtree.mass > self.present_mass
            && pixels > (400.0 / self.span).clamp(1.0, 4.0);
        let is_large = pixels > self.largest_part;
        candidate.is_seen && !subtree.is_leaf() && (is_large || is_heavy)
    }

    /// Adds to `finer` the descendants of `parent` that have at most `most_work`, or are fine enough.
    fn split(&mut self, parent: Candidate, most_work: f64, finer: &mut Vec<Candidate>) {
        if parent.subtree.work <= most_work || !self.wants_splitting(&parent) {
            finer.push(parent);
            return;
        }
        if let Some(ancestors) = &mut self.ancestors {
            ancestors.push(parent.subtree);
        }
        let parent_color = self.own_color(&parent.subtree);
        let near = self.picture.grown(self.span * SURROUND);
        for (subtree, order) in self.tree.children(&parent.subtree).zip(1..) {
            let is_seen =
                self.closeness == 0.0 || near.meets(self.camera.cover(self.tree, &subtree));
            if subtree.mass == 0.0 || !is_seen && self.closeness == 1.0 {
                continue;
            }
            let presence = self.presence(&subtree);
            let path = mix_bits(parent.path + order);
            let mut child = Candidate { subtree, is_seen, presence, path, ..parent };
            if let Some(color) = parent_color {
                // Ancestors near the chosen size share the say, so that colours never switch.
                let relative = subtree.length * self.scale / (self.span * self.style.color_scale);
                child.uncolored = (0.5 + relative.log2() as f32 / 1.5).clamp(0.0, parent.uncolored);
                child.color = parent.color_with(color, parent.uncolored - child.uncolored);
            }
            self.split(child, most_work, finer);
        }
    }

    /// The colour that `subtree` gives by its gene or its direction.
    fn own_color(&self, subtree: &Subtree) -> Option<LinearRgb> {
        let position = match self.style.color_by {
            ColorBy::Gene => f64::from(subtree.state) / (self.tree.states() - 1).max(1) as f64,
            ColorBy::Direction => {
                let (_, [along, ..]) = self.camera.flatten(&subtree.pose);
                along.arg() / std::f64::consts::PI
            }
            ColorBy::Curve | ColorBy::Density => return None,
        };
        Some(self.gradient.at(position + self.style.color_shift))
    }

    fn presence(&self, subtree: &Subtree) -> f64 {
        if self.closeness == 0.0 {
            return 1.0;
        }
        let offset = self.camera.project(self.tree.spot(subtree)).pixel - self.picture.centre();
        let half = self.picture.size() / 2.0;
        let outside = (offset.re.abs() - half.re).max(offset.im.abs() - half.im);
        1.0 - self.closeness * (outside / (self.span * SURROUND)).clamp(0.0, 1.0)
    }

    /// Colours and exposes the candidates that show.
    fn finish(&self, candidates: &[Candidate]) -> Vec<Part> {
        let total = candidates.iter().map(Candidate::present_mass).sum::<f64>().max(1e-290);
        let gain = self.span * self.span / total.powf(self.closeness);
        let tint = self.style.tint.to_linear();
        let near = self.picture.grown(self.span * 0.07);
        let mut parts = Vec::with_capacity(candidates.len());
        let mut along_curve = 0.0;
        for candidate in candidates {
            let share = candidate.present_mass() / total;
            along_curve += share;
            let mut subtree = candidate.subtree;
            if self.closeness > 0.0 && !near.meets(self.camera.cover(self.tree, &subtree)) {
                continue;
            }
            let color = match self.own_color(&subtree) {
                Some(own) => candidate.color_with(own, candidate.uncolored),
                None => self.gradient.at(along_curve - share / 2.0 + self.style.color_shift),
            };
            let color = mix_linear(color, tint, self.style.tint_amount as f32);
            let nearness = self.camera.project(self.tree.spot(&subtree)).nearness;
            subtree.mass = subtree.mass * gain * self.camera.light(nearness);
            parts.push(Part { subtree, color });
        }
        parts
    }
}
