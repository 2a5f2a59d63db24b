//! Presets: TOML to typed values, with diagnostics.

mod binding;
pub mod built_in;
mod entry;
mod key;
mod keys;
mod kind;
mod poster;
mod schema;
mod settings;
mod staging;
mod value;
mod write_back;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use binding::{ACTIONS, Binding, Encoding, LOW_HALF_OFFSET, Reading};
pub use entry::{Entry, Override};
pub use key::{Key, KeyInfo, Words};
pub use keys::{LAYER_KEYS, all_keys, find as find_key, is_table, names_a_file};
pub use kind::Kind;
pub use poster::{Layout, Length, Poster, Theme};
pub use schema::schema;
pub use settings::Settings;
pub use staging::{Programme, Transition, Wait};
pub use value::{Value, split_path};
pub use write_back::write_back;

use crate::breed::{History, Rules};
use crate::fault::{Fault, Result, Source};
use crate::monster::Shape;

/// The newest version of the preset format, which is the one that we write.
pub const VERSION: u32 = 1;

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
            let change = change.entry()?;
            let was = entries.iter().position(|entry| entry.key == change.key);
            let was = was.map(|at| entries.remove(at).value);
            if change.key == "sketch" && was.as_ref() != Some(&change.value) {
                entries.retain(|entry| entry.is_override || !entry.key.starts_with("params."));
            }
            entries.push(change);
        }

        let (mut settings, mut moving, mut params) = (Settings::default(), Vec::new(), Vec::new());
        for entry in &entries {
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
        // Pairs mean space.
        if let Some(angles) = entries.iter().find(|entry| entry.key == "monster.angles") {
            let is_pair = |gene: &Value| !gene.items().is_empty();
            let is_paired = angles.value.items().iter().any(is_pair)
                || settings.layer.monster.genome.gene(0).twist.is_some();
            match entries.iter().find(|entry| entry.key == "monster.shape") {
                None if is_paired => settings.layer.monster.shape = Shape::Space,
                Some(shape) if is_paired && settings.layer.monster.shape != Shape::Space => {
                    let fault = Fault::new("the genes are pairs, which only space can use");
                    return Err(fault
                        .fix("write shape = \"space\", or single angles")
                        .at(&shape.place));
                }
                _ => {}
            }
        }
        check_together(&entries, &settings)?;
        Ok(Self { source, settings, moving, params, entries })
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
        let is_given = |key: &str| self.entries.iter().any(|entry| entry.key == key);
        for (key, value) in given.values().filter(|(key, _)| is_given(key)) {
            self.settings.set(key, &value)?;
        }
        check_together(&self.entries, &self.settings)
    }

    /// Points `fault` at the value of `key`, if the preset gives one.
    pub fn blame(&self, key: &str, fault: Fault) -> Fault {
        match self.entries.iter().find(|entry| entry.key == key) {
            Some(entry) => fault.at(&entry.place),
            None => fault.about(&self.source.name),
        }
    }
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
    let entry = |key: &str| entries.iter().find(|entry| entry.key == key);
    if let (Some(alone), None) | (None, Some(alone)) = (entry("view.from"), entry("view.to")) {
        return Err(Fault::new("`from` and `to` place a monster only together")
            .fix("give both, or neither to fit the monster to the canvas")
            .at(&alone.key_place));
    }
    if let Err((key, fault)) = settings.evolution.check() {
        let culprit = entry(&format!("evolution.{key}")).or(entry("evolution.lengths"));
        return Err(culprit.into_iter().fold(fault, |fault, entry| fault.at(&entry.place)));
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
