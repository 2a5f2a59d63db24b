//! Which preset to open, and what to change in it.

use std::path::PathBuf;

use crate::piece::recipe::{Recipe, is_picture};
use crate::preset::{Override, Value};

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
