//! A preset joined to its sketch: a function from a moment to a scene.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::cues::Cues;
use super::herd_handle::HerdHandle;
use super::live_herd::LiveHerd;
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
    pub herd: LiveHerd,
    /// Its poster's font.
    pub font: Option<Font>,
}

/// A playable piece.
pub struct Piece {
    recipe: Recipe,
    preset: Preset,
    sketch: Arc<dyn Sketch>,
    font: Option<Font>,
    cues: Arc<Cues>,
    steady: Option<Steady>,
    herd: Arc<LiveHerd>,
    complaint: Mutex<Option<Fault>>,
}

impl Piece {
    /// Checks the preset's parameters against the sketch, and rehearses the two together.
    pub(super) fn new(Parts { preset, recipe, sketch, herd, font }: Parts) -> Result<Self> {
        let herd = Arc::new(herd);
        let mut cues = Cues::new(&preset)?;
        let cue_at = |cues: &Cues, time: f64| Cue {
            herd: Some(HerdHandle::new(&herd)),
            ..cues.at(&Moment::at(time)).0
        };
        let parameters = sketch.parameters(&cue_at(&cues, 0.0))?;
        let stray = cues.take_params(parameters, &preset.params)?;
        // A script that fails has not declared all its parameters, so that is reported first.
        let declared = sketch.duration(&cue_at(&cues, 0.0))?;
        stray.map_or(Ok(()), Err)?;

        let given = preset.settings.time.duration.or(declared);
        let duration = given.unwrap_or(DEFAULT_DURATION);
        cues.duration = Some(duration);
        let mut scenes = Vec::new();
        for index in 0..REHEARSALS {
            // Steps of the golden ratio, which no rhythm keeps time with.
            let phase = (index as f64 * 0.618_033_988_75).fract();
            scenes.push(sketch.scene(&cue_at(&cues, phase * duration))?);
        }
        if given.is_none() && scenes.iter().all(|scene| *scene == scenes[0]) {
            cues.duration = None;
        }
        let steady = cues.duration.map(Steady::new);
        let (cues, complaint) = (Arc::new(cues), Mutex::default());
        Ok(Self { recipe, preset, sketch, font, cues, steady, herd, complaint })
    }

    /// A copy that opens on `scene`, which a stage showed at `moment`. Later votes do not reach it.
    pub(crate) fn snapshot(&self, moment: &Moment, scene: Scene) -> Self {
        Self {
            recipe: Recipe { scene: Some(scene), ..self.recipe(moment) },
            preset: self.preset.clone(),
            sketch: Arc::clone(&self.sketch),
            font: self.font.clone(),
            cues: Arc::clone(&self.cues),
            steady: self.duration().map(Steady::new),
            herd: Arc::new(self.herd.fork()),
            complaint: Mutex::default(),
        }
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
        let mut recipe = self.recipe.clone();
        let with_history = self.preset.portable_text(&self.herd.history());
        if with_history.len() as u64 <= preset::MAX_TEXT_BYTES {
            recipe.preset = with_history;
        }
        recipe.herd_shift = self.herd.shift();
        recipe.scene.take_if(|_| moment != self.opening());
        recipe.moment = Moment { signals: moment.signals.trimmed(), ..moment.clone() };
        recipe.is_poster = false;
        recipe
    }

    /// The texts that it was made from.
    pub(crate) fn source(&self) -> &Recipe {
        &self.recipe
    }

    /// Its herd.
    pub(crate) fn herd(&self) -> &LiveHerd {
        &self.herd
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

    /// The judge that `[evolution]` names.
    pub(crate) fn judge(&self) -> Box<dyn Judge> {
        (self.herd.origin().judge)()
    }

    /// Carries on with the herd that `old` is showing at `moment`.
    pub(crate) fn take_over(&mut self, old: &Self, moment: &Moment) {
        if let Some(ours) = self.probe(moment).asked() {
            self.herd.adopt(&old.herd, old.probe(moment).asked(), ours);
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
        self.herd.vote(generation, place);
        if let Some(steady) = &self.steady {
            steady.forget();
        }
        Ok(())
    }

    /// Finds which generations the sketch asks for at `moment`, without breeding to them.
    fn probe(&self, moment: &Moment) -> HerdHandle {
        let visit = HerdHandle::probe(&self.herd);
        // One that fails has asked for what it has asked for.
        let _ = self.sketch.scene(&Cue { herd: Some(visit.clone()), ..self.cue(moment) });
        visit
    }

    /// The scene at `moment`. At the opening of a picture that a stage saved, it is what that
    /// stage showed.
    pub fn scene(&self, moment: &Moment) -> Result<Scene> {
        match &self.recipe.scene {
            Some(scene) if moment == self.opening() => Ok(scene.clone()),
            _ => self.sketched_scene(moment),
        }
    }

    /// The scene that the sketch makes at `moment`.
    pub(crate) fn sketched_scene(&self, moment: &Moment) -> Result<Scene> {
        let (cue, complaint) = self.cues.at(moment);
        if complaint.is_some() {
            *self.complaint.lock().unwrap_or_else(PoisonError::into_inner) = complaint;
        }
        let hand = moment.hand.after(cue.settings.mouse);
        let mut scene =
            self.sketch.scene(&Cue { herd: Some(HerdHandle::new(&self.herd)), ..cue })?;
        if let Some(steady) = &self.steady {
            steady
                .frame(&mut scene, moment.time, |time| self.unframed_scene(&Moment::at(time)).ok());
        }
        ghosts::add(&mut scene, self.settings().time.fps, |ago| {
            self.unframed_scene(&moment.earlier(ago)).ok()
        });
        for view in scene.layers.iter_mut().flat_map(Layer::views) {
            view.lens = hand.lens();
            view.yaw += hand.orbit[0];
            view.pitch += hand.orbit[1];
        }
        Ok(scene)
    }

    fn unframed_scene(&self, moment: &Moment) -> Result<Scene> {
        self.sketch.scene(&self.cue(moment))
    }

    fn cue(&self, moment: &Moment) -> Cue {
        Cue { herd: Some(HerdHandle::new(&self.herd)), ..self.cues.at(moment).0 }
    }
}
