//! A whole preset, read and checked.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::effect_keys::{effect_input, is_declared_later};
use super::entry::{self, Entry, Override};
use super::keys;
use super::kind::Kind;
use super::settings::{Settings, VERSION};
use super::value::{Value, split_path};
use crate::breed::{History, Rules};
use crate::fault::{Fault, Result, Source};
use crate::monster::Shape;

/// The largest preset or script, in bytes.
pub const MAX_TEXT_BYTES: u64 = 1 << 20;

/// The key that holds what was done to a herd on stage.
pub const HISTORY_KEY: &str = "evolution.history";

/// A preset that has been read and checked, apart from the sketch's own parameters.
#[derive(Clone, Debug)]
pub struct Preset {
    /// Its text.
    pub source: Arc<Source>,
    /// Every value that is not a formula.
    pub settings: Settings,
    /// The keys whose values hold formulas.
    pub moving: Vec<Entry>,
    /// The `[params]` table, with `params.` taken off each key.
    pub params: Vec<Entry>,
    /// The keys of the tables below `[effects]`.
    pub effect_inputs: Vec<Entry>,
    /// Those of them that may name a file.
    pub withheld: Vec<String>,
    /// Every key that was given, with its place.
    entries: Vec<Entry>,
}

impl Preset {
    /// Reads `source`, then applies `overrides` in order.
    pub fn parse(source: Arc<Source>, overrides: &[Override]) -> Result<Self> {
        let mut entries = entry::of_document(&source)?;
        // A newer file may have keys that we do not know: its version is the better complaint.
        entries.iter().filter(|entry| entry.key == "version").try_for_each(check_version)?;
        for change in overrides {
            replace(&mut entries, change.entry()?);
        }
        Self::of_entries(source, entries)
    }

    /// The same preset with other values for some keys.
    pub fn changed(&self, changes: &BTreeMap<String, Value>) -> Result<Self> {
        let mut entries = self.entries.clone();
        for entry in &mut entries {
            entry.is_override = false;
        }
        for (key, value) in changes {
            replace(&mut entries, Entry::of_change(key, value));
        }
        Self::of_entries(Arc::clone(&self.source), entries)
    }

    fn of_entries(source: Arc<Source>, entries: Vec<Entry>) -> Result<Self> {
        let mut settings = Settings::default();
        let mut moving = Vec::new();
        let mut params = Vec::new();
        let mut effect_inputs = Vec::new();
        for entry in &entries {
            if effect_input(&entry.key).is_some() {
                effect_inputs.push(entry.clone());
                continue;
            }
            if let Some(name) = entry.key.strip_prefix("params.") {
                params.push(Entry { key: name.to_owned(), ..entry.clone() });
                continue;
            }
            let info = keys::find(&entry.key).map_err(|fault| fault.at(&entry.key_place))?;
            let value = info.kind.with_formulas(&entry.value);
            if value.has_formula() && info.can_move {
                moving.push(Entry { value, ..entry.clone() });
            } else {
                settings.set(&entry.key, &entry.value).map_err(|fault| entry.blame(fault))?;
            }
        }
        infer_space(&entries, &mut settings)?;
        check_together(&entries, &settings)?;
        Ok(Self { source, settings, moving, params, effect_inputs, withheld: Vec::new(), entries })
    }

    /// The keys and values that were given, by the file or on the command line.
    pub fn given(&self) -> BTreeMap<String, Value> {
        let plain = |entry: &Entry| match keys::find(&entry.key).map(|key| &key.kind) {
            // Flags give these as text, where a file would have a list.
            Ok(kind @ (Kind::Genome | Kind::Size)) if entry.is_override => {
                kind.read(&entry.value).ok()
            }
            _ => None,
        };
        let pair = |entry: &Entry| (entry.key.clone(), plain(entry).unwrap_or(entry.value.clone()));
        self.entries.iter().map(pair).collect()
    }

    /// Whether the command line changed any key.
    pub fn has_overrides(&self) -> bool {
        self.entries.iter().any(|entry| entry.is_override)
    }

    /// The keys that were given, as TOML without comments and without the keys that name files.
    /// `history` stands in for the preset's own.
    pub fn portable_text(&self, history: &History) -> String {
        let mut text = String::new();
        for Entry { key, value, .. } in &self.entries {
            if self.withheld.contains(key) {
                continue;
            }
            if let Some((table, input)) = effect_input(key) {
                let [table, input] = [table, input].map(|name| Value::Text(name.into()));
                text += &format!("effects.{table}.{input} = {value}\n");
                continue;
            }
            match key.strip_prefix("params.") {
                Some(name) => text += &format!("params.{} = {value}\n", Value::Text(name.into())),
                None if keys::names_a_file(key) || key == HISTORY_KEY => {}
                None => text += &format!("{key} = {value}\n"),
            }
        }
        if *history != History::default() {
            text += &format!("{HISTORY_KEY} = {}\n", Value::of_history(history));
        }
        text
    }

    /// Takes from `rules` whatever neither the file nor the command line gives.
    pub fn fall_back_on(&mut self, rules: &Rules) -> Result<()> {
        let merged = self.settings.clone().with_rules(rules);
        let given = std::mem::replace(&mut self.settings, merged);
        let is_given = |key: &str| find(&self.entries, key).is_some();
        for (key, value) in given.values().filter(|(key, _)| is_given(key)) {
            self.settings.set(key, &value)?;
        }
        check_together(&self.entries, &self.settings)
    }

    /// Points `fault` at the value of `key`, if the preset gives one.
    pub fn blame(&self, key: &str, fault: Fault) -> Fault {
        match find(&self.entries, key) {
            Some(entry) => fault.at(&entry.place),
            None => fault.about(&self.source.name),
        }
    }
}

