//! Writing what is on stage back to its preset.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::player::{Edited, Player};
use crate::breed::History;
use crate::export::write_silhouette;
use crate::fault::{Fault, Result, Source};
use crate::files::{Destination, decode, encode_like, read_bytes, write_whole};
use crate::piece::{Library, Piece, is_picture, path_of};
use crate::preset::{self, HISTORY_KEY, MAX_TEXT_BYTES, Preset, Settings, Value, write_back};
use crate::scene::Hand;

type Values = BTreeMap<String, Value>;

/// Whether what is on stage differs from its file.
pub fn has_changes(player: &Player) -> bool {
    let Some(edited) = player.edited() else { return false };
    !edited.changes().is_empty()
        || edited.base.preset().has_overrides()
        || player.hand() != Hand::default()
        || edited.piece.herd().has_new_history()
}

/// Makes the file at `path` say what is playing. A built-in or a picture, which has no such file,
/// gets a new one in `exports`. Returns the file.
pub fn save(player: &Player, path: &Path, exports: &Path) -> Result<PathBuf> {
    let edited = player.edited().ok_or_else(|| Fault::new("there is nothing to save"))?;
    let mut values = values_on_stage(player, edited);
    if !path.is_file() || is_picture(path) {
        let path = exports.join(format!("{}.toml", edited.base.name()));
        keep_sketch(&edited.piece, &path, &mut values)?;
        keep_named_files(&edited.base, &path, &mut values)?;
        keep_shaders(&edited.piece, &path, &mut values)?;
        let text = rewritten(edited.base.preset().source.text.as_bytes(), &path, &values)?;
        return write_whole(&Destination::Fresh(path), &text);
    }
    if edited.piece.settings().sketch != edited.base.settings().sketch {
        keep_sketch(&edited.piece, path, &mut values)?;
    }
    let text = rewritten(&read_bytes(path, MAX_TEXT_BYTES)?, path, &values)?;
    // Through a link, not over it.
    let is_link = path.is_symlink();
    let target = if is_link { path.canonicalize() } else { Ok(path.to_owned()) };
    let target = target.map_err(|error| Fault::io("write", path, error))?;
    write_whole(&Destination::Exactly(target), &text)?;
    Ok(path.to_owned())
}

/// The preset `original` with these `values`, if that makes one that can be opened.
fn rewritten(original: &[u8], path: &Path, values: &Values) -> Result<Vec<u8>> {
    let source = |text| Source::new(path.display().to_string(), text);
    let old = source(decode(original));
    // A broken file holds work that is not playing, and would be lost.
    Preset::parse(old.clone(), &[])
        .map_err(|it| it.about("not saved, as the file needs mending"))?;
    let text = write_back(&old, values)?;
    let bytes = encode_like(&text, original);
    Preset::parse(source(text), &[]).map_err(|fault| fault.about("not saved"))?;
    if bytes.len() as u64 > MAX_TEXT_BYTES {
        return Err(Fault::new("not saved: the preset would be larger than the limit of 1 MiB"));
    }
    Ok(bytes)
}

/// The keys of the file and the flags, with all that was done to them on stage.
fn values_on_stage(player: &Player, edited: &Edited) -> Values {
    let (piece, mut values) = (&edited.piece, edited.base.preset().given());
    if piece.settings().sketch != edited.base.settings().sketch {
        values.retain(|key, _| !key.starts_with("params."));
    }
    values.extend(edited.changes());

    let mut settings = Settings::default();
    settings.mouse = player.hand().after(piece.settings().mouse);
    let has_moved =
        |(key, value): &(&str, Value)| piece.settings().get(key).as_ref() != Some(value);
    let mouse = settings.values().filter(|(key, _)| key.starts_with("mouse."));
    values.extend(mouse.filter(has_moved).map(|(key, value)| (key.to_owned(), value)));

    let bpm = player.transport().bpm();
    if bpm != piece.settings().time.bpm && follows_the_beat(piece) {
        values.insert("time.bpm".into(), Value::Number(bpm));
    }
    let history = history(edited);
    if history != History::default() {
        values.insert(HISTORY_KEY.into(), Value::of_history(&history));
    }
    values
}

/// A preset that names a tempo sets it whenever it is cued, so only one that uses it gets one.
fn follows_the_beat(piece: &Piece) -> bool {
    let recipe = piece.source();
    let texts = [&recipe.preset].into_iter().chain(&recipe.sketch);
    let mut words =
        texts.flat_map(|text| text.split(|it: char| !it.is_alphanumeric() && it != '_'));
    recipe.sketch.is_none() || words.any(|word| ["beat", "bar", "bpm"].contains(&word))
}

