//! Working out a piece's values at a moment: formulas first, then what controllers have set.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::rack::Rack;
use crate::fault::{Fault, Result};
use crate::preset::{self, Entry, Kind, Preset, Settings, Value, effect_input, split_path};
use crate::script::{FormulaScope, Formulas};
use crate::sketch::herd::HerdHandle;
use crate::sketch::{Cue, Moment, Parameter};

/// A failing formula is traced back at most 2 to this power frames.
const LONGEST_SEARCH: i32 = 18;

/// A key whose value holds formulas.
struct Moving {
    formulas: Formulas,
    /// For when no earlier moment gives a value either.
    last_good: Mutex<Option<Value>>,
}

impl Moving {
    fn compile(entry: Entry, kind: Kind) -> Result<Self> {
        Ok(Self { formulas: Formulas::compile(entry, kind)?, last_good: Mutex::default() })
    }

    /// `value`, or with none the last that there was.
    fn or_last_good(&self, value: Option<Value>) -> Option<Value> {
        let mut last_good = self.last_good.lock().unwrap_or_else(PoisonError::into_inner);
        if value.is_some() {
            *last_good = value;
        }
        last_good.clone()
    }
}

/// All that decides a piece's values.
pub struct Values {
    settings: Settings,
    /// The sketch's parameters.
    pub parameters: Vec<Parameter>,
    /// The keys of the effects, named by their paths.
    pub effect_inputs: Vec<Parameter>,
    /// Seconds in one loop.
    pub duration: Option<f64>,
    /// The parameters that are not formulas, by name.
    fixed_params: BTreeMap<String, Value>,
    /// The same for the keys of the effects, by path.
    fixed_inputs: BTreeMap<String, Value>,
    moving: Vec<Moving>,
}

