//! The commands that only tell: `list` and `check`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::arguments::Changes;
use super::terminal::{print, tell};
use crate::fault::{Fault, Result};
use crate::preset::built_in::{PRESETS, SKETCHES};
use crate::render::Palette;
use crate::show::{check_set, presets_in};
use crate::sketch::{Library, Piece};

/// Prints the built-ins.
pub fn list(library: &Library) -> Result<()> {
    print("Presets")?;
    for preset in PRESETS {
        print(format_args!("  {:<15}{}", preset.name, preset.summary()))?;
    }
    print(format_args!("\nPalettes\n  {}", Palette::names().collect::<Vec<_>>().join(", ")))?;
    print("\nSketches, with their [params]")?;
    for sketch in SKETCHES {
        print(format_args!("  {:<15}{}", sketch.name, sketch.summary()))?;
        let piece = library.parse(sketch.name, &format!("sketch = \"{}\"", sketch.name))?;
        for parameter in piece.parameters() {
            let setting = format!("{} = {}", parameter.name, parameter.default);
            print(format_args!("      {setting:<22} {}: {}", parameter.help, parameter.kind))?;
        }
    }
    Ok(())
}

#[derive(Args)]
pub struct Check {
    /// Presets' files, folders of them, or built-ins' names
    #[arg(required = true)]
    presets: Vec<PathBuf>,
    #[command(flatten)]
    changes: Changes,
    /// Print the values as they were understood, one line of JSON for each preset
    #[arg(long)]
    json: bool,
}

impl Check {
    pub fn run(self, library: &Library) -> Result<()> {
        let mut faults = Vec::new();
        let within = |path: &PathBuf| {
            Some(presets_in(path)).filter(|it| !it.is_empty()).unwrap_or_else(|| vec![path.clone()])
        };
        for preset in &self.presets.iter().flat_map(within).collect::<Vec<_>>() {
            let request = self.changes.request(preset);
            let whole = |piece: Piece| match &piece.settings().programme.presets[..] {
                [] => Ok(piece),
                names => check_set(library, &request, names).map(|()| piece),
            };
            match library.open(&request).and_then(whole) {
                Ok(piece) if self.json => print(tables(&piece))?,
                Ok(_) => print(format_args!("{}: ok", preset.display()))?,
                Err(fault) => faults.push(fault),
            }
        }
        let last: Option<Fault> = faults.pop();
        faults.iter().for_each(|fault| tell(format_args!("{fault}\n")));
        last.map_or(Ok(()), Err)
    }
}

/// The piece's values, nested as in a preset.
fn tables(piece: &Piece) -> serde_json::Value {
    let mut tables = json!({ "params": {} });
    for (path, value) in piece.values() {
        match path.split_once('.') {
            Some((table, key)) => tables[table][key] = json!(value),
            None => tables[path] = json!(value),
        }
    }
    tables
}
