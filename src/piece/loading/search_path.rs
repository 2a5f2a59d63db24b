//! The files that a preset may name: its sketch, its judge, its herd, its picture, its font and its shaders.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::picture_judge::PictureJudge;
use super::reads::Reads;
use crate::breed::{Herd, HerdFile, judge};
use crate::fault::{Fault, Result, Source};
use crate::files::read_bytes;
use crate::find::{Silhouette, read_ink};
use crate::piece::recipe::Recipe;
use crate::preset::Preset;
use crate::scene::Font;
use crate::script::{Script, ScriptJudge};
use crate::sketch::herd::JudgeFactory;

const MAX_FONT_BYTES: u64 = 64 << 20;

/// A larger herd is not copied into every picture.
const MAX_CARRIED_HERD_BYTES: usize = 8 << 20;

/// Where a preset's files are looked for.
pub struct SearchPath<'a> {
    /// With none, no file is ever read.
    folder: Option<PathBuf>,
    has_own_sketches: bool,
    reads: &'a mut Reads,
    /// What has been found so far; for a preset out of a picture, all that there is to find.
    pub recipe: Recipe,
    /// Whether the shaders in that recipe are trusted.
    pub may_run_carried_shaders: bool,
}

impl<'a> SearchPath<'a> {
    /// Around a preset's file.
    pub fn of_file(path: &Path, reads: &'a mut Reads) -> Self {
        let folder = path.parent().map(Path::to_owned);
        Self { folder, has_own_sketches: true, ..Self::sealed(Recipe::default(), reads) }
    }

    /// A built-in uses the built-in sketches, and finds other files from the working folder.
    pub fn of_built_in(reads: &'a mut Reads) -> Self {
        Self { folder: Some(PathBuf::new()), ..Self::sealed(Recipe::default(), reads) }
    }

    /// For a preset that may read nothing, and has only what `recipe` holds.
    pub fn sealed(recipe: Recipe, reads: &'a mut Reads) -> Self {
        Self { folder: None, has_own_sketches: false, reads, recipe, may_run_carried_shaders: true }
    }

    /// Whether it reads nothing.
    pub fn is_sealed(&self) -> bool {
        self.folder.is_none()
    }

    /// The file of the shader `name`, if there is one. A built-in preset keeps to a built-in effect,
    /// unless it is named as a file.
    pub fn shader(
        &mut self,
        name: &str,
        is_built_in: bool,
    ) -> Result<Option<(PathBuf, Arc<Source>)>> {
        check_name(name, "shader", "effects")?;
        if is_built_in && !self.has_own_sketches && !name.ends_with(".fs") {
            return Ok(None);
        }
        self.find(&format!("{}.fs", name.trim_end_matches(".fs")), &["effects", "sketches"])
    }

    /// The vertex shader beside the shader at `path`, if there is one.
    pub fn vertex_shader(&mut self, path: &Path) -> Result<Option<Arc<Source>>> {
        self.source(&path.with_extension("vs"))
    }

    /// Notes a large file that is about to be read.
    pub fn note(&mut self, path: &Path) {
        self.reads.note(path);
    }

    /// The script of the sketch `name`, unless that is a built-in or a registered one.
    pub fn sketch(&mut self, name: &str) -> Result<Option<Arc<Source>>> {
        check_name(name, "script", "sketches")?;
        if self.has_own_sketches {
            self.script(name)
        } else {
            Ok(carried(name, &self.recipe.sketch))
        }
    }

    /// The font that `preset` names.
    pub fn font(&mut self, preset: &Preset) -> Result<Option<Font>> {
        let Some(name) = &preset.settings.poster.font else { return Ok(None) };
        self.read_font(name).map(Some).map_err(|fault| preset.blame("poster.font", fault))
    }

    /// The saved herd that `preset` starts from.
    pub fn herd(&mut self, preset: &Preset) -> Result<Option<Herd>> {
        let herd = self.read_herd(preset.settings.herd_file.as_deref());
        herd.map_err(|fault| preset.blame("evolution.herd", fault))
    }

    /// The judge that `preset` names: its picture, a built-in or a script.
    pub fn judge(&mut self, preset: &Preset) -> Result<JudgeFactory> {
        let silhouette = self.silhouette(preset.settings.picture_file.as_deref());
        if let Some(target) =
            silhouette.map_err(|fault| preset.blame("evolution.picture", fault))?
        {
            let rotate = preset.settings.layer.view.rotate;
            let judge = PictureJudge { target: Arc::new(target), rotate };
            return Ok(Arc::new(move || Box::new(judge.clone())));
        }
        let name = preset.settings.evolution.judge.trim_end_matches(".rhai");
        if let Some(factory) = judge::built_in(name) {
            return Ok(Arc::new(factory));
        }
        let source =
            self.judge_script(name).map_err(|fault| preset.blame("evolution.judge", fault))?;
        self.recipe.judge = Some(source.text.clone());
        let judge = ScriptJudge::new(Script::compile(source)?)?;
        Ok(Arc::new(move || Box::new(judge.clone())))
    }

