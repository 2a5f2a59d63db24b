//! A piece together with the changes that have been made to it on stage.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::fault::{Fault, Result};
use crate::piece::{Library, Piece};
use crate::preset::{self, Kind, LAYER_KEYS, Value, split_path};
use crate::sketch::Moment;

/// A knob moves in steps; its key follows it with this lag in seconds.
const LAG: f64 = 0.05;

/// After this many lags a key has arrived.
const LAGS_TO_ARRIVE: f64 = 12.0;

/// A value that is laid over the preset's in each frame.
#[derive(Clone, Debug)]
struct Overlay {
    value: Value,
    /// The number that it is coming from, if it is one that moves smoothly.
    from: Option<f64>,
    /// When it set out.
    since: f64,
}

impl Overlay {
    fn at(&self, now: f64) -> Value {
        match (&self.value, self.from) {
            (Value::Number(to), Some(from)) if now < self.since + LAGS_TO_ARRIVE * LAG => {
                Value::Number(to + (from - to) * ((self.since - now) / LAG).exp())
            }
            _ => self.value.clone(),
        }
    }
}

/// All that undo goes back to.
#[derive(Clone)]
pub struct Edited {
    /// As it was loaded.
    pub base: Arc<Piece>,
    /// That, with the `structural` changes.
    pub piece: Arc<Piece>,
    /// By key, the changes that need the piece to be put together again: formulas, the sketch,
    /// `[evolution]` and such.
    structural: BTreeMap<String, Value>,
    /// By path, all the others.
    overlays: BTreeMap<String, Overlay>,
}

fn can_be_overlaid(key: &str) -> bool {
    preset::is_declared_later(key)
        || key == "style.background"
        || LAYER_KEYS.iter().any(|layer_key| layer_key.info.path == key)
}

fn key_of(path: &str) -> &str {
    split_path(path).0
}

impl Edited {
    fn new(piece: Piece) -> Self {
        let piece = Arc::new(piece);
        Self {
            base: Arc::clone(&piece),
            piece,
            structural: BTreeMap::new(),
            overlays: BTreeMap::new(),
        }
    }

    /// A piece with the values that controllers had set at its opening, as a picture has them.
    pub fn at_opening(piece: Piece, library: &Library) -> Self {
        let opening = piece.opening().clone();
        let mut edited = Self::new(piece);
        for (path, value) in &opening.sets {
            // Long ago, so that it has arrived. One that no longer fits is left out.
            let _ = edited.set(path, value, library, &opening, f64::NEG_INFINITY);
        }
        edited
    }

    /// A piece that was loaded again. Changes stay, but for keys that the file has changed too.
    pub fn reloaded(&self, piece: Piece, library: &Library, moment: &Moment) -> Self {
        let is_untouched =
            |path: &str| self.base.written(key_of(path)) == piece.written(key_of(path));
        let mut overlays = self.overlays.clone();
        overlays.retain(|path, _| is_untouched(path));
        let mut structural = self.structural.clone();
        structural.retain(|key, _| is_untouched(key));
        let mut edited = Self { overlays, ..Self::new(piece) };
        if !structural.is_empty() {
            // If they no longer fit the file, the file wins.
            let _ = edited.restructure(structural, library, moment);
        }
        edited
    }

    /// What is laid over the preset's values at `now`.
    pub fn sets(&self, now: f64) -> BTreeMap<String, Value> {
        self.overlays.iter().map(|(path, overlay)| (path.clone(), overlay.at(now))).collect()
    }

    /// The whole value of `key` with every change made, and formulas as they were written.
    pub fn value(&self, key: &str) -> Option<Value> {
        let mut value = self.piece.written(key)?;
        for (path, overlay) in self.overlays.iter().filter(|(path, _)| key_of(path) == key) {
            // An item that has been taken out of the list since is passed over.
            let _ = value.replace_item(key, &split_path(path).1, overlay.value.clone());
        }
        Some(value)
    }

    /// The keys that were changed, with their whole values.
    pub fn changes(&self) -> BTreeMap<String, Value> {
        let keys = self.structural.keys().chain(self.overlays.keys()).map(|path| key_of(path));
        keys.filter_map(|key| Some((key.to_owned(), self.value(key)?))).collect()
    }

    /// Gives `path` a value, putting the piece together again if need be.
    pub fn set(
        &mut self,
        path: &str,
        value: &Value,
        library: &Library,
        moment: &Moment,
        now: f64,
    ) -> Result<()> {
        let (key, indexes) = split_path(path);
        if preset::names_a_file(key) {
            return Err(Fault::new(format!(
                "`{key}` names a file, so only the preset itself can set it"
            )));
        }
        let kind = self.piece.kind(key)?;
        let value = match value {
            Value::Number(number) if *kind == Kind::Flag => Value::Flag(*number >= 0.5),
            Value::Number(number) => Value::Number(kind.confine(*number)),
            other => other.clone(),
        };
        let value = match value {
            // As its four numbers, so that each can then be set by itself.
            Value::Text(_) if *kind == Kind::Rgba && indexes.is_empty() => kind.read(&value)?,
            other => other,
        };
        let mut whole = self.value(key).unwrap_or(Value::Unset);
        let old = whole.replace_item(key, &indexes, value.clone())?;
        // A formula in another item of the list does not matter to this one.
        let numbers = whole.resolve(&mut |_| Ok(kind.confine(1.0)))?;
        if !can_be_overlaid(key) || kind.with_formulas(&numbers).has_formula() {
            let mut structural = self.structural.clone();
            structural.insert(key.to_owned(), whole);
            self.restructure(structural, library, moment)?;
            self.overlays.retain(|other, _| key_of(other) != key);
            return Ok(());
        }
        kind.read(&numbers).map_err(|fault| fault.about(format_args!("`{path}`")))?;
        let from = match self.overlays.get(path).map_or(old, |overlay| overlay.at(now)) {
            Value::Number(from) if !kind.is_whole() => Some(from),
            _ => None,
        };
        let inside = format!("{path}.");
        self.overlays.retain(|other, _| !other.starts_with(&inside));
        self.overlays.insert(path.to_owned(), Overlay { value, from, since: now });
        Ok(())
    }

    fn restructure(
        &mut self,
        structural: BTreeMap<String, Value>,
        library: &Library,
        moment: &Moment,
    ) -> Result<()> {
        let piece = library.change(&self.base, &structural)?;
        piece.composer().take_over_herd(self.piece.composer(), moment);
        self.piece = Arc::new(piece);
        self.structural = structural;
        Ok(())
    }
}
