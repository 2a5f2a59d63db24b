//! A preset joined to its sketch: a function from a moment to a scene.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::formula::Moving;
use super::nursery::{Nursery, Visit};
use super::steady::Steady;
use super::{Cue, Moment, Parameter, Recipe, Sketch, engine, ghosts};
use crate::breed::judge::Judge;
use crate::fault::{Fault, Result};
use crate::preset::{self, Entry, Preset, Settings, Value};
use crate::render::{Font, Scene};

/// Seconds in the loop of a piece that moves but does not say for how long.
const DEFAULT_DURATION: f64 = 8.0;

/// A piece is tried at this many moments of its loop before it is accepted.
const REHEARSALS: usize = 8;

/// What a piece is made from.
pub struct Parts {
    /// The preset.
    pub preset: Preset,
    /// The texts of all its parts.
    pub recipe: Recipe,
    /// Its sketch.
    pub sketch: Arc<dyn Sketch>,
    /// Its herd.
    pub nursery: Nursery,
    /// Its poster's font.
    pub font: Option<Font>,
}

/// A playable piece.
pub struct Piece {
    recipe: Recipe,
    preset: Preset,
    sketch: Arc<dyn Sketch>,
    font: Option<Font>,
    parameters: Vec<Parameter>,
    fixed_params: BTreeMap<String, Value>,
    moving_keys: Vec<Moving>,
    moving_params: Vec<Moving>,
    duration: Option<f64>,
    steady: Option<Steady>,
    nursery: Arc<Nursery>,
}

impl Piece {
    /// Checks the preset's parameters against the sketch, and rehearses the two together.
    pub(super) fn new(Parts { preset, recipe, sketch, nursery, font }: Parts) -> Result<Self> {
        let compile = |entry: &Entry| {
            Moving::compile(entry.clone(), preset::find_key(&entry.key)?.kind.clone())
        };
        let mut piece = Self {
            recipe,
            moving_keys: preset.moving.iter().map(compile).collect::<Result<_>>()?,
            preset,
            sketch,
            font,
            parameters: Vec::new(),
            fixed_params: BTreeMap::new(),
            moving_params: Vec::new(),
            duration: None,
            steady: None,
            nursery: Arc::new(nursery),
        };
        piece.parameters = piece.sketch.parameters(&piece.cue(&Moment::default())?)?;
        let stray = piece.take_params()?;
        // A script that fails has not declared all its parameters, so that is reported first.
        let declared = piece.sketch.duration(&piece.cue(&Moment::default())?)?;
        stray.map_or(Ok(()), Err)?;

        piece.duration = piece.settings().time.duration.or(declared);
        if piece.duration.is_none() {
            piece.duration = Some(DEFAULT_DURATION);
            let scenes = piece.rehearse()?;
            piece.duration = piece.duration.filter(|_| scenes.iter().any(|it| *it != scenes[0]));
        } else {
            piece.rehearse()?;
        }
        piece.steady = piece.duration.map(Steady::new);
        Ok(piece)
    }

    /// Sorts `[params]` into fixed and moving, and returns the fault of one that is not declared.
    fn take_params(&mut self) -> Result<Option<Fault>> {
        let defaults = self.parameters.iter().map(|it| (it.name.clone(), it.default.clone()));
        self.fixed_params = defaults.collect();
        let mut stray = None;
        for entry in &self.preset.params {
            let Some(parameter) = self.parameters.iter().find(|it| it.name == entry.key) else {
                let known = self.parameters.iter().map(|parameter| &parameter.name);
                let sketch = format!("sketch `{}`", self.settings().sketch);
                let unknown = Fault::unknown("parameter", &entry.key, known).about(sketch);
                stray.get_or_insert(unknown.at(&entry.key_place));
                continue;
            };
            let value = parameter.kind.with_formulas(&entry.value);
            if value.has_formula() {
                let entry = Entry { value, ..entry.clone() };
                self.moving_params.push(Moving::compile(entry, parameter.kind.clone())?);
            } else {
                let value = parameter.kind.read(&value).map_err(|fault| entry.blame(fault))?;
                self.fixed_params.insert(entry.key.clone(), value);
            }
        }
        Ok(stray)
    }

    fn rehearse(&self) -> Result<Vec<Scene>> {
        // Steps of the golden ratio, which no rhythm keeps time with.
        let phases = (0..REHEARSALS).map(|index| (index as f64 * 0.618_033_988_75).fract());
        let times = phases.map(|phase| phase * self.duration.unwrap_or_default());
        times.map(|time| self.unframed_scene(&Moment::at(time))).collect()
    }

    /// The preset's name, without folder or extension.
    pub fn name(&self) -> &str {
        &self.recipe.name
    }