    /// The path of a `file` that the preset names.
    pub fn path(&mut self, file: &str) -> Result<PathBuf> {
        let refusal = || Fault::new("a preset out of a picture cannot read files");
        let path = self.folder.as_ref().ok_or_else(refusal)?.join(file);
        self.reads.note(&path);
        Ok(path)
    }

    fn script(&mut self, name: &str) -> Result<Option<Arc<Source>>> {
        Ok(self.find(&format!("{name}.rhai"), &["sketches"])?.map(|(_, source)| source))
    }

    /// Looks beside the preset, in each of the `homes` there, and in each beside its folder.
    fn find(&mut self, file: &str, homes: &[&str]) -> Result<Option<(PathBuf, Arc<Source>)>> {
        let Some(folder) = &self.folder else { return Ok(None) };
        let above = match folder.file_name().and(folder.parent()) {
            Some(above) => above.to_owned(),
            None => folder.join(".."),
        };
        let mut paths = vec![folder.join(file)];
        for parent in [folder, &above] {
            paths.extend(homes.iter().map(|home| parent.join(home).join(file)));
        }
        for path in paths {
            if let Some(source) = self.source(&path)? {
                return Ok(Some((path, source)));
            }
        }
        Ok(None)
    }

    fn source(&mut self, path: &Path) -> Result<Option<Arc<Source>>> {
        Ok(self.reads.read(path)?.map(|text| Source::new(path.display().to_string(), text)))
    }

    fn judge_script(&mut self, name: &str) -> Result<Arc<Source>> {
        check_name(name, "script", "sketches")?;
        self.script(name)?.or_else(|| carried(name, &self.recipe.judge)).ok_or_else(|| {
            let known = judge::NAMES.join(", ");
            Fault::unknown("judge", name, judge::NAMES)
                .fix(format!("use one of {known}, or put {name}.rhai beside the preset"))
        })
    }

    /// A file, one font of a collection as in `fonts.ttc#2`, or an installed family.
    fn read_font(&mut self, name: &str) -> Result<Font> {
        let numbered =
            name.rsplit_once('#').and_then(|(file, index)| Some((file, index.parse().ok()?)));
        let (file, index) = numbered.unwrap_or((name, 0));
        let path = self.path(file)?;
        if path.is_file()
            || file.contains(['/', '\\'])
            || path.extension().is_some_and(is_of_a_font)
        {
            return Font::in_file(Arc::new(read_bytes(&path, MAX_FONT_BYTES)?), index);
        }
        Font::installed(name)
    }

    fn read_herd(&mut self, file: Option<&str>) -> Result<Option<Herd>> {
        let mut path = PathBuf::from("the herd in the picture");
        if let Some(file) = file {
            path = self.path(file)?;
            self.recipe.herd = Some(HerdFile::text(&path)?);
        }
        let Some(text) = &self.recipe.herd else { return Ok(None) };
        let herd = HerdFile::parse(text, &path)?;
        if text.len() > MAX_CARRIED_HERD_BYTES {
            self.recipe.herd_checksum = Some(crc32fast::hash(text.as_bytes()));
            self.recipe.herd = None;
        }
        Ok(Some(herd))
    }

    fn silhouette(&mut self, file: Option<&str>) -> Result<Option<Silhouette>> {
        if let Some(file) = file {
            self.recipe.silhouette = Some(read_silhouette(&self.path(file)?)?);
        }
        let Some(text) = &self.recipe.silhouette else { return Ok(None) };
        Silhouette::from_bytes(&BASE64_STANDARD.decode(text).unwrap_or_default()).map(Some)
    }
}

fn is_of_a_font(extension: &OsStr) -> bool {
    ["ttf", "otf", "ttc", "otc", "woff", "woff2"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

/// A script that a recipe holds.
fn carried(name: &str, text: &Option<String>) -> Option<Arc<Source>> {
    Some(Source::new(format!("{name}.rhai"), text.as_ref()?))
}

/// The silhouette of a picture, as a recipe holds it.
fn read_silhouette(path: &Path) -> Result<String> {
    // One that the stage wrote out holds itself, as reading its pixels would blur it.
    if let Ok(Some(Recipe { silhouette: Some(silhouette), name, .. })) = Recipe::of_picture(path)
        && name.is_empty()
    {
        return Ok(silhouette);
    }
    Ok(BASE64_STANDARD.encode(Silhouette::new(&read_ink(path)?.darkness)?.to_bytes()))
}

fn check_name(name: &str, kind: &str, home: &str) -> Result<()> {
    if name.is_empty() || name.contains(['/', '\\', ':']) || name.contains(char::is_control) {
        return Err(Fault::new(format!("a {kind} is named without a path"))
            .fix(format!("put it beside the preset or in {home}/, and give only its name")));
    }
    Ok(())
}
