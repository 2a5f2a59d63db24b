//! The files that a preset may name: its sketch, its judge, its herd, its picture and its font.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::live_herd::{HerdOrigin, JudgeFactory, LiveHerd};
use super::picture_judge::PictureJudge;
use super::script::Script;
use super::script_judge::ScriptJudge;
use super::{Reads, Recipe};
use crate::breed::{Herd, HerdFile, judge};
use crate::fault::{Fault, Result, Source};
use crate::files::read_bytes;
use crate::find::{Target, read_ink};
use crate::preset::Preset;
use crate::render::Font;

const MAX_FONT_BYTES: u64 = 64 << 20;

/// A larger herd is not copied into every picture.
const MAX_CARRIED_HERD_BYTES: usize = 8 << 20;

/// Where a preset's files are looked for.
pub struct Surroundings<'a> {
    /// With none, no file is ever read.
    folder: Option<PathBuf>,
    has_own_sketches: bool,
    reads: &'a mut Reads,
    /// What has been found so far; for a preset out of a picture, all that there is to find.
    pub recipe: Recipe,
}

impl<'a> Surroundings<'a> {
    /// Around a preset's file.
    pub fn of_file(path: &Path, reads: &'a mut Reads) -> Self {
        Self {
            folder: path.parent().map(Path::to_owned),
            has_own_sketches: true,
            reads,
            recipe: Recipe::default(),
        }
    }

    /// A built-in uses the built-in sketches, and finds other files from the working folder.
    pub fn of_built_in(reads: &'a mut Reads) -> Self {
        Self {
            folder: Some(PathBuf::new()),
            has_own_sketches: false,
            reads,
            recipe: Recipe::default(),
        }
    }

    /// For a preset that may read nothing, and has only what `recipe` holds.
    pub fn sealed(recipe: Recipe, reads: &'a mut Reads) -> Self {
        Self { folder: None, has_own_sketches: false, reads, recipe }
    }

    /// The script of the sketch `name`, unless that is a built-in or a registered one.
    pub fn sketch(&mut self, name: &str) -> Result<Option<Arc<Source>>> {
        check_name(name)?;
        let carried =
            self.recipe.sketch.clone().map(|text| Source::new(format!("{name}.rhai"), text));
        if self.has_own_sketches { self.script(name) } else { Ok(carried) }
    }

    /// The path of a `file` that the preset names.
    pub fn path(&mut self, file: &str) -> Result<PathBuf> {
        let refusal = || Fault::new("a preset out of a picture cannot read files");
        let path = self.folder.as_ref().ok_or_else(refusal)?.join(file);
        self.reads.note(&path);
        Ok(path)
    }

    /// The font that `preset` names.
    pub fn font(&mut self, preset: &Preset) -> Result<Option<Font>> {
        let font = |file: &String| Font::from_bytes(read_bytes(&self.path(file)?, MAX_FONT_BYTES)?);
        preset
            .settings
            .poster
            .font
            .as_ref()
            .map(font)
            .transpose()
            .map_err(|fault| preset.blame("poster.font", fault))
    }

    /// Looks beside the preset, in `sketches/` there, and in `sketches/` beside its folder.
    fn script(&mut self, name: &str) -> Result<Option<Arc<Source>>> {
        let Some(folder) = &self.folder else { return Ok(None) };
        let above = match folder.file_name().and(folder.parent()) {
            Some(above) => above.to_owned(),
            None => folder.join(".."),
        };
        for folder in [folder.clone(), folder.join("sketches"), above.join("sketches")] {
            let path = folder.join(format!("{name}.rhai"));
            if let Some(text) = self.reads.read(&path)? {
                return Ok(Some(Source::new(path.display().to_string(), text)));
            }
        }
        Ok(None)
    }

    /// The herd that `preset` breeds. A saved one lends its settings where the preset is silent.
    pub fn live_herd(&mut self, preset: &mut Preset) -> Result<LiveHerd> {
        let start = self.herd(preset).map_err(|fault| preset.blame("evolution.herd", fault))?;
        if let Some(herd) = &start {
            preset.fall_back_on(herd.rules())?;
        }
        let origin = HerdOrigin {
            rules: preset.settings.rules(),
            start: start.map(Arc::new),
            judge: self.judge(preset)?,
            history: preset.settings.history.clone(),
        };
        Ok(LiveHerd::new(origin, self.recipe.herd_shift))
    }

    fn herd(&mut self, preset: &Preset) -> Result<Option<Herd>> {
        let mut path = PathBuf::from("the herd in the picture");
        if let Some(file) = &preset.settings.herd_file {
            path = self.path(file)?;
            self.recipe.herd = Some(HerdFile::text(&path)?);
        }
        let herd = self.recipe.herd.as_ref().map(|text| HerdFile::parse(text, &path)).transpose();
        if let Some(text) = self.recipe.herd.take_if(|text| text.len() > MAX_CARRIED_HERD_BYTES) {
            self.recipe.herd_checksum = Some(crc32fast::hash(text.as_bytes()));
        }
        herd
    }

    fn silhouette(&mut self, preset: &Preset) -> Result<Option<Target>> {
        if let Some(file) = &preset.settings.picture_file {
            self.recipe.silhouette = Some(read_silhouette(&self.path(file)?)?);
        }
        let read = |text| Target::from_bytes(&BASE64_STANDARD.decode(text).unwrap_or_default());
        self.recipe.silhouette.as_ref().map(read).transpose()
    }

    fn judge(&mut self, preset: &Preset) -> Result<JudgeFactory> {
        let silhouette = self.silhouette(preset);
        if let Some(target) = silhouette.map_err(|it| preset.blame("evolution.picture", it))? {
            let judge = PictureJudge {
                target: Arc::new(target),
                rotate: preset.settings.layer.view.rotate,
            };
            return Ok(Arc::new(move || Box::new(judge.clone())));
        }
        let name = preset.settings.evolution.judge.trim_end_matches(".rhai");
        if let Some(appoint) = judge::built_in(name) {
            return Ok(Arc::new(appoint));
        }
        let unknown = || {
            let fix = format!(
                "use one of {}, or put {name}.rhai beside the preset",
                judge::NAMES.join(", ")
            );
            Fault::unknown("judge", name, judge::NAMES).fix(fix)
        };
        let carried =
            self.recipe.judge.clone().map(|text| Source::new(format!("{name}.rhai"), text));
        let found =
            check_name(name).and_then(|()| self.script(name)?.or(carried).ok_or_else(unknown));
        let source = found.map_err(|fault| preset.blame("evolution.judge", fault))?;
        self.recipe.judge = Some(source.text.clone());
        let judge = ScriptJudge::new(Script::compile(source)?)?;
        Ok(Arc::new(move || Box::new(judge.clone())))
    }
}

/// The silhouette of a picture, as a recipe holds it.
fn read_silhouette(path: &Path) -> Result<String> {
    // One that the stage wrote out holds itself, as reading its pixels would blur it.
    if let Ok(Some(Recipe { silhouette: Some(silhouette), name, .. })) = Recipe::of_picture(path)
        && name.is_empty()
    {
        return Ok(silhouette);
    }
    Ok(BASE64_STANDARD.encode(Target::new(&read_ink(path)?.darkness)?.to_bytes()))
}

fn check_name(name: &str) -> Result<()> {
    if name.is_empty() || name.contains(['/', '\\', ':']) || name.contains(char::is_control) {
        return Err(Fault::new("a script is named without a path")
            .fix("put it beside the preset or in sketches/, and give only its name"));
    }
    Ok(())
}
