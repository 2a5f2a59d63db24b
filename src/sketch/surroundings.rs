//! The files that a preset may name: its sketch, its judge and its herd.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Reads;
use super::nursery::{Appoint, Nursery};
use super::script::Script;
use super::script_judge::ScriptJudge;
use crate::breed::{Herd, HerdFile, judge};
use crate::fault::{Fault, Result, Source};
use crate::preset::Preset;

/// Where a preset's files are looked for.
pub struct Surroundings<'a> {
    /// With none, no file is ever read.
    folder: Option<PathBuf>,
    has_own_sketches: bool,
    reads: &'a mut Reads,
}

impl<'a> Surroundings<'a> {
    /// Around a preset's file.
    pub fn of_file(path: &Path, reads: &'a mut Reads) -> Self {
        Self { folder: path.parent().map(Path::to_owned), has_own_sketches: true, reads }
    }

    /// A built-in uses the built-in sketches, and finds other files from the working folder.
    pub fn of_built_in(reads: &'a mut Reads) -> Self {
        Self { folder: Some(PathBuf::new()), has_own_sketches: false, reads }
    }

    /// For a preset that may read nothing.
    pub fn nowhere(reads: &'a mut Reads) -> Self {
        Self { folder: None, has_own_sketches: false, reads }
    }

    /// The script file of the sketch `name`, if there is one.
    pub fn sketch(&mut self, name: &str) -> Result<Option<Arc<Source>>> {
        check_name(name)?;
        if self.has_own_sketches { self.script(name) } else { Ok(None) }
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
    pub fn nursery(&mut self, preset: &mut Preset) -> Result<Nursery> {
        let saved = preset.settings.herd_file.as_deref().map(|file| self.herd(file)).transpose();
        let saved = saved.map_err(|fault| preset.blame("evolution.herd", fault))?;
        saved.iter().try_for_each(|herd| preset.fall_back_on(herd.rules()))?;
        let appoint = self.judge(preset)?;
        Ok(Nursery::new(preset.settings.rules(), saved, appoint))
    }

    fn herd(&mut self, file: &str) -> Result<Herd> {
        let folder =
            self.folder.as_ref().ok_or_else(|| Fault::new("this preset cannot read files"))?;
        let path = folder.join(file);
        self.reads.note(&path);
        HerdFile::read(&path)
    }

    fn judge(&mut self, preset: &Preset) -> Result<Appoint> {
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
        let found = check_name(name).and_then(|()| self.script(name)?.ok_or_else(unknown));
        let source = found.map_err(|fault| preset.blame("evolution.judge", fault))?;
        let judge = ScriptJudge::new(Script::compile(source)?)?;
        Ok(Arc::new(move || Box::new(judge.clone())))
    }
}

fn check_name(name: &str) -> Result<()> {
    if name.is_empty() || name.contains(['/', '\\', ':']) || name.contains(char::is_control) {
        return Err(Fault::new("a script is named without a path")
            .fix("put it beside the preset or in sketches/, and give only its name"));
    }
    Ok(())
}
