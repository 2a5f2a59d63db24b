//! Finding presets and sketches by name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::script::Script;
use super::{Piece, Reads, Sketch};
use crate::fault::{Fault, Result, Source};
use crate::preset::built_in::{self, PRESETS, SKETCHES};
use crate::preset::{Override, Preset};

/// Which preset to open, and what to change in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    /// A file, or a built-in's name.
    pub(crate) preset: PathBuf,
    pub(crate) overrides: Vec<Override>,
}

impl Request {
    /// The preset in this file, or else the built-in of this name.
    pub fn new(preset: impl Into<PathBuf>) -> Self {
        Self { preset: preset.into(), overrides: Vec::new() }
    }

    /// Changes one key, written as after `--set`: `monster.depth=20`.
    pub fn set(mut self, change: impl Into<String>) -> Self {
        self.overrides.push(Override(change.into()));
        self
    }

    /// The preset's name, without folder or extension.
    pub fn name(&self) -> String {
        self.preset.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// The built-in presets and sketches, and any sketches that a program adds.
#[derive(Clone, Default)]
pub struct Library {
    registered: BTreeMap<String, Arc<dyn Sketch>>,
}

impl Library {
    /// Lets presets say `sketch = name`. A script file of that name still comes first.
    pub fn register(&mut self, name: impl Into<String>, sketch: impl Sketch + 'static) {
        self.registered.insert(name.into(), Arc::new(sketch));
    }

    /// Reads a preset and its sketch.
    pub fn open(&self, request: &Request) -> Result<Piece> {
        self.open_noting(request, &mut Reads::default())
    }

    /// Makes a piece from the text of a preset, which can use no script files.
    pub fn parse(&self, name: &str, text: &str) -> Result<Piece> {
        let preset = Preset::parse(Source::new(name, text), &[])?;
        self.join(name.to_owned(), preset, None)
    }

    /// Like [`Self::open`], noting every file that is looked for.
    pub(crate) fn open_noting(&self, request: &Request, reads: &mut Reads) -> Result<Piece> {
        let (path, shown) = (&request.preset, request.preset.display().to_string());
        let built_in = built_in::find(PRESETS, &shown).filter(|_| !path.is_file());
        if let Some(built_in) = built_in {
            let source = Source::new(format!("built-in preset {shown}"), built_in.text);
            return self.join(shown, Preset::parse(source, &request.overrides)?, None);
        }
        let text = reads.read(path)?.ok_or_else(|| missing(path))?;
        let preset = Preset::parse(Source::new(shown, text), &request.overrides)?;
        let script = find_script(&preset, path, reads)?;
        self.join(request.name(), preset, script)
    }

    /// Joins `preset` to `script`, or else to the registered or built-in sketch that it names.
    fn join(&self, name: String, preset: Preset, script: Option<Arc<Source>>) -> Result<Piece> {
        let wanted = sketch_name(&preset)?;
        if let (None, Some(sketch)) = (&script, self.registered.get(wanted)) {
            return Piece::new(name, preset, Arc::clone(sketch), None);
        }
        let built_in = || {
            let found = built_in::find(SKETCHES, wanted)?;
            Some(Source::new(format!("built-in sketch {wanted}"), found.text))
        };
        let Some(script) = script.or_else(built_in) else {
            let known =
                SKETCHES.iter().map(|it| it.name).chain(self.registered.keys().map(|it| &**it));
            let fix = format!(
                "put {wanted}.rhai beside the preset or in sketches/, or see `monsters list`"
            );
            return Err(preset.blame("sketch", Fault::unknown("sketch", wanted, known).fix(fix)));
        };
        Piece::new(name, preset, Arc::new(Script::compile(Arc::clone(&script))?), Some(script))
    }
}

fn missing(path: &Path) -> Fault {
    if path.extension().is_some() || path.components().count() > 1 {
        return Fault::io("read", path, "there is no such file").fix("check the path");
    }
    Fault::unknown("preset", &path.to_string_lossy(), PRESETS.iter().map(|preset| preset.name))
}

fn sketch_name(preset: &Preset) -> Result<&str> {
    let name = preset.settings.sketch.trim_end_matches(".rhai");
    if name.is_empty() || name.contains(['/', '\\', ':']) || name.contains(char::is_control) {
        let fault = Fault::new("a sketch is named without a path")
            .fix("put the script beside the preset or in sketches/, and give only its name");
        return Err(preset.blame("sketch", fault));
    }
    Ok(name)
}

/// Looks beside the preset, in `sketches/` there, and in `sketches/` beside its folder.
fn find_script(preset: &Preset, path: &Path, reads: &mut Reads) -> Result<Option<Arc<Source>>> {
    let file = format!("{}.rhai", sketch_name(preset)?);
    let folder = path.parent().unwrap_or(Path::new(""));
    let above = match folder.file_name().and(folder.parent()) {
        Some(above) => above.to_owned(),
        None => folder.join(".."),
    };
    for folder in [folder.to_owned(), folder.join("sketches"), above.join("sketches")] {
        let path = folder.join(&file);
        if let Some(text) = reads.read(&path)? {
            return Ok(Some(Source::new(path.display().to_string(), text)));
        }
    }
    Ok(None)
}
