//! The `[effects]` table, and the paths of the keys in the tables below it.

/// Which shaders a preset names, each as it is written there.
#[derive(Clone, Debug, PartialEq)]
pub struct EffectNames {
    /// What the picture goes through.
    pub chain: Vec<String>,
    /// What is drawn beneath the monsters.
    pub ground: Option<String>,
    /// What `set.transition` names, if that is a shader.
    pub transition: Option<String>,
    /// Seconds that are played before the first frame of an export.
    pub warm_up: f64,
}

impl Default for EffectNames {
    fn default() -> Self {
        Self { chain: Vec::new(), ground: None, transition: None, warm_up: 4.0 }
    }
}

/// The table of the effect that is called `name`: its stem, with `_` for whatever would not do in
/// a binding or an OSC address.
pub fn effect_table(name: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || letter == '-';
    let stem = name.strip_suffix(".fs").unwrap_or(name);
    stem.chars().map(|letter| if is_plain(letter) { letter } else { '_' }).collect()
}

/// The table and the input that `path` names, if it is one such as `effects.grain.amount`.
pub fn effect_input(path: &str) -> Option<(&str, &str)> {
    path.strip_prefix("effects.")?.split_once('.')
}

/// Whether only a loaded piece knows the key at `path`: a sketch's parameter, or an effect's input.
pub fn is_declared_later(path: &str) -> bool {
    path.starts_with("params.") || effect_input(path).is_some()
}