    /// Time 0 or, for a piece out of a picture, the moment of that picture.
    pub fn opening(&self) -> &Moment {
        &self.recipe.moment
    }

    /// Whether it came out of a poster.
    pub(crate) fn was_poster(&self) -> bool {
        self.recipe.is_poster
    }

    /// All that a picture of `moment` must remember.
    pub(crate) fn recipe(&self, moment: &Moment) -> Recipe {
        Recipe { moment: moment.clone(), is_poster: false, ..self.recipe.clone() }
    }

    /// The font that `[poster]` names.
    pub(crate) fn font(&self) -> Option<&Font> {
        self.font.as_ref()
    }

    /// The preset's values, apart from those that formulas give.
    pub fn settings(&self) -> &Settings {
        &self.preset.settings
    }

    /// The sketch's parameters.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// Seconds in one loop, or none if the piece does not move.
    pub fn duration(&self) -> Option<f64> {
        self.duration
    }

    /// Every key with its value as understood, formulas as they were written.
    pub fn values(&self) -> BTreeMap<String, Value> {
        let fixed = self.settings().values().map(|(key, value)| (key.to_owned(), value));
        let written = |moving: &Moving| (moving.entry.key.clone(), moving.entry.value.clone());
        let params =
            self.fixed_params.clone().into_iter().chain(self.moving_params.iter().map(written));
        (fixed.chain(self.moving_keys.iter().map(written)))
            .chain(params.map(|(name, value)| (format!("params.{name}"), value)))
            .chain([("time.duration".into(), self.duration.map_or(Value::Unset, Value::Number))])
            .collect()
    }

    /// A hash of all that decides the frames, the same in every release.
    pub(crate) fn fingerprint(&self) -> u64 {
        let values = self.values().into_iter().filter(|(key, _)| !preset::names_a_file(key));
        let texts = [&self.recipe.sketch, &self.recipe.judge, &self.recipe.herd]
            .into_iter()
            .flatten()
            .cloned();
        let text: String =
            values.map(|(key, value)| format!("{key}={value};")).chain(texts).collect();
        // FNV-1a.
        text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
        })
    }

    /// The judge that `[evolution]` names.
    pub(crate) fn judge(&self) -> Box<dyn Judge> {
        self.nursery.judge()
    }

    /// Carries on with the herd that `old` is showing at `moment`.
    pub(crate) fn take_over(&mut self, old: &Self, moment: &Moment) {
        if let Some(ours) = self.generation_at(moment) {
            self.nursery.adopt(&old.nursery, old.generation_at(moment), ours);
            self.steady = self.duration.map(Steady::new);
        }
    }

    /// The generation that the sketch asks for at `moment`, found without breeding to it.
    fn generation_at(&self, moment: &Moment) -> Option<usize> {
        let visit = Visit::new(&self.nursery, true);
        self.sketch.scene(&Cue { herd: Some(visit.clone()), ..self.cue(moment).ok()? }).ok()?;
        visit.asked()
    }

    /// The scene at `moment`.
    pub fn scene(&self, moment: &Moment) -> Result<Scene> {
        let mut scene = self.unframed_scene(moment)?;
        let at = |time: f64| self.unframed_scene(&Moment { time, ..moment.clone() }).ok();
        if let Some(steady) = &self.steady {
            steady.frame(&mut scene, moment.time, at);
            ghosts::add(&mut scene, self.settings().time.fps, |ago| at(moment.time - ago));
        }
        for layer in &mut scene.layers {
            for view in layer.views() {
                view.lens = moment.hand.lens();
                (view.yaw, view.pitch) =
                    (view.yaw + moment.hand.orbit[0], view.pitch + moment.hand.orbit[1]);
            }
        }
        Ok(scene)
    }

    fn unframed_scene(&self, moment: &Moment) -> Result<Scene> {
        self.sketch.scene(&self.cue(moment)?)
    }

    fn cue(&self, moment: &Moment) -> Result<Cue> {
        // The nudge keeps a frame that falls exactly on a step from rounding to the step before.
        let phase =
            self.duration.map_or(0.0, |loop_| (moment.time / loop_ + 1e-11).rem_euclid(1.0));
        let (settings, params) = (self.settings().clone(), self.fixed_params.clone());
        let herd = Some(Visit::new(&self.nursery, false));
        let mut cue = Cue { moment: moment.clone(), phase: phase % 1.0, settings, params, herd };
        if self.moving_keys.is_empty() && self.moving_params.is_empty() {
            return Ok(cue);
        }
        let mut scope = engine::scope(&cue);
        for moving in &self.moving_keys {
            cue.settings.set(&moving.entry.key, &moving.value(&mut scope)?)?;
        }
        for moving in &self.moving_params {
            cue.params.insert(moving.entry.key.clone(), moving.value(&mut scope)?);
        }
        Ok(cue)
    }
}
