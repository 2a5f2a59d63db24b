//! Changing the values in a preset's text, and nothing else in it.

use std::collections::BTreeMap;
use std::sync::Arc;

use toml_edit::{DocumentMut, Item, Table, TableLike};

use super::effect_keys::{effect_input, effect_table};
use super::entry;
use super::value::Value;
use crate::fault::{Fault, Result, Source};

/// The text of `source` with exactly the `wanted` keys and values. Comments, order and the
/// spelling of unchanged values stay.
pub fn write_back(source: &Arc<Source>, wanted: &BTreeMap<String, Value>) -> Result<String> {
    let written: BTreeMap<String, Value> =
        entry::of_document(source)?.into_iter().map(|it| (it.key, it.value)).collect();
    let unreadable = |error: toml_edit::TomlError| Fault::new(error.message()).about(&source.name);
    let mut document: DocumentMut = source.text.parse().map_err(unreadable)?;
    for path in written.keys().chain(wanted.keys()) {
        let value = wanted.get(path);
        if value.map(Value::to_string) == written.get(path).map(Value::to_string) {
            continue;
        }
        let Some((table, name)) = home_of(path, &mut document) else { continue };
        let Some(value) = value else {
            table.remove(name);
            continue;
        };
        let new = value.to_string().parse().map_err(unreadable)?;
        if let Some(old) = table.get_mut(name).and_then(Item::as_value_mut) {
            replace(old, new);
        } else {
            table.insert(name, Item::Value(new));
        }
    }
    Ok(document.to_string())
}

/// The table that holds the key at `path`, which is made if need be, and the key's name there.
fn home_of<'a>(
    path: &'a str,
    document: &'a mut DocumentMut,
) -> Option<(&'a mut dyn TableLike, &'a str)> {
    let Some((table, name)) = path.split_once('.') else {
        return Some((document.as_table_mut(), path));
    };
    let table = document.entry(table).or_insert(Item::Table(Table::new())).as_table_like_mut()?;
    let Some((effect, input)) = effect_input(path) else { return Some((table, name)) };
    let spelt = table.iter().map(|(name, _)| name).find(|name| effect_table(name) == effect);
    let spelt = spelt.unwrap_or(effect).to_owned();
    Some((table.entry(&spelt).or_insert(Item::Table(Table::new())).as_table_like_mut()?, input))
}

/// Item by item where it can, so that comments inside a list stay too.
fn replace(old: &mut toml_edit::Value, mut new: toml_edit::Value) {
    if let (Some(old), Some(new)) = (old.as_array_mut(), new.as_array())
        && old.len() == new.len()
    {
        for (old, new) in old.iter_mut().zip(new) {
            replace(old, new.clone());
        }
        return;
    }
    *new.decor_mut() = old.decor().clone();
    *old = new;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_effects_input_goes_into_its_table_however_that_is_spelt() {
        let source = Source::new("p.toml", "[effects.'Bad TV']\nnoise = 1 # much\n");
        let wanted = ["effects.Bad_TV.noise", "effects.grain.mix"]
            .map(|path| (path.to_owned(), Value::Number(0.5)));
        assert_eq!(
            write_back(&source, &wanted.into()).unwrap(),
            "[effects.'Bad TV']\nnoise = 0.5 # much\n\n[effects.grain]\nmix = 0.5\n"
        );
    }

    #[test]
    fn only_what_changed_is_touched() {
        let text = "seed = 0x10 # hex\n[monster]\nangles = [1, # one\n  2]\nfill = 1\n";
        let wanted = BTreeMap::from([
            ("seed".into(), Value::Number(16.0)),
            ("monster.angles".into(), Value::numbers([1.0, 2.5])),
            ("view.zoom".into(), Value::Number(2.0)),
        ]);
        assert_eq!(
            write_back(&Source::new("p.toml", text), &wanted).unwrap(),
            "seed = 0x10 # hex\n[monster]\nangles = [1, # one\n  2.5]\n\n[view]\nzoom = 2\n"
        );
    }
}
