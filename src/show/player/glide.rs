//! Easing from the frame on screen into the frames of a changed piece.

use crate::monster::Genome;
use crate::scene::{Effect, Frame, FrameLayer};
use crate::sketch::motion::ease;

/// Cues in quick succession would otherwise pile up chains.
const MOST_FADING_EFFECTS: usize = 16;

/// A change on its way.
pub struct Glide {
    from: Frame,
    /// For each layer, how far its genes were from their new values when the change came. The gap
    /// is closed while the new values move on, so a sweep never stops or doubles back.
    gaps: Vec<Genome>,
    start: f64,
    seconds: f64,
}

impl Glide {
    /// Starts at `now`, when `shown` is on screen and the changed piece gives `target`.
    pub fn new(mut shown: Frame, target: &Frame, now: f64, seconds: f64) -> Self {
        let gaps = (target.layers.iter().zip(&shown.layers))
            .map(|(target, shown)| target.monster.genome.turn_to(&shown.monster.genome))
            .collect();
        // Edits in quick succession would otherwise pile up what is fading.
        shown.layers.truncate(Frame::MAX_LAYERS.min(2 * target.layers.len() + 64));
        for layer in &mut shown.layers {
            layer.view.focus = Some(layer.view.focus.unwrap_or_else(|| layer.outline()));
        }
        Self { from: shown, gaps, start: now, seconds }
    }

    /// Whether the change has arrived.
    pub fn is_over(&self, now: f64) -> bool {
        now >= self.start + self.seconds
    }

    /// Pulls `frame`, of the changed piece, back toward the old one.
    pub fn apply(&self, frame: &mut Frame, now: f64) {
        if self.is_over(now) {
            return;
        }
        let old = 1.0 - ease((now - self.start) / self.seconds);
        // What has no counterpart, or one that is drawn another way, fades instead.
        let mut fading = Frame {
            layers: self.from.layers.iter().skip(frame.layers.len()).cloned().collect(),
            ..self.from.clone()
        };
        for newcomer in frame.layers.iter_mut().skip(self.gaps.len()) {
            newcomer.style.opacity *= 1.0 - old;
        }
        for ((layer, from), gap) in frame.layers.iter_mut().zip(&self.from.layers).zip(&self.gaps) {
            let colors = layer.palette_on(frame.background);
            let old_colors = from.palette_on(self.from.background);
            if let ([ink], [old_ink]) = (colors.stops(), old_colors.stops()) {
                layer.style.color = Some(ink.mix(*old_ink, old as f32));
            } else {
                layer.style.color = None;
                layer.style.palette = Some(colors.mix(&old_colors, old as f32));
            }
            let is_alike = is_drawn_alike(layer, from);
            pull_view(layer, from, old);
            let pull = |value: &mut f64, from: f64| *value += (from - *value) * old;
            pull(&mut layer.monster.reach, from.monster.reach);
            pull(&mut layer.monster.fill, from.monster.fill);
            pull(&mut layer.style.exposure, from.style.exposure);
            pull(&mut layer.style.bloom, from.style.bloom);
            pull(&mut layer.style.opacity, from.style.opacity);
            pull(&mut layer.style.line_width, from.style.line_width);
            pull(&mut layer.extras.sheets, from.extras.sheets);
            let (light, old_light) = (&mut layer.extras.light, from.extras.light);
            pull_angle(&mut light.direction, old_light.direction, old);
            pull(&mut light.height, old_light.height);
            pull(&mut light.shadow, old_light.shadow);
            pull(&mut light.ambient, old_light.ambient);
            for monster in
                layer.ghosts.iter_mut().map(|ghost| &mut ghost.monster).chain([&mut layer.monster])
            {
                monster.genome = monster.genome.turned(gap, old);
            }
            if !is_alike {
                let mut twin = FrameLayer { ghosts: Vec::new(), ..from.clone() };
                twin.monster.genome = layer.monster.genome.clone();
                twin.view.focus = layer.view.focus;
                fading.layers.push(twin);
                layer.style.opacity *= 1.0 - old;
            }
        }
        let passed = now - self.start;
        pull_effects(&mut frame.effects.grounds, &self.from.effects.grounds, old as f32, passed);
        pull_effects(&mut frame.effects.chain, &self.from.effects.chain, old as f32, passed);
        blend_in(frame, fading, old);
    }
}

