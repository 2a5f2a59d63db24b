//! Where a preset's text comes from: a file, a built-in or a picture.

use std::path::Path;

use super::reads::Reads;
use super::request::Request;
use super::search_path::SearchPath;
use crate::breed::HerdFile;
use crate::fault::{Fault, Result, Source};
use crate::piece::recipe::{Recipe, is_picture};
use crate::preset::Preset;
use crate::preset::built_in::{self, PRESETS};
use crate::scene::{Frame, Size};

/// The preset that `request` names, with its changes, and where its parts are to be looked for.
pub fn read_preset<'a>(
    request: &Request,
    reads: &'a mut Reads,
) -> Result<(Preset, SearchPath<'a>)> {
    let path = &request.preset;
    if is_picture(path) {
        return read_from_picture(request, reads);
    }
    if path.extension().is_some_and(|extension| extension != "toml") && HerdFile::recognises(path) {
        return Err(Fault::io("open", path, "it is a herd, not a preset")
            .fix("show it with `monsters gallery` or `monsters breed`"));
    }
    let name = path.display().to_string();
    let (source, mut search_path) = match built_in::find(PRESETS, &name) {
        Some(built_in) if !path.is_file() => {
            let source = Source::new(format!("built-in preset {name}"), built_in.text);
            (source, SearchPath::of_built_in(reads))
        }
        _ => {
            let text = reads.read(path)?.ok_or_else(|| missing(path))?;
            (Source::new(name, text), SearchPath::of_file(path, reads))
        }
    };
    search_path.recipe.name = request.name();
    Ok((Preset::parse(source, &request.overrides)?, search_path))
}

fn read_from_picture<'a>(
    request: &Request,
    reads: &'a mut Reads,
) -> Result<(Preset, SearchPath<'a>)> {
    let path = &request.preset;
    reads.note(path);
    let Some(mut recipe) = Recipe::of_picture(path)? else {
        return Err(Fault::io("open", path, "it is a picture that remembers no preset").fix(
            "use an export of one preset, not a gallery or a take; or try `monsters identify`",
        ));
    };
    let source = Source::new(format!("the preset in {}", path.display()), &recipe.preset);
    let preset = Preset::parse(source, &request.overrides)?;
    if request.overrides.iter().any(|change| change.0.starts_with("sketch=")) {
        recipe.sketch = None;
    }
    recipe.frame = recipe.frame.and_then(|frame| still_shown(frame, request, &preset));
    Ok((preset, SearchPath::sealed(recipe, reads)))
}

/// The frame that a picture holds, unless `request` changes more than its size and its paper.
fn still_shown(frame: Frame, request: &Request, preset: &Preset) -> Option<Frame> {
    let mut keys = request.overrides.iter().map(|change| change.0.trim_start());
    if !keys.clone().all(|key| key.starts_with("poster.") || key.starts_with("canvas.size")) {
        return None;
    }
    if keys.all(|key| key.starts_with("poster.")) {
        return Some(frame);
    }
    let canvas = preset.settings.canvas;
    let aspect = |size: Size| size.width as f64 / size.height as f64;
    let has_same_shape = (aspect(canvas) / aspect(frame.canvas) - 1.0).abs() < 0.01;
    has_same_shape.then_some(Frame { canvas, ..frame })
}

fn missing(path: &Path) -> Fault {
    if path.extension().is_some() || path.components().count() > 1 {
        return Fault::io("read", path, "there is no such file").fix("check the path");
    }
    Fault::unknown("preset", &path.to_string_lossy(), PRESETS.iter().map(|preset| preset.name))
}
