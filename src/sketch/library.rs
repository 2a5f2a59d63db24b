//! Finding presets and sketches by name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::piece::Parts;
use super::script::Script;
use super::surroundings::Surroundings;
use super::{Piece, Reads, Recipe, Sketch, is_picture};
use crate::breed::{Herd, HerdFile};
use crate::fault::{Fault, Result, Source};
use crate::preset::built_in::{self, PRESETS, SKETCHES};
use crate::preset::{Override, Preset, Value};
use crate::render::{Scene, Size};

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

    /// What a show plays for this. A picture that remembers no preset is something to evolve toward.
    pub(crate) fn for_show(self) -> Self {
        if !is_picture(&self.preset) || !matches!(Recipe::of_picture(&self.preset), Ok(None)) {
            return self;
        }
        let picture =
            format!("evolution.picture={}", Value::Text(self.preset.display().to_string()));
        let changes = [
            &picture,
            "evolution.lengths=[7, 9]",
            "evolution.population=120",
            "evolution.mutation=0.5",
            "monster.fill=0.9",
            "params.seconds=1",
        ];
        let mut request = changes.into_iter().fold(Self::new("champion"), Self::set);
        request.overrides.extend(self.overrides);
        request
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
        self.cook(
            Recipe { name: name.to_owned(), preset: text.to_owned(), ..Recipe::default() },
            &[],
        )
    }

    /// Makes a piece from `recipe` alone.
    pub(crate) fn cook(&self, recipe: Recipe, overrides: &[Override]) -> Result<Piece> {
        let preset = Preset::parse(Source::new(&recipe.name, &recipe.preset), overrides)?;
        self.join(preset, Surroundings::sealed(recipe, &mut Reads::default()))
    }

    /// Like [`Self::open`], noting every file that is looked for.
    pub(crate) fn open_noting(&self, request: &Request, reads: &mut Reads) -> Result<Piece> {
        let (preset, surroundings) = read_preset(request, reads)?;
        self.join(preset, surroundings)
    }

    /// Opens a preset for breeding `herd`, whose own settings hold wherever the preset is silent.
    pub(crate) fn open_for_herd(&self, request: &Request, herd: Option<&Herd>) -> Result<Piece> {
        let reads = &mut Reads::default();
        let (mut preset, mut surroundings) = read_preset(request, reads)?;
        herd.into_iter().try_for_each(|herd| preset.fall_back_on(herd.rules()))?;
        (preset.settings.sketch, preset.settings.herd_file) = ("still".to_owned(), None);
        preset.params.clear();
        (surroundings.recipe.sketch, surroundings.recipe.herd) = (None, None);
        self.join(preset, surroundings)
    }

    /// The script that a preset at `path` would get for the sketch `name`.
    pub(crate) fn script_for(path: &Path, name: &str) -> Option<String> {
        let name = name.trim_end_matches(".rhai");
        match Surroundings::of_file(path, &mut Reads::default()).sketch(name).ok()? {
            Some(own) => Some(own.text.clone()),
            None => built_in::find(SKETCHES, &name.to_lowercase()).map(|it| it.text.to_owned()),
        }
    }

    /// Finds all that `preset` names.
    fn join(&self, mut preset: Preset, mut around: Surroundings<'_>) -> Result<Piece> {
        let herd = around.live_herd(&mut preset)?;
        let font = around.font(&preset)?;
        let wanted = preset.settings.sketch.trim_end_matches(".rhai");
        let own = around.sketch(wanted).map_err(|fault| preset.blame("sketch", fault))?;
        let built_in = || {
            Some(Source::new(
                format!("built-in sketch {wanted}"),
                built_in::find(SKETCHES, &wanted.to_lowercase())?.text,
            ))
        };
        let registered = self.registered.get(wanted).filter(|_| own.is_none());
        let sketch: Arc<dyn Sketch> = match (registered, own.or_else(built_in)) {
            (Some(sketch), _) => Arc::clone(sketch),
            (None, Some(script)) => {
                // A built-in too, as a later release may improve it.
                around.recipe.sketch = Some(script.text.clone());
                Arc::new(Script::compile(script)?)
            }
            (None, None) => {
                let known =
                    SKETCHES.iter().map(|it| it.name).chain(self.registered.keys().map(|it| &**it));
                let fix = format!(
                    "put {wanted}.rhai beside the preset or in sketches/, or see `monsters list`"
                );
                return Err(
                    preset.blame("sketch", Fault::unknown("sketch", wanted, known).fix(fix))
                );
            }
        };
        let recipe =
            Recipe { preset: preset.portable_text(&preset.settings.history), ..around.recipe };
        Piece::new(Parts { preset, recipe, sketch, herd, font })
    }
}

fn read_preset<'a>(request: &Request, reads: &'a mut Reads) -> Result<(Preset, Surroundings<'a>)> {
    let (path, shown) = (&request.preset, request.preset.display().to_string());
    if is_picture(path) {
        reads.note(path);
        let blank = || {
            Fault::io("open", path, "it remembers no preset").fix(
                "use an export of one preset, not a gallery or a take; or try `monsters identify`",
            )
        };
        let mut recipe = Recipe::of_picture(path)?.ok_or_else(blank)?;
        let preset = Preset::parse(
            Source::new(format!("the preset in {shown}"), &recipe.preset),
            &request.overrides,
        )?;
        recipe
            .sketch
            .take_if(|_| request.overrides.iter().any(|change| change.0.starts_with("sketch=")));
        recipe.scene = recipe.scene.and_then(|scene| still_shown(scene, request, &preset));
        return Ok((preset, Surroundings::sealed(recipe, reads)));
    }
    if path.extension().is_some_and(|it| it != "toml") && HerdFile::recognises(path) {
        return Err(Fault::io("open", path, "it is a herd, not a preset")
            .fix("show it with `monsters gallery` or `monsters breed`"));
    }
    let (source, mut surroundings) =
        match built_in::find(PRESETS, &shown).filter(|_| !path.is_file()) {
            Some(built_in) => (
                Source::new(format!("built-in preset {shown}"), built_in.text),
                Surroundings::of_built_in(reads),
            ),
            None => {
                let text = reads.read(path)?.ok_or_else(|| missing(path))?;
                (Source::new(shown, text), Surroundings::of_file(path, reads))
            }
        };
    surroundings.recipe.name = request.name();
    Ok((Preset::parse(source, &request.overrides)?, surroundings))
}

/// The scene that a picture holds, unless `request` changes more than its size and its paper.
fn still_shown(scene: Scene, request: &Request, preset: &Preset) -> Option<Scene> {
    let mut keys = request.overrides.iter().map(|change| change.0.trim_start());
    if !keys.clone().all(|key| key.starts_with("poster.") || key.starts_with("canvas.size")) {
        return None;
    }
    if keys.all(|key| key.starts_with("poster.")) {
        return Some(scene);
    }
    let canvas = preset.settings.canvas;
    let aspect = |size: Size| size.width as f64 / size.height as f64;
    let has_same_shape = (aspect(canvas) / aspect(scene.canvas) - 1.0).abs() < 0.01;
    has_same_shape.then_some(Scene { canvas, ..scene })
}

fn missing(path: &Path) -> Fault {
    if path.extension().is_some() || path.components().count() > 1 {
        return Fault::io("read", path, "there is no such file").fix("check the path");
    }
    Fault::unknown("preset", &path.to_string_lossy(), PRESETS.iter().map(|preset| preset.name))
}