/// Pulls `effects` back toward what they were `passed` seconds ago. One that is new is mixed in,
/// and one that has gone is mixed out.
fn pull_effects(effects: &mut Vec<Effect>, from: &[Effect], old: f32, passed: f64) {
    for effect in effects.iter_mut() {
        let Some(before) = from.iter().find(|before| before.is_same_as(effect)) else {
            effect.mix *= 1.0 - old;
            continue;
        };
        effect.mix += (before.mix - effect.mix) * old;
        for (input, value) in effect.shader.header.inputs.iter().zip(&mut effect.values) {
            let mut inputs = before.shader.header.inputs.iter().zip(&before.values);
            if let Some((_, before)) =
                inputs.find(|(it, _)| it.name == input.name && it.can_glide())
            {
                for (number, before) in value.iter_mut().zip(before) {
                    *number += (before - *number) * old;
                }
            }
        }
    }
    for (place, before) in from.iter().enumerate().take(MOST_FADING_EFFECTS) {
        if before.mix * old > 0.004 && !effects.iter().any(|effect| effect.is_same_as(before)) {
            let leaving =
                Effect { mix: before.mix * old, time: before.time + passed, ..before.clone() };
            effects.insert(place.min(effects.len()), leaving);
        }
    }
}

/// Whether every difference between the two is a matter of degree.
fn is_drawn_alike(first: &FrameLayer, second: &FrameLayer) -> bool {
    let kind = |FrameLayer { monster, view, style, extras, .. }: &FrameLayer| {
        let form = (monster.shape, monster.mode, monster.depth.is_some());
        (
            form,
            view.symmetry,
            view.mirror,
            view.is_fitted(),
            view.center,
            (style.look, extras.lit, extras.fit),
            style.draw,
            style.color_by,
        )
    };
    kind(first) == kind(second)
}

/// Adds `share` of the monsters and the ground of `old`. They go last, so that the new monsters
/// keep their places for a glide that may follow.
pub fn blend_in(frame: &mut Frame, mut old: Frame, share: f64) {
    for layer in &mut old.layers {
        layer.style.opacity *= share;
    }
    frame.layers.extend(old.layers.into_iter().filter(|layer| layer.style.opacity > 0.004));
    frame.background = frame.background.mix(old.background, share as f32);
}

fn pull_view(layer: &mut FrameLayer, from: &FrameLayer, old: f64) {
    let focus = layer.view.focus.unwrap_or_else(|| layer.outline());
    let (view, from) = (&mut layer.view, &from.view);
    view.focus = from.focus.map(|from| focus.mix(from, old));
    view.frame = view.frame.mix(from.frame, old);
    view.pan += (from.pan - view.pan) * old;
    view.pivot += (from.pivot - view.pivot) * old;
    // Toward another centre, a deep zoom would sweep across nothing.
    if view.center == from.center {
        view.zoom *= (from.zoom / view.zoom).powf(old);
    }
    view.margin += (from.margin - view.margin) * old;
    for (angle, from) in
        [(&mut view.rotate, from.rotate), (&mut view.yaw, from.yaw), (&mut view.pitch, from.pitch)]
    {
        pull_angle(angle, from, old);
    }
    for (end, from) in [(&mut view.from, from.from), (&mut view.to, from.to)] {
        if let (Some(end), Some(from)) = (end, from) {
            *end += (from - *end) * old;
        }
    }
}

/// The short way round.
fn pull_angle(degrees: &mut f64, from: f64, old: f64) {
    *degrees += ((from - *degrees + 180.0).rem_euclid(360.0) - 180.0) * old;
}