fn find<'a>(entries: &'a [Entry], key: &str) -> Option<&'a Entry> {
    entries.iter().find(|entry| entry.key == key)
}

/// Puts `change` in place of its key's entry. Another sketch takes none of the file's parameters.
fn replace(entries: &mut Vec<Entry>, change: Entry) {
    let old_value = find(entries, &change.key).map(|old| &old.value);
    if change.key == "sketch" && old_value != Some(&change.value) {
        entries.retain(|entry| entry.is_override || !entry.key.starts_with("params."));
    }
    entries.retain(|entry| entry.key != change.key);
    entries.push(change);
}

/// Genes that are pairs mean space.
fn infer_space(entries: &[Entry], settings: &mut Settings) -> Result<()> {
    let Some(angles) = find(entries, "monster.angles") else { return Ok(()) };
    let monster = &mut settings.layer.monster;
    let has_pairs = angles.value.items().iter().any(|gene| !gene.items().is_empty())
        || monster.genome.gene(0).twist.is_some();
    match find(entries, "monster.shape") {
        None if has_pairs => monster.shape = Shape::Space,
        Some(shape) if has_pairs && monster.shape != Shape::Space => {
            return Err(Fault::new("the genes are pairs, which only space can use")
                .fix("write shape = \"space\", or single angles")
                .at(&shape.place));
        }
        _ => {}
    }
    Ok(())
}

/// Fails if a binding drives a key that there is not. Some are known only to the piece.
fn check_bindings(entries: &[Entry], settings: &Settings) -> Result<()> {
    for (key, bindings) in
        [("control.midi", &settings.bindings), ("control.osc", &settings.osc_bindings)]
    {
        let Some(entry) = find(entries, key) else { continue };
        for binding in bindings {
            let (key, _) = split_path(&binding.target);
            if binding.sets_a_key() && !is_declared_later(key) {
                keys::find(key).map_err(|fault| entry.blame(fault))?;
            }
        }
    }
    Ok(())
}

fn check_version(entry: &Entry) -> Result<()> {
    match entry.value {
        Value::Number(version) if version > f64::from(VERSION) => {
            let message = format!("this preset is version {version}; we read up to {VERSION}");
            Err(Fault::new(message).fix("install a newer `monsters`").at(&entry.place))
        }
        _ => Ok(()),
    }
}

/// Faults that no single key shows.
fn check_together(entries: &[Entry], settings: &Settings) -> Result<()> {
    check_bindings(entries, settings)?;
    let entry = |key: &str| find(entries, key);
    if let (Some(alone), None) | (None, Some(alone)) = (entry("view.from"), entry("view.to")) {
        return Err(Fault::new("`from` and `to` place a monster only together")
            .fix("give both, or neither to fit the monster to the canvas")
            .at(&alone.key_place));
    }
    if let Err((key, fault)) = settings.evolution.check() {
        let culprit = entry(&format!("evolution.{key}")).or(entry("evolution.lengths"));
        return Err(match culprit {
            Some(entry) => fault.at(&entry.place),
            None => fault,
        });
    }
    let monster = &settings.layer.monster;
    match entry("monster.mode") {
        Some(mode) if monster.mode >= monster.shape.modes() => {
            let last = monster.shape.modes() - 1;
            Err(Fault::new(format!("this shape has no mode {}", monster.mode))
                .fix(format!("use 0 to {last}, or another `shape`"))
                .at(&mode.place))
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str, flags: &[&str]) -> Result<Preset> {
        let flags: Vec<Override> = flags.iter().map(|flag| Override((*flag).to_owned())).collect();
        Preset::parse(Source::new("p.toml", text), &flags)
    }

    #[test]
    fn another_sketch_drops_the_files_parameters_but_not_the_flags() {
        let text = "sketch = 'sweep'\nparams.step = 5";
        let names = |flags| {
            parse(text, flags).unwrap().params.into_iter().map(|it| it.key).collect::<Vec<_>>()
        };
        assert_eq!(names(&["sketch=sweep"]), ["step"]);
        assert_eq!(names(&["params.turn=1", "sketch=orbit"]), ["turn"]);
    }

    #[test]
    fn formulas_are_set_aside_only_where_a_key_can_move() {
        let preset = parse("view.rotate = '10 * t'\nview.zoom = '2'", &[]).unwrap();
        assert_eq!((preset.moving.len(), preset.settings.layer.view.zoom), (1, 2.0));
        assert!(parse("time.fps = '10 * t'", &[]).is_err());
    }

    #[test]
    fn keys_that_disagree_are_shown_at_the_one_to_change() {
        for (text, complaint, line) in [
            ("monster.angles = [[45, 90]]\nmonster.shape = 'quad'", "pairs", 2),
            ("seed = 1\nview.to = [0, 1]", "only together", 2),
            ("monster.mode = 5", "no mode 5", 1),
            ("\n\ncontrol.osc = ['/a -> monster.fil']", "did you mean `fill`", 3),
        ] {
            let fault = parse(text, &[]).unwrap_err().to_string();
            assert!(
                fault.contains(complaint) && fault.contains(&format!("p.toml:{line}:")),
                "{fault}"
            );
        }
    }

    #[test]
    fn portable_text_names_no_file_and_gives_the_same_values() {
        let text = "# mine\nposter.font = 'secret/a.ttf'\nparams.'my step' = 2\nmonster.fill = 0.1";
        let portable = parse(text, &["seed=4"]).unwrap().portable_text(&History::default());
        assert_eq!(portable, "params.\"my step\" = 2\nmonster.fill = 0.1\nseed = 4\n");
    }
}
