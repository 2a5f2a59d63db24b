//! A piece together with the changes that have been made to it on stage.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::fault::{Fault, Result};
use crate::preset::{self, Kind, LAYER_KEYS, Override, Value, split_path};
use crate::sketch::{Library, Moment, Piece, Recipe};

/// A knob moves in steps; its key follows it with this lag in seconds.
const LAG: f64 = 0.05;

/// A value that stands in for the preset's.
#[derive(Clone, Debug)]
struct Stand {
    value: Value,
    /// The number that it is coming from, and when it set out.
    from: Option<(f64, f64)>,
}

impl Stand {
    fn at(&self, now: f64) -> Value {
        match (&self.value, self.from) {
            (Value::Number(to), Some((from, since))) if now < since + 12.0 * LAG => {
                Value::Number(to + (from - to) * ((since - now) / LAG).exp())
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
    /// That, made again with the `deep` changes.
    pub piece: Arc<Piece>,
    /// Changes that need the piece to be made again: formulas, the sketch, `[evolution]` and such.
    deep: BTreeMap<String, Value>,
    /// Changes that are laid over it in each frame.
    stands: BTreeMap<String, Stand>,
}

fn is_shallow(key: &str) -> bool {
    key.starts_with("params.")
        || key == "style.background"
        || LAYER_KEYS.iter().any(|it| it.info.path == key)
}

impl Edited {
    /// A piece with no changes.
    fn new(piece: Piece) -> Self {
        let piece = Arc::new(piece);
        Self { base: Arc::clone(&piece), piece, deep: BTreeMap::new(), stands: BTreeMap::new() }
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
        let mut edited = Self::new(piece);
        let is_untouched = |path: &str| {
            let key = split_path(path).0;
            self.base.cues().written(key) == edited.base.cues().written(key)
        };
        edited.stands =
            self.stands.clone().into_iter().filter(|(path, _)| is_untouched(path)).collect();
        let deep: BTreeMap<_, _> =
            self.deep.clone().into_iter().filter(|(path, _)| is_untouched(path)).collect();
        if !deep.is_empty() {
            // If they no longer fit the file, the file wins.
            let _ = edited.remake(deep, library, moment);
        }
        edited
    }

    /// What stands in for the preset's values at `now`.
    pub fn sets(&self, now: f64) -> BTreeMap<String, Value> {
        self.stands.iter().map(|(path, stand)| (path.clone(), stand.at(now))).collect()
    }

    /// The whole value of `key` with every change made, and formulas as they were written.
    pub fn value(&self, key: &str) -> Option<Value> {
        let mut value = self.piece.cues().written(key)?;
        for (path, stand) in self.stands.iter().filter(|(path, _)| split_path(path).0 == key) {
            value
                .item_mut(&split_path(path).1)
                .into_iter()
                .for_each(|item| *item = stand.value.clone());
        }
        Some(value)
    }

    /// The keys that were changed, with their whole values.
    pub fn changes(&self) -> BTreeMap<String, Value> {
        let keys = self.deep.keys().chain(self.stands.keys()).map(|path| split_path(path).0);
        keys.filter_map(|key| Some((key.to_owned(), self.value(key)?))).collect()
    }

    /// Gives `path` a value, making the piece again if need be.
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
        let kind = self.piece.cues().kind(key)?;
        let value = match value {
            Value::Number(number) if *kind == Kind::Flag => Value::Flag(*number >= 0.5),
            Value::Number(number) => Value::Number(kind.confine(*number)),
            other => other.clone(),
        };
        let absent = || Fault::new(format!("`{key}` has no such item")).fix("items count from 0");
        let mut whole = self.value(key).unwrap_or(Value::Unset);
        let was = std::mem::replace(whole.item_mut(&indexes).ok_or_else(absent)?, value.clone());
        // A formula in another item of the list does not matter to this one.
        let numbers = whole.resolve(&mut |_| Ok(kind.confine(1.0)))?;
        if !is_shallow(key) || kind.with_formulas(&numbers).has_formula() {
            let mut deep = self.deep.clone();
            deep.insert(key.to_owned(), whole);
            self.remake(deep, library, moment)?;
            self.stands.retain(|other, _| split_path(other).0 != key);
            return Ok(());
        }
        kind.read(&numbers).map_err(|fault| fault.about(format_args!("`{path}`")))?;
        let from = match self.stands.get(path).map_or(was, |stand| stand.at(now)) {
            Value::Number(from) if !kind.is_whole() => Some((from, now)),
            _ => None,
        };
        self.stands
            .retain(|other, _| !other.strip_prefix(path).is_some_and(|rest| rest.starts_with('.')));
        self.stands.insert(path.to_owned(), Stand { value, from });
        Ok(())
    }

    fn remake(
        &mut self,
        deep: BTreeMap<String, Value>,
        library: &Library,
        moment: &Moment,
    ) -> Result<()> {
        let overrides: Vec<Override> =
            deep.iter().map(|(key, value)| Override(format!("{key}={value}"))).collect();
        let mut recipe = Recipe { scene: None, ..self.base.source().clone() };
        recipe.sketch.take_if(|_| {
            deep.get("sketch").is_some_and(|it| it.text() != self.base.settings().sketch)
        });
        let mut piece = library.cook(recipe, &overrides)?.with_font_of(&self.base);
        piece.take_over(&self.piece, moment);
        (self.piece, self.deep) = (Arc::new(piece), deep);
        Ok(())
    }
}
