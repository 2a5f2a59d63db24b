//! A preset joined to its sketch: a function from a moment to a scene.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::cues::Cues;
use super::nursery::{Nursery, Visit};
use super::steady::Steady;
use super::{Cue, Moment, Parameter, Recipe, Sketch, ghosts};
use crate::breed::judge::Judge;
use crate::fault::{Fault, Result};
use crate::preset::{self, Preset, Settings, Value};
use crate::render::{Font, Layer, Scene};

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
    cues: Cues,
    steady: Option<Steady>,
    nursery: Arc<Nursery>,
    complaint: Mutex<Option<Fault>>,
}

impl Piece {
    /// Checks the preset's parameters against the sketch, and rehearses the two together.
    pub(super) fn new(Parts { preset, recipe, sketch, nursery, font }: Parts) -> Result<Self> {
        let (cues, nursery, start) = (Cues::new(&preset)?, Arc::new(nursery), Moment::default());
        let mut piece = Self {
            recipe,
            preset,
            sketch,
            font,
            cues,
            steady: None,
            nursery,
            complaint: Mutex::default(),
        };
        let parameters = piece.sketch.parameters(&piece.cue(&start))?;
        let stray = piece.cues.take_params(parameters, &piece.preset.params)?;
        // A script that fails has not declared all its parameters, so that is reported first.
        let declared = piece.sketch.duration(&piece.cue(&start))?;
        stray.map_or(Ok(()), Err)?;

        let given = piece.settings().time.duration.or(declared);
        piece.cues.duration = given.or(Some(DEFAULT_DURATION));
        let scenes = piece.rehearse()?;
        piece
            .cues
            .duration
            .take_if(|_| given.is_none() && scenes.iter().all(|it| *it == scenes[0]));
        piece.steady = piece.duration().map(Steady::new);
        Ok(piece)
    }

    fn rehearse(&self) -> Result<Vec<Scene>> {
        // Steps of the golden ratio, which no rhythm keeps time with.
        let phases = (0..REHEARSALS).map(|index| (index as f64 * 0.618_033_988_75).fract());
        let times = phases.map(|phase| phase * self.duration().unwrap_or_default());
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
        Recipe {
            moment: Moment { signals: moment.signals.trimmed(), ..moment.clone() },
            is_poster: false,
            ..self.recipe.clone()
        }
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
        &self.cues.parameters
    }

    /// Seconds in one loop, or none if the piece does not move.
    pub fn duration(&self) -> Option<f64> {
        self.cues.duration
    }

    /// Every key with its value as understood, formulas as they were written.
    pub fn values(&self) -> BTreeMap<String, Value> {
        let params = self.parameters().iter().map(|parameter| format!("params.{}", parameter.name));
        let paths = preset::all_keys().map(|key| key.path.to_owned()).chain(params);
        (paths.filter_map(|path| Some((path.clone(), self.cues.written(&path)?))))
            .chain([("time.duration".into(), self.duration().map_or(Value::Unset, Value::Number))])
            .collect()
    }

    /// The preset that it was made from.
    pub(crate) fn preset(&self) -> &Preset {
        &self.preset
    }

    /// How its values are worked out.
    pub(crate) fn cues(&self) -> &Cues {
        &self.cues
    }

    /// What has gone wrong since the last call without stopping the piece, such as a formula that
    /// gave no number.
    pub fn take_complaint(&self) -> Option<Fault> {
        self.complaint.lock().unwrap_or_else(PoisonError::into_inner).take()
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
        if let Some(ours) = self.probe(moment).asked() {
            self.nursery.adopt(&old.nursery, old.probe(moment).asked(), ours);
            self.steady = self.duration().map(Steady::new);
        }
    }

    /// Takes the font of the piece whose recipe it was made from, as recipes hold none.
    pub(crate) fn with_font_of(self, other: &Self) -> Self {
        Self { font: other.font.clone(), ..self }
    }

    /// The generation that takes votes at `moment`, if the sketch shows a herd.
    pub(crate) fn ballot(&self, moment: &Moment) -> Option<usize> {
        self.probe(moment).ballot()
    }

    /// Gives a point to the monster at `place`, counted from 0, in that generation.
    pub(crate) fn vote(&self, place: usize, moment: &Moment) -> Result<()> {
        let generation =
            self.ballot(moment).ok_or_else(|| Fault::new("this piece has no herd to vote on"))?;
        self.nursery.vote(generation, place);
        Ok(())
    }

    /// Finds which generations the sketch asks for at `moment`, without breeding to them.
    fn probe(&self, moment: &Moment) -> Visit {
        let visit = Visit::new(&self.nursery, true);
        // One that fails has asked for what it has asked for.
        let _ = self.sketch.scene(&Cue { herd: Some(visit.clone()), ..self.cue(moment) });
        visit
    }

    /// The scene at `moment`.
    pub fn scene(&self, moment: &Moment) -> Result<Scene> {
        let (cue, complaint) = self.cues.at(moment);
        if complaint.is_some() {
            *self.complaint.lock().unwrap_or_else(PoisonError::into_inner) = complaint;
        }
        let mut scene =
            self.sketch.scene(&Cue { herd: Some(Visit::new(&self.nursery, false)), ..cue })?;
        if let Some(steady) = &self.steady {
            steady
                .frame(&mut scene, moment.time, |time| self.unframed_scene(&Moment::at(time)).ok());
        }
        ghosts::add(&mut scene, self.settings().time.fps, |ago| {
            self.unframed_scene(&moment.earlier(ago)).ok()
        });
        for view in scene.layers.iter_mut().flat_map(Layer::views) {
            view.lens = moment.hand.lens();
            (view.yaw, view.pitch) =
                (view.yaw + moment.hand.orbit[0], view.pitch + moment.hand.orbit[1]);
        }
        Ok(scene)
    }

    fn unframed_scene(&self, moment: &Moment) -> Result<Scene> {
        self.sketch.scene(&self.cue(moment))
    }

    fn cue(&self, moment: &Moment) -> Cue {
        Cue { herd: Some(Visit::new(&self.nursery, false)), ..self.cues.at(moment).0 }
    }
}
