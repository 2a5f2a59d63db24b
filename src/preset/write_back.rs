//! Changing the values in a preset's text, and nothing else in it.

use std::collections::BTreeMap;
use std::sync::Arc;

use toml_edit::{DocumentMut, Item, Table};

use super::{Value, entry};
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
        let (table, name) = match path.split_once('.') {
            Some((table, name)) => {
                (document.entry(table).or_insert(Item::Table(Table::new())), name)
            }
            None => (document.as_item_mut(), path.as_str()),
        };
        let Some(table) = table.as_table_like_mut() else { continue };
        match (
            value.map(|it| it.to_string().parse()).transpose().map_err(unreadable)?,
            table.get_mut(name).and_then(Item::as_value_mut),
        ) {
            (Some(new), Some(old)) => replace(old, new),
            (Some(new), None) => drop(table.insert(name, Item::Value(new))),
            (None, _) => drop(table.remove(name)),
        }
    }
    Ok(document.to_string())
}

/// Item by item where it can, so that comments inside a list stay too.
fn replace(old: &mut toml_edit::Value, mut new: toml_edit::Value) {
    if let (Some(old), Some(new)) = (old.as_array_mut(), new.as_array())
        && old.len() == new.len()
    {
        return old.iter_mut().zip(new).for_each(|(old, new)| replace(old, new.clone()));
    }
    *new.decor_mut() = old.decor().clone();
    *old = new;
}
