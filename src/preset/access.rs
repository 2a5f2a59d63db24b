//! Reading and writing the settings by the paths of their keys.

use super::key::Key;
use super::keys::{self, LAYER_KEYS, PIECE_KEYS};
use super::settings::{Settings, VERSION};
use super::value::Value;
use crate::fault::Result;

fn find<'a, Owner>(keys: &'a [Key<Owner>], path: &str) -> Option<&'a Key<Owner>> {
    keys.iter().find(|key| key.info.path == path)
}

impl Settings {
    /// Checks `value` and stores it under a key such as `monster.depth`.
    pub fn set(&mut self, path: &str, value: &Value) -> Result<()> {
        match find(&LAYER_KEYS, path) {
            Some(key) => {
                let mut layer = self.frame_layer();
                key.set(&mut layer, value)?;
                self.extras = layer.extras;
                self.layer = layer.into();
                Ok(())
            }
            None => find(&PIECE_KEYS, path).ok_or_else(|| keys::unknown(path))?.set(self, value),
        }
    }

    /// The value of a key.
    pub fn get(&self, path: &str) -> Option<Value> {
        match find(&LAYER_KEYS, path) {
            Some(key) => Some(key.get(&self.frame_layer())),
            None => Some(find(&PIECE_KEYS, path)?.get(self)),
        }
    }

    /// Every key with its value.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, Value)> {
        let layer = self.frame_layer();
        let of_layer = LAYER_KEYS.iter().map(move |key| (key.info.path, key.get(&layer)));
        PIECE_KEYS.iter().map(|key| (key.info.path, key.get(self))).chain(of_layer)
    }

    /// The genome and the values that differ from the defaults, as the text of a preset.
    pub(crate) fn to_toml(&self) -> String {
        let angles = Value::of_genome(&self.layer.monster.genome);
        let mut tables = vec![
            ("", format!("version = {VERSION}\n")),
            ("monster", format!("angles = {angles}\n")),
        ];
        for ((path, value), (_, default)) in self.values().zip(Self::default().values()) {
            if value == default || path == "monster.angles" {
                continue;
            }
            let (table, name) = path.split_once('.').unwrap_or(("", path));
            let line = format!("{name} = {value}\n");
            match tables.iter_mut().find(|(other, _)| *other == table) {
                Some((_, lines)) => *lines += &line,
                None => tables.push((table, line)),
            }
        }
        let mut text = String::new();
        for (table, lines) in tables {
            if !table.is_empty() {
                text += &format!("\n[{table}]\n");
            }
            text += &lines;
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_takes_back_the_value_that_it_gives() {
        let mut settings = Settings::default();
        for (path, value) in Settings::default().values() {
            settings.set(path, &value).unwrap_or_else(|fault| panic!("{path}: {fault}"));
        }
        assert_eq!(settings, Settings::default());
    }

    #[test]
    fn only_what_differs_is_written_out_table_by_table() {
        let mut settings = Settings::default();
        for (path, number) in [("view.zoom", 2.0), ("monster.fill", 0.5), ("seed", 3.0)] {
            settings.set(path, &Value::Number(number)).unwrap();
        }
        let text = "version = 1\nseed = 3\n\n[monster]\nangles = [45, -45]\nfill = 0.5\n\n[view]\nzoom = 2\n";
        assert_eq!(settings.to_toml(), text);
    }
}
