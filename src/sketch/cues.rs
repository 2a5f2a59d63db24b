//! Working out a piece's values at a moment: formulas first, then what controllers have set.

use std::collections::BTreeMap;
use std::sync::PoisonError;

use super::formula::Moving;
use super::{Cue, Moment, Parameter, engine, motion};
use crate::fault::{Fault, Result};
use crate::preset::{self, Entry, Kind, Preset, Settings, Value, split_path};

/// A failing formula is traced back at most 2 to this power frames.
const LONGEST_SEARCH: i32 = 18;

/// All that decides a piece's values.
pub struct Cues {
    settings: Settings,
    /// The sketch's parameters.
    pub parameters: Vec<Parameter>,
    /// Seconds in one loop.
    pub duration: Option<f64>,
    fixed_params: BTreeMap<String, Value>,
    /// Each under its whole path.
    moving: Vec<Moving>,
}

impl Cues {
    /// Compiles the formulas of `preset`, apart from those in `[params]`.
    pub fn new(preset: &Preset) -> Result<Self> {
        let compile = |entry: &Entry| {
            Moving::compile(entry.clone(), preset::find_key(&entry.key)?.kind.clone())
        };
        let (settings, moving) =
            (preset.settings.clone(), preset.moving.iter().map(compile).collect::<Result<_>>()?);
        Ok(Self {
            settings,
            parameters: Vec::new(),
            duration: None,
            fixed_params: BTreeMap::new(),
            moving,
        })
    }

    /// Takes in `[params]`, and returns the fault of one that the sketch does not declare.
    pub fn take_params(
        &mut self,
        parameters: Vec<Parameter>,
        given: &[Entry],
    ) -> Result<Option<Fault>> {
        self.fixed_params =
            parameters.iter().map(|it| (it.name.clone(), it.default.clone())).collect();
        self.parameters = parameters;
        let mut stray = None;
        for entry in given {
            let entry = Entry { key: format!("params.{}", entry.key), ..entry.clone() };
            let kind = match self.kind(&entry.key) {
                Ok(kind) => kind.clone(),
                Err(fault) => {
                    stray.get_or_insert(fault.at(&entry.key_place));
                    continue;
                }
            };
            let value = kind.with_formulas(&entry.value);
            if value.has_formula() {
                self.moving.push(Moving::compile(Entry { value, ..entry }, kind)?);
            } else {
                let value = kind.read(&value).map_err(|fault| entry.blame(fault))?;
                self.fixed_params.insert(entry.key["params.".len()..].to_owned(), value);
            }
        }
        let cue = self.plain(&Moment::default());
        let (mut scope, _attending) = (engine::scope(&cue), motion::attend(&cue));
        self.moving.iter().try_for_each(|moving| moving.check(&mut scope)).map(|()| stray)
    }

    /// What the key or the parameter at `path` accepts.
    pub fn kind(&self, path: &str) -> Result<&Kind> {
        let Some(name) = path.strip_prefix("params.") else {
            return preset::find_key(path).map(|key| &key.kind);
        };
        self.parameters.iter().find(|it| it.name == name).map(|it| &it.kind).ok_or_else(|| {
            let known = self.parameters.iter().map(|parameter| &parameter.name);
            Fault::unknown("parameter", name, known)
                .about(format_args!("sketch `{}`", self.settings.sketch))
        })
    }

    /// The value at `path`, with formulas as they were written.
    pub fn written(&self, path: &str) -> Option<Value> {
        let moving = self
            .moving
            .iter()
            .find(|moving| moving.entry.key == path)
            .map(|it| it.entry.value.clone());
        moving.or_else(|| match path.strip_prefix("params.") {
            Some(name) => self.fixed_params.get(name).cloned(),
            None => self.settings.get(path),
        })
    }

    /// Before any formula.
    fn plain(&self, moment: &Moment) -> Cue {
        // The nudge keeps a frame that falls exactly on a step from rounding to the step before.
        let phase = self
            .duration
            .map_or(0.0, |length| (moment.time / length + 1e-11).rem_euclid(1.0) % 1.0);
        Cue {
            moment: moment.clone(),
            phase,
            settings: self.settings.clone(),
            params: self.fixed_params.clone(),
            herd: None,
        }
    }

    /// The values at `moment`, and the first thing that went wrong on the way.
    pub fn at(&self, moment: &Moment) -> (Cue, Option<Fault>) {
        let (mut cue, mut complaint) = (self.plain(moment), None);
        if !self.moving.is_empty() {
            let (mut scope, attending) = (engine::scope(&cue), motion::attend(&cue));
            let values: Vec<_> =
                self.moving.iter().map(|moving| moving.value(&mut scope)).collect();
            drop(attending);
            for (moving, value) in self.moving.iter().zip(values) {
                let value = value
                    .map_err(|fault| complaint.get_or_insert(fault))
                    .ok()
                    .or_else(|| self.last_before(moving, moment));
                let mut last_good = moving.last_good.lock().unwrap_or_else(PoisonError::into_inner);
                *last_good = value.or(last_good.take());
                // It was checked when it was worked out.
                let _ =
                    last_good.as_ref().map(|value| self.put(&mut cue, &moving.entry.key, value));
            }
        }
        for (path, value) in &moment.sets {
            // A gene that was set may have been taken out of the genome since.
            let _ = self.put(&mut cue, path, value);
        }
        (cue, complaint)
    }

    /// The value in the last frame in which a formula worked. It is searched for, not remembered,
    /// so that a frame is the same whichever others were drawn.
    fn last_before(&self, moving: &Moving, moment: &Moment) -> Option<Value> {
        let fps = self.settings.time.fps;
        let value_at = |frames_ago: f64| {
            let cue = self.plain(
                &moment
                    .earlier(moment.time - ((moment.time * fps - 1e-6).ceil() - frames_ago) / fps),
            );
            let _attending = motion::attend(&cue);
            moving.value(&mut engine::scope(&cue)).ok()
        };
        let mut good = (0..=LONGEST_SEARCH)
            .map(|power| 2_f64.powi(power))
            .find(|&ago| value_at(ago).is_some())?;
        let mut bad = good / 2.0;
        while good - bad > 1.0 {
            let middle = ((good + bad) / 2.0).floor();
            *if value_at(middle).is_some() { &mut good } else { &mut bad } = middle;
        }
        value_at(good)
    }

    /// Stores `value` at a path, which may go on into a list.
    pub fn put(&self, cue: &mut Cue, path: &str, value: &Value) -> Result<()> {
        let (key, indexes) = split_path(path);
        let (name, mut whole) = (key.strip_prefix("params."), value.clone());
        if !indexes.is_empty() {
            whole = name
                .map_or_else(|| cue.settings.get(key), |name| cue.params.get(name).cloned())
                .unwrap_or(Value::Unset);
            let absent =
                || Fault::new(format!("`{key}` has no such item")).fix("items count from 0");
            *whole.item_mut(&indexes).ok_or_else(absent)? = value.clone();
        }
        match name {
            Some(name) => self
                .kind(key)?
                .read(&whole)
                .map(|value| drop(cue.params.insert(name.to_owned(), value))),
            None => cue.settings.set(key, &whole),
        }
    }
}
