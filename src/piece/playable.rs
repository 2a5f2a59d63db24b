//! The piece itself.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::composer::Composer;
use super::recipe::Recipe;
use crate::breed::judge::Judge;
use crate::effect::{Compositor, paint_fully};
use crate::fault::{Fault, Result};
use crate::preset::{self, Kind, Preset, Settings, Value};
use crate::render::Picture;
use crate::scene::{Effect, Font, Frame, Scene, Size};
use crate::sketch::herd::LiveHerd;
use crate::sketch::{Moment, Parameter};

/// A preset joined to its sketch: a function from a moment to a frame. A [`Library`](crate::Library)
/// makes one.
pub struct Piece {
    pub(super) preset: Preset,
    /// The texts of all its parts.
    pub(super) recipe: Recipe,
    pub(super) composer: Composer,
    /// The set whose transition brings it on, if that is a shader.
    pub(super) set: Option<Arc<Piece>>,
}

impl Piece {
    /// The preset's name, without folder or extension.
    pub fn name(&self) -> &str {
        &self.recipe.name
    }

    /// Time 0 or, for a piece out of a picture, the moment of that picture.
    pub fn opening(&self) -> &Moment {
        &self.recipe.moment
    }

    /// The preset's values, apart from those that formulas give.
    pub fn settings(&self) -> &Settings {
        &self.preset.settings
    }

    /// The sketch's parameters.
    pub fn parameters(&self) -> &[Parameter] {
        &self.composer.values().parameters
    }

    /// Seconds in one loop, or none if the piece does not move.
    pub fn duration(&self) -> Option<f64> {
        self.composer.values().duration
    }

    /// Every key with its value as understood, formulas as they were written.
    pub fn values(&self) -> BTreeMap<String, Value> {
        let mut values = BTreeMap::new();
        for path in self.paths() {
            if let Some(value) = self.written(&path) {
                values.insert(path, value);
            }
        }
        values.insert("time.duration".into(), self.duration().map_or(Value::Unset, Value::Number));
        values
    }

    /// The frame at `moment`. At the opening of a picture that a stage saved, it is what that
    /// stage showed.
    pub fn frame(&self, moment: &Moment) -> Result<Frame> {
        match &self.recipe.frame {
            Some(frame) if moment == self.opening() => {
                let mut frame = frame.clone();
                // A file holds no effects with its frame, and a blackout has none.
                if frame.effects.is_empty() && !frame.layers.is_empty() {
                    frame.effects = self.composer.effects(moment);
                }
                Ok(frame)
            }
            _ => self.composer.frame(moment),
        }
    }

    /// The frame at `moment` as pixels, through its effects. Those need a graphics device, and any
    /// that remember earlier frames are first warmed up.
    pub fn picture(&self, moment: &Moment, size: Size) -> Result<Picture> {
        let mut compositor = Compositor::default();
        for earlier in self.lead_in(moment) {
            compositor.warm_up(&self.frame(&earlier)?, size)?;
        }
        let mut frame = self.frame(moment)?;
        compositor.apply(&mut frame, size, &paint_fully)?;
        Ok(frame.draw(size))
    }

    /// Seconds for which its effects are warmed up, if any of them remembers.
    pub(crate) fn warm_up(&self) -> Option<f64> {
        self.composer.rack().remembers().then_some(self.settings().effects.warm_up)
    }

    /// The moments of the warm-up for `moment`. Before the start comes the end of the loop.
    pub(crate) fn lead_in(&self, moment: &Moment) -> Vec<Moment> {
        let fps = self.settings().time.fps;
        let count = (self.warm_up().unwrap_or(0.0) * fps).round() as usize;
        let earlier = |frames: usize| {
            let mut time = moment.time - frames as f64 / fps;
            if let Some(duration) = self.duration().filter(|_| time < -1e-9) {
                time = time.rem_euclid(duration);
            }
            moment.earlier(moment.time - time)
        };
        (1..=count).rev().map(earlier).collect()
    }

    /// The same piece, coming on by the transition of `set`.
    pub(crate) fn brought_on_by(mut self, set: &Arc<Piece>) -> Self {
        self.recipe.set = Some(Box::new(set.recipe.clone()));
        self.set = Some(Arc::clone(set));
        self
    }

    /// The shader that brings it on, at `moment`.
    pub(crate) fn transition(&self, moment: &Moment) -> Option<Effect> {
        self.set.as_deref().unwrap_or(self).composer.transition(moment)
    }

    /// The path of every key, its sketch's and its effects' among them.
    pub(crate) fn paths(&self) -> impl Iterator<Item = String> {
        let params = self.parameters().iter().map(|parameter| format!("params.{}", parameter.name));
        let inputs = self.composer.values().effect_inputs.iter().map(|input| input.name.clone());
        preset::all_keys().map(|key| key.path.to_owned()).chain(params).chain(inputs)
    }

    /// The [`frame`](Self::frame) at `moment` as a scene, which has no lit looks.
    pub fn scene(&self, moment: &Moment) -> Result<Scene> {
        Ok(self.frame(moment)?.into())
    }

    /// What has gone wrong since the last call without stopping the piece, such as a formula that
    /// gave no number.
    pub fn take_complaint(&self) -> Option<Fault> {
        self.composer.take_complaint()
    }

    /// The preset that it was made from.
    pub(crate) fn preset(&self) -> &Preset {
        &self.preset
    }

    /// The texts that it was made from.
    pub(crate) fn source(&self) -> &Recipe {
        &self.recipe
    }

    /// The font that `[poster]` names.
    pub(crate) fn font(&self) -> Option<&Font> {
        self.composer.font.as_ref()
    }

    /// What makes its frames, and takes the votes for its herd.
    pub(crate) fn composer(&self) -> &Composer {
        &self.composer
    }

    /// Its herd.
    pub(crate) fn herd(&self) -> &LiveHerd {
        self.composer.herd()
    }

    /// A judge of the kind that `[evolution]` names, who has seen nothing yet.
    pub(crate) fn judge(&self) -> Box<dyn Judge> {
        (self.herd().origin().judge)()
    }

    /// What the key or the parameter at `path` accepts.
    pub(crate) fn kind(&self, path: &str) -> Result<&Kind> {
        self.composer.values().kind(path)
    }

    /// The value at `path`, with formulas as they were written.
    pub(crate) fn written(&self, path: &str) -> Option<Value> {
        self.composer.values().written(path)
    }

    /// All that a picture of `moment` must remember.
    pub(crate) fn recipe(&self, moment: &Moment) -> Recipe {
        let mut recipe = self.recipe.clone();
        let with_history = self.preset.portable_text(&self.herd().history());
        if with_history.len() as u64 <= preset::MAX_TEXT_BYTES {
            recipe.preset = with_history;
        }
        recipe.herd_shift = self.herd().shift();
        recipe.frame.take_if(|_| moment != self.opening());
        recipe.moment = Moment { signals: moment.signals.trimmed(), ..moment.clone() };
        recipe.is_poster = false;
        recipe.set = None;
        recipe
    }

    /// A copy that opens on `frame`, which a stage showed at `moment`. Later votes do not reach it.
    pub(crate) fn snapshot(&self, moment: &Moment, frame: Frame) -> Self {
        Self {
            preset: self.preset.clone(),
            recipe: Recipe { frame: Some(frame), ..self.recipe(moment) },
            composer: self.composer.fork(),
            set: None,
        }
    }
}
