//! What a control window shows.

use super::live_painter::Pace;
use crate::input::BANDS;
use crate::monster::{MassTree, Point, Subtree};
use crate::piece::Request;
use crate::preset::{self, Kind, Value};
use crate::scene::Scene;
use crate::show::Performance;

/// The keys that get a control whatever the sketch, each with the range that suits a slider.
const LOOK: [(&str, Option<(f64, f64)>); 11] = [
    ("monster.fill", None),
    ("monster.reach", Some((0.5, 1.5))),
    ("style.exposure", Some((0.0, 4.0))),
    ("style.bloom", None),
    ("style.color_shift", Some((0.0, 2.0))),
    ("style.trail", Some((0.0, 2.0))),
    ("view.rotate", None),
    ("view.symmetry", Some((1.0, 12.0))),
    ("view.mirror", None),
    ("style.look", None),
    ("style.palette", None),
];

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
}

/// The state of a performance, for its performer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ControlState {
    /// The sketch's parameters.
    pub params: Vec<Knob>,
    /// The main keys of the look.
    pub look: Vec<Knob>,
    /// The preset's genes.
    pub genes: Vec<Value>,
    /// Levels 1 to 5 of the first monster, as segments on the unit root.
    pub levels: Vec<Vec<[Point; 2]>>,
    /// The presets that can be gone to.
    pub presets: Vec<String>,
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
    /// The state of `performance`, which shows `scene`.
    pub fn of(performance: &Performance, scene: &Scene, pace: Pace, now: f64) -> Self {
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
            })
        };
        let mut params = Vec::new();
        for parameter in player.piece().into_iter().flat_map(|piece| piece.parameters()) {
            let path = format!("params.{}", parameter.name);
            params.extend(knob(path, &parameter.kind, None, &parameter.help));
        }
        let look_knob = |&(path, travel): &(&str, _)| {
            let key = preset::find_key(path).ok()?;
            knob(path.into(), &key.kind, travel, key.help)
        };
        let signals = player.moment(now).signals;
        let bands = (0..BANDS).map(|band| format!("band{band}"));
        let meters = ["level".to_owned()].into_iter().chain(bands);
        Self {
            params,
            look: LOOK.iter().filter_map(look_knob).collect(),
            genes: value_of("monster.angles")
                .map(|genes| genes.items().to_vec())
                .unwrap_or_default(),
            levels: levels(scene),
            presets: presets.iter().map(|path| Request::new(path).name()).collect(),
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

fn levels(scene: &Scene) -> Vec<Vec<[Point; 2]>> {
    let Some(layer) = scene.layers.first() else { return Vec::new() };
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
