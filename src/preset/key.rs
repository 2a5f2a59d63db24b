//! A named, checked way into a typed value.

use super::kind::Kind;
use super::value::Value;
use crate::fault::Result;

/// What a person needs to know of a key.
#[derive(Clone, Debug)]
pub struct KeyInfo {
    /// Its table and name: `monster.depth`.
    pub path: &'static str,
    /// What it accepts.
    pub kind: Kind,
    /// Whether its numbers may be formulas.
    pub can_move: bool,
    /// One line on what it does.
    pub help: &'static str,
}

impl KeyInfo {
    /// Its table, which is empty at the top level, and its name there.
    pub fn parts(&self) -> (&'static str, &'static str) {
        self.path.split_once('.').unwrap_or(("", self.path))
    }

    /// Its name in its table.
    pub fn name(&self) -> &'static str {
        self.parts().1
    }
}

/// A key that reads and writes one field of an `Owner`.
pub struct Key<Owner> {
    /// Its name, kind and help.
    pub info: KeyInfo,
    pub(super) read: fn(&Owner) -> Value,
    pub(super) write: fn(&mut Owner, &Value) -> Option<()>,
}

impl<Owner> Key<Owner> {
    /// The field's value.
    pub fn get(&self, owner: &Owner) -> Value {
        (self.read)(owner)
    }

    /// Checks `value`, then stores it.
    pub fn set(&self, owner: &mut Owner, value: &Value) -> Result<()> {
        let stored = (self.write)(owner, &self.info.kind.read(value)?);
        debug_assert!(stored.is_some(), "{}'s kind and type disagree", self.info.path);
        Ok(())
    }
}

/// The same key, taking no formulas.
pub fn fixed<Owner>(mut key: Key<Owner>) -> Key<Owner> {
    key.info.can_move = false;
    key
}

/// A [`Key`] from its path, its field, its kind and its help.
macro_rules! key {
    ($path:literal, $($field:ident).+, $kind:expr, $help:literal) => {
        Key {
            info: KeyInfo { path: $path, kind: $kind, can_move: true, help: $help },
            read: |owner| Field::to_value(&owner.$($field).+),
            write: |owner, value| Field::from_value(value).map(|new| owner.$($field).+ = new),
        }
    };
}
pub(super) use key;
