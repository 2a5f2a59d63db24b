//! A monster of a herd as a preset of its own.

use std::path::{Path, PathBuf};

use crate::fault::{Fault, Result};
use crate::files::{Destination, write_whole};
use crate::monster::Monster;
use crate::piece::Request;
use crate::preset::{Settings, Value};

/// `monster` alone, in the look of `base`.
fn portrait(base: &Settings, monster: &Monster) -> Settings {
    let mut layer = base.layer.clone();
    layer.monster = layer.monster.with_form_of(monster);
    Settings { layer, extras: base.extras, background: base.background, ..Settings::default() }
}

/// Writes `name.toml` into `folder`, or a numbered one if that is taken.
pub fn keep(base: &Settings, monster: &Monster, name: &str, folder: &Path) -> Result<PathBuf> {
    let name = name.trim().trim_end_matches(".toml");
    let is_odd = |letter: char| letter.is_control() || "/\\:*?\"<>|".contains(letter);
    if name.is_empty() || name.starts_with('.') || name.contains(is_odd) || name.len() > 200 {
        return Err(Fault::new(
            "a name needs letters, and cannot start with . or hold / \\ : * ? \" < > |",
        ));
    }
    let text = format!("# {name}\n{}", portrait(base, monster).to_toml());
    write_whole(&Destination::Fresh(folder.join(format!("{name}.toml"))), text.as_bytes())
}

/// The preset `base`, changed to show `monster` swaying gently.
pub fn on_stage(base: &Request, monster: &Monster) -> Request {
    let form = portrait(&Settings::default(), monster);
    let form_keys = ["monster.angles", "monster.shape", "monster.mode", "monster.reach"];
    let sway = [
        ("sketch", Value::Text("sweep".into())),
        ("params.motion", Value::Text("to-and-fro".into())),
        ("params.turn", Value::Number(12.0)),
        ("time.duration", Value::Number(10.0)),
    ];
    let mut request = base.clone();
    for (key, value) in form.values().filter(|(key, _)| form_keys.contains(key)).chain(sway) {
        request = request.set(format!("{key}={value}"));
    }
    request
}
