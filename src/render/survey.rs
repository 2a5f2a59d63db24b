//! A monster cut into a few thousand sprigs, each with its colour and its share of the light.
//!
//! The cut goes by the picture's proportions and not its pixels, and is made once for the whole
//! picture. So every band and every resolution agrees on colour and exposure.

use std::collections::HashMap;
use std::sync::Arc;

use super::camera::Camera;
use super::palette::{Gradient, Light, mix_light};
use super::{ColorBy, Size, Style};
use crate::monster::{Bounds, Growth, Point, Twig};

/// Sprigs are at most this fraction of the monster or of the picture, whichever is smaller.
const SPRIG_SIZE: f64 = 1.0 / 30.0;

/// The cut stops at about this many.
const MOST_SPRIGS: usize = 9000;

/// Deep in a zoom, this many pieces of curve that are larger than the picture may lie across it.
const MOST_GIANTS: usize = 192;

/// How far outside the picture, as a fraction of it, mass still counts toward the exposure.
const SURROUND: f64 = 0.12;

/// A subtree that is drawn in one colour.
pub struct Sprig {
    /// The subtree. Its mass is scaled so that it gives density when spread over pixels.
    pub twig: Twig,
    /// Its colour.
    pub color: Light,
}

/// One copy of a monster, ready to be drawn at any resolution.
pub struct Survey {
    /// The monster.
    pub growth: Arc<Growth>,
    /// How it is seen.
    pub camera: Camera,
    /// The parts that show.
    pub sprigs: Vec<Sprig>,
    /// How much this copy counts, among a blur's or a trail's.
    pub weight: f64,
}

#[derive(Clone, Copy)]
struct Part {
    twig: Twig,
    /// The colour taken from its ancestors, and how much is yet to be taken.
    color: Light,
    uncolored: f32,
    /// How much its mass counts, from 0 outside the picture to 1 inside.
    counts: f64,
    is_seen: bool,
    /// A hash of the way to it.
    path: u64,
}

struct Cutter<'a> {
    growth: &'a Growth,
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
    /// The mass that counts.
    mass: f64,
}

impl Survey {
    /// Cuts `growth` as `camera` sees it in a picture of `size`.
    pub fn new(
        growth: Arc<Growth>,
        camera: Camera,
        style: &Style,
        gradient: &Gradient,
        size: Size,
        weight: f64,
    ) -> Self {
        let (scale, side) = (camera.root.length(), (0.8 * size.area() as f64).sqrt());
        let mut cutter = Cutter {
            growth: &growth,
            camera,
            style,
            gradient,
            picture: size.bounds(),
            span: scale.min(side),
            closeness: (scale / side).log2().clamp(0.0, 1.0),
            scale,
            mass: 1.0,
        };
        let sprigs = cutter.cut();
        Self { growth, camera, sprigs, weight }
    }
}

