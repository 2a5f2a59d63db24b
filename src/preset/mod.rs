//! Presets: TOML to typed values with diagnostics, and back.
//!
//! A `document` is read as `entry`s, each a `value` with its place. `keys` is the one table of what
//! may be set: each `key` checks a value against its `kind` and stores it in the `settings`, whose
//! larger parts are `poster`, `staging`, `binding` and `effect_keys`. `write_back` changes a file's values, and
//! `schema` describes the keys to editors.

mod access;
mod binding;
mod breeder;
pub mod built_in;
mod document;
mod effect_keys;
mod entry;
mod field;
mod key;
mod keys;
mod kind;
mod poster;
mod schema;
mod settings;
mod staging;
mod value;
mod write_back;

pub use binding::{ACTIONS, Binding, Encoding, LOW_HALF_OFFSET, Reading};
pub use document::{HISTORY_KEY, MAX_TEXT_BYTES, Preset};
pub use effect_keys::{effect_input, effect_table, is_declared_later};
pub use entry::{Entry, Override};
#[cfg(feature = "window")]
pub use field::Words;
pub use key::Key;
pub use keys::{LAYER_KEYS, all_keys, find as find_key, is_table, names_a_file};
pub use kind::Kind;
pub use poster::{Layout, Length, Poster, Theme};
pub use schema::schema;
pub use settings::Settings;
pub use staging::{Follow, Transition, Wait};
pub use value::{Value, split_path};
pub use write_back::write_back;