fn history(edited: &Edited) -> History {
    let herd = edited.piece.herd();
    let mut history = herd.history();
    // A knob changes how the herd is shown, but the same value in a file would breed another.
    let is_form =
        |key: &String| ["monster.shape", "monster.mode", "monster.reach"].contains(&&**key);
    if herd.is_in_use() && edited.changes().keys().any(is_form) {
        history.keep_form(&herd.origin().rules);
    }
    history
}

/// Writes a file for the preset at `path` to name, and returns its name.
fn write_beside(path: &Path, ending: &str, bytes: &[u8]) -> Result<Value> {
    write_whole(&beside(path, ending), bytes).map(|file| name_of(&file))
}

fn beside(path: &Path, ending: &str) -> Destination {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    Destination::Fresh(path.with_file_name(format!("{stem}{ending}")))
}

fn name_of(file: &Path) -> Value {
    Value::Text(file.file_name().unwrap_or_default().to_string_lossy().into_owned())
}

/// Writes the script that is playing beside `path`, if a preset there would find another.
fn keep_sketch(piece: &Piece, path: &Path, values: &mut Values) -> Result<()> {
    let found = Library::script_for(path, &piece.settings().sketch);
    if let Some(script) = piece.source().sketch.as_ref().filter(|it| found.as_ref() != Some(it)) {
        values.insert("sketch".into(), write_beside(path, "-sketch.rhai", script.as_bytes())?);
    }
    Ok(())
}

/// Writes the shaders that are not built in beside `path`, with their pictures. A shader's name is
/// that of its keys, so it cannot be given another if that is taken.
fn keep_shaders(piece: &Piece, path: &Path, values: &mut Values) -> Result<()> {
    let keep = |name: &str, bytes: &[u8]| {
        let file = path.with_file_name(name);
        match std::fs::read(&file) {
            Ok(old) if old == bytes => Ok(()),
            Ok(_) => Err(Fault::io("write", &file, "another file has that name").fix("move it")),
            Err(_) => write_whole(&Destination::IfAbsent(file), bytes).map(drop),
        }
    };
    let names = &piece.settings().effects;
    let names = names.ground.iter().chain(&names.chain).chain(&names.transition);
    for (name, shader) in names.zip(piece.composer().rack().shaders()) {
        let Some(carried) = piece.source().shaders.get(&shader.name) else { continue };
        let stem = name.trim_end_matches(".fs");
        keep(&format!("{stem}.fs"), carried.fragment.as_bytes())?;
        if let Some(vertex) = &carried.vertex {
            keep(&format!("{stem}.vs"), vertex.as_bytes())?;
        }
        for variable in shader.images.keys() {
            let text = carried.pictures.get(variable).filter(|text| !text.is_empty());
            let too_large = || Fault::new(format!("not saved: `{variable}` is too large to copy"));
            let bytes =
                text.and_then(|it| BASE64_STANDARD.decode(it).ok()).ok_or_else(too_large)?;
            match shader.header.imports.iter().find(|(import, _)| import == variable) {
                Some((_, file)) => keep(file, &bytes)?,
                None => {
                    let file = write_beside(path, &format!("-{variable}.png"), &bytes)?;
                    values.insert(path_of(shader, variable), file);
                }
            }
        }
    }
    Ok(())
}

/// Lets a preset at `path` find what a built-in named from the working folder, or a picture held.
fn keep_named_files(piece: &Piece, path: &Path, values: &mut Values) -> Result<()> {
    for (_, value) in values.iter_mut().filter(|(key, _)| preset::names_a_file(key)) {
        if let Value::Text(file) = value
            && Path::new(file).exists()
            && let Ok(absolute) = std::path::absolute(&*file)
        {
            *file = absolute.display().to_string();
        }
    }
    let (recipe, settings) = (piece.source(), piece.settings());
    if let Some(judge) = &recipe.judge {
        let file = write_beside(path, "-judge.rhai", judge.as_bytes())?;
        values.insert("evolution.judge".into(), file);
    }
    if let (Some(herd), None) = (&recipe.herd, &settings.herd_file) {
        values.insert("evolution.herd".into(), write_beside(path, ".herd", herd.as_bytes())?);
    }
    if let (Some(silhouette), None) = (&recipe.silhouette, &settings.picture_file) {
        let file = write_silhouette(silhouette, &beside(path, "-silhouette.png"))?;
        values.insert("evolution.picture".into(), name_of(&file));
    }
    Ok(())
}