impl Values {
    /// Compiles the formulas of `preset`, apart from those in `[params]`.
    pub fn new(preset: &Preset) -> Result<Self> {
        let mut moving = Vec::new();
        for entry in &preset.moving {
            moving
                .push(Moving::compile(entry.clone(), preset::find_key(&entry.key)?.kind.clone())?);
        }
        Ok(Self {
            settings: preset.settings.clone(),
            parameters: Vec::new(),
            effect_inputs: Vec::new(),
            duration: None,
            fixed_inputs: BTreeMap::new(),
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
        for parameter in &parameters {
            self.fixed_params.insert(parameter.name.clone(), parameter.default.clone());
        }
        self.parameters = parameters;
        let mut undeclared = None;
        for given in given {
            let entry = Entry { key: format!("params.{}", given.key), ..given.clone() };
            if let Err(fault) = self.kind(&entry.key) {
                undeclared.get_or_insert(fault.at(&entry.key_place));
            } else if let Some(value) = self.take(entry)? {
                self.fixed_params.insert(given.key.clone(), value);
            }
        }
        Ok(undeclared)
    }

    /// Takes in the tables of the effects in `rack`. Their pictures have been read already.
    pub fn take_effect_inputs(&mut self, rack: &Rack, given: &[Entry]) -> Result<()> {
        self.effect_inputs = rack.parameters();
        for input in &self.effect_inputs {
            self.fixed_inputs.insert(input.name.clone(), input.default.clone());
        }
        for entry in given {
            let (table, input) = effect_input(&entry.key).unwrap_or_default();
            let shader = rack.shaders().find(|shader| shader.name == table);
            if shader.is_none_or(|shader| shader.images.contains_key(input)) {
                continue;
            }
            self.kind(&entry.key).map_err(|fault| fault.at(&entry.key_place))?;
            if let Some(value) = self.take(entry.clone())? {
                self.fixed_inputs.insert(entry.key.clone(), value);
            }
        }
        Ok(())
    }

    /// Compiles the formulas in `entry` or, if it has none, gives its value.
    fn take(&mut self, entry: Entry) -> Result<Option<Value>> {
        let kind = self.kind(&entry.key)?.clone();
        let value = kind.with_formulas(&entry.value);
        if value.has_formula() {
            self.moving.push(Moving::compile(Entry { value, ..entry }, kind)?);
            return Ok(None);
        }
        kind.read(&value).map(Some).map_err(|fault| entry.blame(fault))
    }

    /// Fails if a formula is wrong in itself.
    pub fn check_formulas(&self, herd: HerdHandle) -> Result<()> {
        let mut scope = FormulaScope::new(&self.before_formulas(&Moment::default(), herd));
        self.moving.iter().try_for_each(|moving| moving.formulas.check(&mut scope))
    }

    /// What the key or the parameter at `path` accepts.
    pub fn kind(&self, path: &str) -> Result<&Kind> {
        if let Some((table, input)) = effect_input(path) {
            return self.kind_of_input(path, table, input);
        }
        let Some(name) = path.strip_prefix("params.") else {
            return Ok(&preset::find_key(path)?.kind);
        };
        if let Some(parameter) = self.parameters.iter().find(|parameter| parameter.name == name) {
            return Ok(&parameter.kind);
        }
        let known = self.parameters.iter().map(|parameter| &parameter.name);
        Err(Fault::unknown("parameter", name, known)
            .about(format_args!("sketch `{}`", self.settings.sketch)))
    }

    fn kind_of_input(&self, path: &str, table: &str, input: &str) -> Result<&Kind> {
        if let Some(known) = self.effect_inputs.iter().find(|known| known.name == path) {
            return Ok(&known.kind);
        }
        let all = self.effect_inputs.iter().filter_map(|known| effect_input(&known.name));
        let own: Vec<&str> = all.filter(|(other, _)| *other == table).map(|(_, it)| it).collect();
        if own.is_empty() {
            return Err(Fault::new(format!("this piece has no effect `{table}`")));
        }
        Err(Fault::unknown("input", input, own).about(format_args!("effect `{table}`")))
    }

    /// The value at `path`, with formulas as they were written.
    pub fn written(&self, path: &str) -> Option<Value> {
        let mut entries = self.moving.iter().map(|moving| moving.formulas.entry());
        match (entries.find(|entry| entry.key == path), path.strip_prefix("params.")) {
            (Some(entry), _) => Some(entry.value.clone()),
            (None, Some(name)) => self.fixed_params.get(name).cloned(),
            (None, None) => {
                self.fixed_inputs.get(path).cloned().or_else(|| self.settings.get(path))
            }
        }
    }

    fn before_formulas(&self, moment: &Moment, herd: HerdHandle) -> Cue {
        // The nudge keeps a frame that falls exactly on a step from rounding to the step before.
        let phase = |length: f64| (moment.time / length + 1e-11).rem_euclid(1.0) % 1.0;
        Cue {
            moment: moment.clone(),
            phase: self.duration.map_or(0.0, phase),
            settings: self.settings.clone(),
            params: self.fixed_params.clone(),
            effect_inputs: self.fixed_inputs.clone(),
            herd,
        }
    }

    /// The cue at `moment`, and the first thing that went wrong on the way.
    pub fn at(&self, moment: &Moment, herd: HerdHandle) -> (Cue, Option<Fault>) {
        let mut cue = self.before_formulas(moment, herd);
        let mut complaint = None;
        let mut scope = None;
        for moving in &self.moving {
            let scope = scope.get_or_insert_with(|| FormulaScope::new(&cue));
            let value = match moving.formulas.value(scope) {
                Ok(value) => Some(value),
                Err(fault) => {
                    complaint.get_or_insert(fault);
                    self.last_before(&moving.formulas, &cue)
                }
            };
            if let Some(value) = moving.or_last_good(value) {
                // It was checked when it was worked out.
                let _ = self.put(&mut cue, &moving.formulas.entry().key, &value);
            }
        }
        for (path, value) in &moment.sets {
            // A gene that was set may have been taken out of the genome since.
            let _ = self.put(&mut cue, path, value);
        }
        (cue, complaint)
    }

    /// The value in the last frame in which the `formulas` worked. It is searched for, not
    /// remembered, so that a frame is the same whichever others were drawn.
    fn last_before(&self, formulas: &Formulas, cue: &Cue) -> Option<Value> {
        let (moment, fps) = (&cue.moment, self.settings.time.fps);
        let frame = (moment.time * fps - 1e-6).ceil();
        let value_at = |frames_ago: f64| {
            let then = moment.earlier(moment.time - (frame - frames_ago) / fps);
            let cue = self.before_formulas(&then, cue.herd.clone());
            formulas.value(&mut FormulaScope::new(&cue)).ok()
        };
        let mut leaps = (0..=LONGEST_SEARCH).map(|power| 2_f64.powi(power));
        let mut good = leaps.find(|&frames_ago| value_at(frames_ago).is_some())?;
        let mut bad = good / 2.0;
        while good - bad > 1.0 {
            let middle = ((good + bad) / 2.0).floor();
            if value_at(middle).is_some() {
                good = middle;
            } else {
                bad = middle;
            }
        }
        value_at(good)
    }

    /// Stores `value` at a path, which may go on into a list.
    fn put(&self, cue: &mut Cue, path: &str, value: &Value) -> Result<()> {
        let (key, indexes) = split_path(path);
        let parameter = key.strip_prefix("params.");
        let mut whole = value.clone();
        if !indexes.is_empty() {
            let list = match parameter {
                Some(name) => cue.params.get(name).cloned(),
                None => cue.effect_inputs.get(key).cloned().or_else(|| cue.settings.get(key)),
            };
            whole = list.unwrap_or(Value::Unset);
            whole.replace_item(key, &indexes, value.clone())?;
        }
        if effect_input(key).is_some() {
            cue.effect_inputs.insert(key.to_owned(), self.kind(key)?.read(&whole)?);
            return Ok(());
        }
        let Some(name) = parameter else { return cue.settings.set(key, &whole) };
        cue.params.insert(name.to_owned(), self.kind(key)?.read(&whole)?);
        Ok(())
    }
}
