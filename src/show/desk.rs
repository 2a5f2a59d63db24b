//! What a control window shows.

use super::Performance;
use crate::monster::{Growth, Point, Twig};
use crate::preset::{self, Kind, Value};
use crate::render::{Picture, Scene, Size};
use crate::sketch::Request;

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

const PREVIEW: Size = Size::new(480, 300);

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
pub struct Desk {
    /// The sketch's parameters.
    pub params: Vec<Knob>,
    /// The main keys of the look.
    pub look: Vec<Knob>,
    /// The preset's genes.
    pub genes: Vec<Value>,
    /// Levels 1 to 5 of the first monster, as segments on the unit root.
    pub levels: Vec<Vec<[Point; 2]>>,
    /// The presets that can be gone to, and which is up.
    pub presets: (Vec<String>, Option<usize>),
    /// The beat, and beats a minute.
    pub tempo: (f64, f64),
    /// The sound's level, then its bands.
    pub meters: Vec<f64>,
    /// How long the last frame took to paint.
    pub paint_seconds: f64,
    /// Whether there is a blackout, and whether the picture is frozen.
    pub holds: (bool, bool),
    /// Whether values differ from the file's.
    pub is_unsaved: bool,
    /// What the next MIDI control will be bound to.
    pub learning: Option<String>,
}

impl Desk {
    /// The desk of `performance`, which shows `scene`.
    pub fn of(performance: &Performance, scene: &Scene, paint_seconds: f64, now: f64) -> Self {
        let (player, all) = (performance.player(), performance.playlist().all());
        let (moment, edited) = (player.moment(now), player.edited());
        let knob = |path: String, kind: &Kind, travel: Option<(f64, f64)>, help: &str| {
            let value = edited?.value(&path)?;
            Some(Knob {
                path,
                kind: kind.clone(),
                travel: travel.or(kind.travel()),
                value,
                help: help.to_owned(),
            })
        };
        let parameters = player.piece().into_iter().flat_map(|piece| piece.parameters());
        let of_key = |&(path, travel): &(&str, _)| {
            preset::find_key(path).ok().and_then(|it| knob(path.into(), &it.kind, travel, it.help))
        };
        let meters = ["level".to_owned()]
            .into_iter()
            .chain((0..crate::input::BANDS).map(|band| format!("band{band}")));
        Self {
            params: parameters
                .filter_map(|it| knob(format!("params.{}", it.name), &it.kind, None, &it.help))
                .collect(),
            look: LOOK.iter().filter_map(of_key).collect(),
            genes: edited
                .and_then(|it| it.value("monster.angles"))
                .map(|it| it.items().to_vec())
                .unwrap_or_default(),
            levels: levels(scene),
            presets: (
                all.iter().map(|path| Request::new(path).name()).collect(),
                performance.playlist().place(&all),
            ),
            tempo: moment.tempo.unwrap_or_default(),
            meters: meters.map(|name| moment.signals.value(&name).unwrap_or(0.0)).collect(),
            paint_seconds,
            holds: player.holds(),
            is_unsaved: edited.is_some_and(|edited| !edited.changes().is_empty()),
            learning: performance.learning().map(str::to_owned),
        }
    }
}

fn levels(scene: &Scene) -> Vec<Vec<[Point; 2]>> {
    let Some(layer) = scene.layers.first() else { return Vec::new() };
    let growth = Growth::new(&layer.monster, Some(5.0));
    let deeper =
        |level: &Vec<Twig>| Some(level.iter().flat_map(|twig| growth.children(twig)).collect());
    let segment =
        |twig: &Twig| [twig.pose.origin, twig.pose.end()].map(|[x, y, _]| Point::new(x, y));
    std::iter::successors(Some(vec![growth.root()]), deeper)
        .skip(1)
        .take(5)
        .map(|level| level.iter().map(segment).collect())
        .collect()
}

/// A small copy of `picture`, each pixel the mean of four of it.
pub fn preview(picture: &Picture) -> Picture {
    let (size, whole) = (picture.size.fitted_to(PREVIEW), picture.size);
    let mean = |at: usize| {
        let (x, y) = (at % size.width, at / size.width);
        let four = [(1, 1), (3, 1), (1, 3), (3, 3)].map(|(across, down)| {
            picture.pixel(
                (4 * x + across) * whole.width / (4 * size.width),
                (4 * y + down) * whole.height / (4 * size.height),
            )
        });
        [0, 1, 2, 3].map(|channel| {
            (four.iter().map(|pixel| u16::from(pixel[channel])).sum::<u16>() / 4) as u8
        })
    };
    Picture { size, pixels: (0..size.area()).map(mean).collect() }
}