impl Cutter<'_> {
    fn cut(&mut self) -> Vec<Sprig> {
        let (mut parts, mut finer) = (Vec::new(), Vec::new());
        let root = Part {
            twig: self.growth.root(),
            color: [0.0; 3],
            uncolored: 1.0,
            counts: 1.0,
            is_seen: true,
            path: 1,
        };
        self.split(root, f64::INFINITY, &mut parts);
        // Largest first, so that a cut that has to stop early is still an even one.
        for _ in 0..400 {
            self.mass = parts.iter().map(|part| part.twig.mass * part.counts).sum();
            let total: f64 = parts.iter().map(|part| part.twig.work).sum();
            let largest = parts
                .iter()
                .filter(|it| self.wants_splitting(it))
                .map(|it| it.twig.work)
                .fold(0.0, f64::max);
            let expected = parts.len() as f64 + total / largest;
            // A segment that never shrinks would go on until its work could no longer be divided.
            if largest <= (total * 1e-5).max(1e-60) || parts.len() > MOST_SPRIGS {
                break;
            }
            let step = if expected < MOST_SPRIGS as f64 / 16.0 && self.closeness == 0.0 {
                8.0
            } else {
                3.0
            };
            parts.drain(..).for_each(|part| self.split(part, largest / step, &mut finer));
            std::mem::swap(&mut parts, &mut finer);
            self.thin(&mut parts);
        }
        self.finish(&parts)
    }

    fn wants_splitting(&self, part: &Part) -> bool {
        let pixels = part.twig.length * self.scale;
        let is_large = pixels > (self.span * SPRIG_SIZE).max(7.0);
        // A heavy sprig would be a visible step in the gradient along the curve.
        let is_heavy =
            part.twig.mass > self.mass / 400.0 && pixels > (400.0 / self.span).clamp(1.0, 4.0);
        part.is_seen && part.twig.levels != Some(0) && (is_large || is_heavy)
    }

    fn split(&self, mut part: Part, most_work: f64, parts: &mut Vec<Part>) {
        if part.twig.work <= most_work || !self.wants_splitting(&part) {
            return parts.push(part);
        }
        let (twig, own) = (part.twig, self.own_color(&part.twig));
        for (child, order) in self.growth.children(&twig).zip(1..) {
            let near = self.picture.grown(self.span * SURROUND);
            let is_seen =
                self.closeness == 0.0 || near.meets(self.camera.cover(self.growth, &child));
            if child.mass == 0.0 || !is_seen && self.closeness == 1.0 {
                continue;
            }
            part.twig = child;
            let mut child = Part {
                is_seen,
                counts: self.counts(&child),
                path: mix_bits(part.path + order),
                ..part
            };
            if let Some(own) = own {
                // Ancestors near the chosen size share the say, so that colours never switch.
                let relative =
                    child.twig.length * self.scale / (self.span * self.style.color_scale);
                let uncolored = (0.5 + relative.log2() as f32 / 1.5).clamp(0.0, part.uncolored);
                child.color = std::array::from_fn(|at| {
                    part.color[at] + own[at] * (part.uncolored - uncolored)
                });
                child.uncolored = uncolored;
            }
            self.split(child, most_work, parts);
        }
    }

    /// The colour that `twig` gives by its gene or its direction.
    fn own_color(&self, twig: &Twig) -> Option<Light> {
        let position = match self.style.color_by {
            ColorBy::Gene => f64::from(twig.state) / (self.growth.states() - 1).max(1) as f64,
            ColorBy::Direction => self.camera.flatten(&twig.pose).1[0].arg() / std::f64::consts::PI,
            ColorBy::Curve | ColorBy::Density => return None,
        };
        Some(self.gradient.at(position + self.style.color_shift))
    }

    fn counts(&self, twig: &Twig) -> f64 {
        if self.closeness == 0.0 {
            return 1.0;
        }
        let (offset, half) = (
            self.camera.see(self.growth.spot(twig)).0 - self.picture.centre(),
            self.picture.size() / 2.0,
        );
        let outside = (offset.re.abs() - half.re).max(offset.im.abs() - half.im);
        1.0 - self.closeness * (outside / (self.span * SURROUND)).clamp(0.0, 1.0)
    }

    /// Joins giants that coincide, as lattice angles make them do. If there are still too many,
    /// keeps a sample that is fair by mass, and the same from frame to frame.
    fn thin(&self, parts: &mut Vec<Part>) {
        let is_giant = |part: &Part| part.twig.length * self.scale > self.span;
        if parts.iter().filter(|it| is_giant(it)).count() < 16 {
            return;
        }
        let mut first_at = HashMap::new();
        for at in 0..parts.len() {
            let Twig { pose, length, state, levels, mass, .. } = parts[at].twig;
            let (origin, axes) = self.camera.flatten(&pose);
            let grid = |point: Point| {
                [point.re, point.im]
                    .map(|it| (it * 1e3 / (length * self.scale).min(self.span)).round() as i64)
            };
            let first =
                *first_at.entry((state, levels, grid(origin), axes.map(grid))).or_insert(at);
            if first != at {
                parts[first].twig.mass += mass;
                parts[at].twig.mass = 0.0;
            }
        }
        parts.retain(|part| part.twig.mass > 0.0);
        let priority =
            |part: &Part| part.twig.mass / ((part.path >> 11) as f64 + 1.0) * 2_f64.powi(53);
        let mut priorities: Vec<f64> =
            parts.iter().filter(|it| is_giant(it)).map(priority).collect();
        if priorities.len() > MOST_GIANTS {
            let least = *priorities.select_nth_unstable_by(MOST_GIANTS, |a, b| b.total_cmp(a)).1;
            parts.retain(|part| !is_giant(part) || priority(part) > least);
            parts
                .iter_mut()
                .filter(|it| is_giant(it))
                .for_each(|it| it.twig.mass = it.twig.mass.max(least));
        }
    }

    fn finish(&self, parts: &[Part]) -> Vec<Sprig> {
        let total = parts.iter().map(|part| part.twig.mass * part.counts).sum::<f64>().max(1e-290);
        let gain = self.span * self.span / total.powf(self.closeness);
        let tint = self.style.tint.to_linear();
        let mut before = 0.0;
        let sprig = |part: &Part| {
            let share = part.twig.mass * part.counts / total;
            before += share;
            let color = match self.own_color(&part.twig) {
                Some(own) => std::array::from_fn(|at| part.color[at] + own[at] * part.uncolored),
                None => self.gradient.at(before - share / 2.0 + self.style.color_shift),
            };
            let light = self.camera.light(self.camera.see(self.growth.spot(&part.twig)).1);
            let twig = Twig { mass: part.twig.mass * gain * light, ..part.twig };
            let color = mix_light(color, tint, self.style.tint_amount as f32);
            self.picture
                .grown(self.span * 0.07)
                .meets(self.camera.cover(self.growth, &twig))
                .then_some(Sprig { twig, color })
        };
        parts.iter().filter_map(sprig).collect()
    }
}

/// SplitMix64's finaliser, with its lowest bits cleared so that adding to it cannot overflow.
pub fn mix_bits(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (bits ^ bits >> 31) & !0xff
}
