//! The one error type: what went wrong, where, and how to mend it.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term;

/// The result of anything that can meet bad input.
pub type Result<T, E = Fault> = std::result::Result<T, E>;

/// A text that a person wrote, and the name that they know it by.
#[derive(Debug, PartialEq, Eq)]
pub struct Source {
    /// A path, a built-in's name or a flag.
    pub name: String,
    /// The whole text.
    pub text: String,
}

impl Source {
    /// A source that many faults can point into.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: text.into() })
    }
}

/// A range of bytes in a source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    source: Arc<Source>,
    span: Range<usize>,
}

impl Place {
    /// The bytes `span` of `source`, moved inside it if they overhang.
    pub fn new(source: &Arc<Source>, span: Range<usize>) -> Self {
        let start = source.text.floor_char_boundary(span.start);
        let end = source.text.ceil_char_boundary(span.end).max(start);
        Self { source: Arc::clone(source), span: start..end }
    }

    /// The word at a line and a column, both counted from 1.
    pub fn of_word(source: &Arc<Source>, line: usize, column: usize) -> Self {
        let lines_before = source.text.split_inclusive('\n').take(line.saturating_sub(1));
        let line_start: usize = lines_before.map(str::len).sum();
        let rest = &source.text[line_start..];
        let offset = rest.char_indices().nth(column.saturating_sub(1)).map_or(rest.len(), |c| c.0);
        let length = rest[offset..].find(|c: char| !c.is_alphanumeric() && c != '_');
        let start = line_start + offset;
        Self::new(source, start..start + length.unwrap_or(rest.len() - offset))
    }
}

/// An error that names the file, the place and the fix when it is displayed.
#[derive(Clone, PartialEq, Eq)]
pub struct Fault {
    message: String,
    fix: Option<String>,
    place: Option<Place>,
}

impl Fault {
    /// A fault with no place or fix yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), fix: None, place: None }
    }

    /// A failure to `verb` ("read", "write") the file at `path`.
    pub fn io(verb: &str, path: &Path, error: impl fmt::Display) -> Self {
        Self::new(format!("cannot {verb} {}: {error}", path.display()))
    }

    /// A `word` that is no `kind` of thing we know, with the nearest of the `known` ones.
    pub fn unknown<S: AsRef<str>>(
        kind: &str,
        word: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Self {
        let known: Vec<S> = known.into_iter().collect();
        let names: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
        let shown: String = word.chars().take(60).collect();
        let lower = shown.to_lowercase();
        let nearest = names
            .iter()
            .map(|name| (strsim::damerau_levenshtein(&lower, &name.to_lowercase()), *name))
            .filter(|(distance, name)| *distance <= name.len().div_ceil(3))
            .min();
        let unknown = format!("unknown {kind} `{shown}`");
        match nearest {
            Some((_, name)) => Self::new(format!("{unknown}; did you mean `{name}`?")),
            None if names.is_empty() => Self::new(unknown).fix("remove it: there are none here"),
            None => Self::new(unknown).fix(format!("use one of: {}", names.join(", "))),
        }
    }

    /// Says how to mend it.
    pub fn fix(mut self, fix: impl Into<String>) -> Self {
        self.fix = Some(fix.into());
        self
    }

    /// Points at `place`, unless the fault already points somewhere.
    pub fn at(mut self, place: &Place) -> Self {
        self.place.get_or_insert_with(|| place.clone());
        self
    }

    /// Puts `subject` before the message.
    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    /// What went wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file and the line with carets, for lines short enough to show.
    fn excerpt(&self, place: &Place) -> Option<String> {
        let text = &place.source.text;
        let line_start = text[..place.span.start].rfind('\n').map_or(0, |at| at + 1);
        let line = text[line_start..].lines().next().unwrap_or_default();
        if line.len() > 400 {
            return None;
        }
        let end = place.span.end.min(line_start + line.len()).max(place.span.start);
        let diagnostic = Diagnostic::error()
            .with_message(&self.message)
            .with_label(Label::primary((), place.span.start..end));
        let config = term::Config { chars: term::Chars::ascii(), ..term::Config::default() };
        let file = SimpleFile::new(&place.source.name, text);
        term::emit_into_string(&config, &file, &diagnostic).ok()
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.as_ref().map(|place| (place, self.excerpt(place))) {
            Some((_, Some(excerpt))) => write!(out, "{}", excerpt.trim_end())?,
            Some((Place { source, span }, None)) => {
                let line = source.text[..span.start].matches('\n').count() + 1;
                write!(out, "error: {}\n  --> {}:{line}", self.message, source.name)?;
            }
            None => write!(out, "error: {}", self.message)?,
        }
        self.fix.iter().try_for_each(|fix| write!(out, "\n  fix: {fix}"))
    }
}

/// The same, since this is what `main` and `unwrap` print.
impl fmt::Debug for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Fault {}
