//! What the name after `-o` asks for.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::export::{Capability, Format, FormatTable, ending_of, endings_advice};
use crate::files::Destination;

/// A path, and the format that its ending names, where there is a choice.
#[derive(Clone, Debug)]
pub struct Output<F = ()> {
    /// As it was given.
    pub path: PathBuf,
    /// A row of the command's table of formats.
    pub format: F,
}

impl<F> Output<F> {
    /// The file, which replaces an older one.
    pub fn destination(&self) -> Destination {
        Destination::Exactly(self.path.clone())
    }
}

impl Output {
    /// Accepts the names that have one of `endings`.
    pub fn parser(endings: &'static [&'static str]) -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(move |path| {
            if endings.contains(&ending_of(&path).as_str()) {
                Ok(Self { path, format: () })
            } else {
                Err(endings_advice(endings.iter().copied()))
            }
        })
    }
}

impl<Writer: Copy + Send + Sync + 'static> Output<Format<Writer>> {
    /// Accepts the names that `table` has a format for.
    pub fn in_table(table: &'static FormatTable<Writer>) -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(move |path| match table.find(&ending_of(&path)) {
            Some(format) => Ok(Self { path, format }),
            None => Err(table.advice()),
        })
    }

    /// The complaint about the first of `flags` that was given, but that this format would ignore.
    pub fn stray_flag(&self, flags: &[FormatFlag]) -> Option<&'static str> {
        let stray = flags.iter().find(|flag| flag.is_given && !self.format.supports(flag.needs))?;
        Some(stray.complaint)
    }
}

/// A flag that only some formats have a use for.
pub struct FormatFlag {
    is_given: bool,
    needs: Capability,
    complaint: &'static str,
}

impl FormatFlag {
    /// `complaint` says what it is for.
    pub fn new(is_given: bool, needs: Capability, complaint: &'static str) -> Self {
        Self { is_given, needs, complaint }
    }
}
