//! What a control window shows.

use std::sync::Arc;

use super::live_painter::Pace;
use super::thumbnails::Thumbnails;
use crate::input::BANDS;
use crate::isf::InputKind;
use crate::monster::{MassTree, Point, Subtree};
use crate::piece::{Request, parameters_of, path_of};
use crate::preset::{self, Kind, Value};
use crate::render::Picture;
use crate::scene::Frame;
use crate::show::{Edited, Performance};

/// A key that gets a control whatever the sketch: its path, the range that suits a slider, and the
/// looks in which it does anything, unless it does in all.
type LookKey = (&'static str, Option<(f64, f64)>, &'static [&'static str]);

const LIT: &[&str] = &["solid", "relief"];

const LOOK: [LookKey; 15] = [
    ("monster.fill", None, &["ink", "glow", "solid"]),
    ("style.sheets", None, &["relief"]),
    ("monster.reach", Some((0.5, 1.5)), &[]),
    ("style.exposure", Some((0.0, 4.0)), &[]),
    ("style.color_shift", Some((0.0, 2.0)), &[]),
    ("style.bloom", None, &["glow"]),
    ("style.trail", Some((0.0, 2.0)), &["ink", "glow"]),
    ("light.direction", Some((-180.0, 180.0)), LIT),
    ("light.height", None, LIT),
    ("light.shadow", None, LIT),
    ("light.ambient", None, LIT),
    ("view.rotate", None, &[]),
    ("view.symmetry", Some((1.0, 12.0)), &[]),
    ("view.mirror", None, &[]),
    ("style.look", None, &[]),
];

/// A preset that can be gone to.
#[derive(Clone, Debug, PartialEq)]
pub struct PresetCard {
    /// Its name.
    pub name: String,
    /// Its picture, once that is ready.
    pub thumbnail: Option<Arc<Picture>>,
}

/// One key, as a control.
#[derive(Clone, Debug, PartialEq)]
pub struct Knob {
    /// Its path.
    pub path: String,
    /// What it accepts.
    pub kind: Kind,
    /// The ends of its slider.
    pub travel: Option<(f64, f64)>,
    /// Its value, with formulas as they were written.
    pub value: Value,
    /// One line on what it does.
    pub help: String,
    /// The names of its numbers, if it is a menu.
    pub labels: Vec<(f64, String)>,
    /// Whether it is 1 only while it is pressed.
    pub is_button: bool,
}

/// The state of a performance, for its performer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ControlState {
    /// The sketch's parameters.
    pub params: Vec<Knob>,
    /// The name and the keys of each effect.
    pub effects: Vec<(String, Vec<Knob>)>,
    /// The main keys of the look.
    pub look: Vec<Knob>,
    /// The preset's genes.
    pub genes: Vec<Value>,
    /// The angles that the first monster has at this moment.
    pub angles: Vec<f64>,
    /// The name of the palette, if it has one.
    pub palette: Option<String>,
    /// Levels 1 to 5 of the first monster, as segments on the unit root.
    pub levels: Vec<Vec<[Point; 2]>>,
    /// The presets that can be gone to.
    pub presets: Vec<PresetCard>,
    /// Which of them the show has reached.
    pub place: Option<usize>,
    /// The beat.
    pub beat: f64,
    /// Beats a minute.
    pub bpm: f64,
    /// The sound's level, then its bands.
    pub meters: Vec<f64>,
    /// How the show keeps up with its display.
    pub pace: Pace,
    /// Whether the lights are out.
    pub is_blacked_out: bool,
    /// Whether the picture is held.
    pub is_frozen: bool,
    /// Whether values differ from the file's.
    pub is_unsaved: bool,
    /// What the next control will be bound to.
    pub learning: Option<String>,
    /// The last control that moved.
    pub last_heard: Option<String>,
    /// Whether faders wait for the present value.
    pub has_pickup: bool,
}

impl ControlState {
    /// The state of `performance`, which shows `frame`.
    pub fn of(
        performance: &Performance,
        frame: &Frame,
        thumbnails: &Thumbnails,
        pace: Pace,
        now: f64,
    ) -> Self {
        let player = performance.player();
        let playlist = performance.cueing().playlist();
        let presets = playlist.all();
        let value_of = |key: &str| player.edited()?.value(key);
        let knob = |path: String, kind: &Kind, travel: Option<(f64, f64)>, help: &str| {
            let travel = travel.or(kind.travel());
            Some(Knob {
                value: value_of(&path)?,
                path,
                kind: kind.clone(),
                travel,
                help: help.into(),
                labels: Vec::new(),
                is_button: false,
            })
        };
        let mut params = Vec::new();
        for parameter in player.piece().into_iter().flat_map(|piece| piece.parameters()) {
            let path = format!("params.{}", parameter.name);
            params.extend(knob(path, &parameter.kind, None, &parameter.help));
        }
        let look = value_of("style.look").unwrap_or(Value::Unset);
        let look_knob = |&(path, travel, looks): &LookKey| {
            let key = preset::find_key(path).ok()?;
            let applies = looks.is_empty() || looks.contains(&look.text());
            knob(path.into(), &key.kind, travel, key.help).filter(|_| applies)
        };
        let card = |(path, thumbnail)| PresetCard { name: Request::new(path).name(), thumbnail };
        let signals = player.moment(now).signals;
        let bands = (0..BANDS).map(|band| format!("band{band}"));
        let meters = ["level".to_owned()].into_iter().chain(bands);
        Self {
            params,
            effects: player.edited().map(effect_knobs).unwrap_or_default(),
            look: LOOK.iter().filter_map(look_knob).collect(),
            genes: value_of("monster.angles")
                .map(|genes| genes.items().to_vec())
                .unwrap_or_default(),
            angles: frame
                .layers
                .first()
                .map(|layer| layer.monster.genome.angles())
                .unwrap_or_default(),
            palette: value_of("style.palette").map(|palette| palette.text().to_owned()),
            levels: levels(frame),
            presets: presets.iter().zip(thumbnails.of(&presets)).map(card).collect(),
            place: playlist.place(&presets),
            beat: player.transport().beat(now),
            bpm: player.transport().bpm(),
            meters: meters.map(|name| signals.value_or_rest(&name)).collect(),
            pace,
            is_blacked_out: player.is_blacked_out(),
            is_frozen: player.is_frozen(),
            is_unsaved: performance.is_unsaved(),
            learning: performance.controls().learning().map(str::to_owned),
            last_heard: performance.controls().last_heard(),
            has_pickup: player.piece().is_some_and(|piece| piece.settings().pickup),
        }
    }
}

fn effect_knobs(edited: &Edited) -> Vec<(String, Vec<Knob>)> {
    let mut effects = Vec::new();
    for shader in edited.piece.composer().rack().shaders() {
        let mut knobs = Vec::new();
        for parameter in parameters_of(shader) {
            let mut inputs = shader.header.inputs.iter();
            let input = inputs.find(|input| path_of(shader, &input.name) == parameter.name);
            let mut knob = Knob {
                value: edited.value(&parameter.name).unwrap_or(parameter.default),
                travel: parameter.kind.travel(),
                path: parameter.name,
                kind: parameter.kind,
                help: parameter.help,
                labels: Vec::new(),
                is_button: input.is_some_and(|input| input.kind == InputKind::Event),
            };
            if let Some(input) = input {
                if let InputKind::Long(labels) = &input.kind {
                    knob.labels.clone_from(labels);
                }
                if input.range.is_none() {
                    let twice = 2.0 * input.default[0];
                    knob.travel = Some((twice.min(0.0), twice.max(1.0)));
                }
            }
            knobs.push(knob);
        }
        effects.push((shader.name.clone(), knobs));
    }
    effects
}

fn levels(frame: &Frame) -> Vec<Vec<[Point; 2]>> {
    let Some(layer) = frame.layers.first() else { return Vec::new() };
    let tree = MassTree::new(&layer.monster, Some(5.0));
    let deeper = |level: &Vec<Subtree>| {
        Some(level.iter().flat_map(|subtree| tree.children(subtree)).collect())
    };
    let segment = |subtree: &Subtree| {
        [subtree.pose.origin, subtree.pose.end()].map(|[x, y, _]| Point::new(x, y))
    };
    std::iter::successors(Some(vec![tree.root()]), deeper)
        .skip(1)
        .take(5)
        .map(|level| level.iter().map(segment).collect())
        .collect()
}
