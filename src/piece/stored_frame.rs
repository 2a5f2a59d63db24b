//! Checking a frame that a picture holds, which a stranger may have written.

use crate::monster::{Bounds, Point};
use crate::preset::LAYER_KEYS;
use crate::scene::{Color, Frame, FrameLayer, Label, Palette, Size, View};

/// Two pieces are on stage in a transition, and a third may still be fading.
const MOST_LAYERS: usize = 3 * Frame::MAX_LAYERS;
const MOST_GHOSTS: usize = 32;
const LONGEST_LABEL: usize = 2000;

/// Whether `frame` is within the limits that presets and scripts keep to.
pub fn is_drawable(frame: &Frame) -> bool {
    let sides = [frame.canvas.width, frame.canvas.height];
    sides.iter().all(|side| (1..=Size::MAX_CANVAS_SIDE).contains(side))
        && (0.0..=1.0).contains(&frame.tone_match)
        && is_color(&frame.background)
        && frame.layers.len() <= MOST_LAYERS
        && frame.labels.len().max(frame.panels.len()) <= Frame::MAX_LAYERS + 1
        && frame.layers.iter().all(is_layer_with_ghosts)
        && frame.labels.iter().all(is_label)
        && frame.panels.iter().all(|it| is_within(it.bounds, 1000.0) && is_color(&it.color))
}

fn is_layer_with_ghosts(layer: &FrameLayer) -> bool {
    let style = &layer.style;
    let stops = style.palette.iter().flat_map(Palette::stops);
    layer.ghosts.len() <= MOST_GHOSTS
        && stops.chain(&style.color).chain([&style.tint]).all(is_color)
        && is_layer(layer)
        && layer.ghosts.iter().all(|ghost| {
            let (monster, view) = (ghost.monster.clone(), ghost.view.clone());
            (0.0..=1.0).contains(&ghost.weight)
                && is_layer(&FrameLayer { monster, view, ..FrameLayer::default() })
        })
}

fn is_layer(layer: &FrameLayer) -> bool {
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
