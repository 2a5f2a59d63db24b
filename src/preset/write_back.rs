//! Changing the values in a preset's text, and nothing else in it.

use std::collections::BTreeMap;
use std::sync::Arc;

use toml_edit::{DocumentMut, Item, Table};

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
        let (table, name) = match path.split_once('.') {
            Some((table, name)) => {
                (document.entry(table).or_insert(Item::Table(Table::new())), name)
            }
            None => (document.as_item_mut(), path.as_str()),
        };
        let Some(table) = table.as_table_like_mut() else { continue };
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
