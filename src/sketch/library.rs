//! Finding presets and sketches by name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::script::Script;
use super::surroundings::Surroundings;
use super::{Piece, Reads, Sketch};
use crate::breed::Herd;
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

    /// Makes a piece from the text of a preset, which can use no files.
    pub fn parse(&self, name: &str, text: &str) -> Result<Piece> {
        let preset = Preset::parse(Source::new(name, text), &[])?;
        self.join(name.to_owned(), preset, &mut Surroundings::nowhere(&mut Reads::default()))
    }

    /// Like [`Self::open`], noting every file that is looked for.
    pub(crate) fn open_noting(&self, request: &Request, reads: &mut Reads) -> Result<Piece> {
        let (preset, mut surroundings) = read_preset(request, reads)?;
        self.join(request.name(), preset, &mut surroundings)
    }

    /// Opens a preset for breeding `herd`, whose own settings hold wherever the preset is silent.
    pub(crate) fn open_for_herd(&self, request: &Request, herd: Option<&Herd>) -> Result<Piece> {
        let reads = &mut Reads::default();
        let (mut preset, mut surroundings) = read_preset(request, reads)?;
        herd.into_iter().try_for_each(|herd| preset.fall_back_on(herd.rules()))?;
        (preset.settings.sketch, preset.settings.herd_file) = ("still".to_owned(), None);
        preset.params.clear();
        self.join(request.name(), preset, &mut surroundings)
    }

    /// Finds the sketch, the judge and the herd that `preset` names.
    fn join(
        &self,
        name: String,
        mut preset: Preset,
        around: &mut Surroundings<'_>,
    ) -> Result<Piece> {
        let nursery = around.nursery(&mut preset)?;
        let wanted = preset.settings.sketch.trim_end_matches(".rhai");
        let script = around.sketch(wanted).map_err(|fault| preset.blame("sketch", fault))?;
        if let (None, Some(sketch)) = (&script, self.registered.get(wanted)) {
            return Piece::new(name, preset, Arc::clone(sketch), None, nursery);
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
        let sketch = Arc::new(Script::compile(Arc::clone(&script))?);
        Piece::new(name, preset, sketch, Some(script), nursery)
    }
}

fn read_preset<'a>(request: &Request, reads: &'a mut Reads) -> Result<(Preset, Surroundings<'a>)> {
    let (path, shown) = (&request.preset, request.preset.display().to_string());
    let (source, surroundings) = match built_in::find(PRESETS, &shown).filter(|_| !path.is_file()) {
        Some(built_in) => (
            Source::new(format!("built-in preset {shown}"), built_in.text),
            Surroundings::of_built_in(reads),
        ),
        None => {
            let text = reads.read(path)?.ok_or_else(|| missing(path))?;
            (Source::new(shown, text), Surroundings::of_file(path, reads))
        }
    };
    Ok((Preset::parse(source, &request.overrides)?, surroundings))
}

fn missing(path: &Path) -> Fault {
    if path.extension().is_some() || path.components().count() > 1 {
        return Fault::io("read", path, "there is no such file").fix("check the path");
    }
    Fault::unknown("preset", &path.to_string_lossy(), PRESETS.iter().map(|preset| preset.name))
}
