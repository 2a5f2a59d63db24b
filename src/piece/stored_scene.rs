//! Checking a scene that a picture holds, which a stranger may have written.

use crate::monster::{Bounds, Point};
use crate::preset::LAYER_KEYS;
use crate::scene::{Color, Label, Layer, Palette, Scene, Size, View};

/// Two pieces are on stage in a transition, and a third may still be fading.
const MOST_LAYERS: usize = 3 * Scene::MAX_LAYERS;
const MOST_GHOSTS: usize = 32;
const LONGEST_LABEL: usize = 2000;

/// Whether `scene` is within the limits that presets and scripts keep to.
pub fn is_drawable(scene: &Scene) -> bool {
    let sides = [scene.canvas.width, scene.canvas.height];
    sides.iter().all(|side| (1..=Size::MAX_CANVAS_SIDE).contains(side))
        && (0.0..=1.0).contains(&scene.tone_match)
        && is_color(&scene.background)
        && scene.layers.len() <= MOST_LAYERS
        && scene.labels.len().max(scene.panels.len()) <= Scene::MAX_LAYERS + 1
        && scene.layers.iter().all(is_layer_with_ghosts)
        && scene.labels.iter().all(is_label)
        && scene.panels.iter().all(|it| is_within(it.bounds, 1000.0) && is_color(&it.color))
}

fn is_layer_with_ghosts(layer: &Layer) -> bool {
    let style = &layer.style;
    let stops = style.palette.iter().flat_map(Palette::stops);
    layer.ghosts.len() <= MOST_GHOSTS
        && stops.chain(&style.color).chain([&style.tint]).all(is_color)
        && is_layer(layer)
        && layer.ghosts.iter().all(|ghost| {
            let (monster, view) = (ghost.monster.clone(), ghost.view.clone());
            (0.0..=1.0).contains(&ghost.weight)
                && is_layer(&Layer { monster, view, ..Layer::default() })
        })
}

fn is_layer(layer: &Layer) -> bool {
    let View { focus, lens, stage, .. } = layer.view;
    LAYER_KEYS.iter().all(|key| key.info.kind.read(&key.get(layer)).is_ok())
        && focus.is_none_or(|focus| is_within(focus, 1e100))
        && is_within(Bounds { min: lens.start, max: lens.span }, 1e27)
        && is_within(stage, 1000.0)
}

fn is_label(label: &Label) -> bool {
    label.text.len() <= LONGEST_LABEL
        && is_near(label.at, 10.0)
        && (0.0..=0.5).contains(&label.size)
        && (-1.0..=10.0).contains(&label.tracking)
        && label.room >= 0.0
        && label.color.iter().all(is_color)
}

fn is_color(color: &Color) -> bool {
    // Mixing can leave the range by a rounding.
    color.0.iter().all(|channel| (-0.001..=1.001).contains(channel))
}

fn is_within(bounds: Bounds, limit: f64) -> bool {
    is_near(bounds.min, limit) && is_near(bounds.max, limit)
}

fn is_near(point: Point, limit: f64) -> bool {
    point.re.abs() <= limit && point.im.abs() <= limit
}
