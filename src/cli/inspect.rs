//! The commands that only tell: `list` and `check`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::arguments::Changes;
use super::terminal::{print, tell};
use crate::fault::{Result, Source};
use crate::isf::Shader;
use crate::piece::{Library, Piece, parameters_of};
use crate::preset::built_in::{EFFECTS, PRESETS, SKETCHES};
use crate::preset::effect_input;
use crate::scene::Palette;
use crate::show::{check_set, presets_in};
use crate::sketch::Parameter;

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
        piece.parameters().iter().try_for_each(print_parameter)?;
    }
    print("\nEffects, with their keys beside `mix` and `bypass`")?;
    for effect in EFFECTS {
        let shader = Shader::parse(effect.name, Source::new(effect.name, effect.text), None)?;
        print(format_args!("  {:<15}{}", effect.name, shader.header.description))?;
        parameters_of(&shader).iter().skip(2).try_for_each(print_parameter)?;
    }
    Ok(())
}

fn print_parameter(parameter: &Parameter) -> Result<()> {
    let name = effect_input(&parameter.name).map_or(&*parameter.name, |(_, input)| input);
    let setting = format!("{name} = {}", parameter.default);
    print(format_args!("      {setting:<22} {}: {}", parameter.help, parameter.kind))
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
        for preset in self.presets.iter().flat_map(|path| presets_at(path)) {
            match self.open(library, &preset) {
                Ok(piece) if self.json => print(tables(&piece))?,
                Ok(_) => print(format_args!("{}: ok", preset.display()))?,
                Err(fault) => faults.push(fault),
            }
        }
        let Some(last) = faults.pop() else { return Ok(()) };
        for fault in faults {
            tell(format_args!("{fault}\n"));
        }
        Err(last)
    }

    /// Opens `preset` and, if it is a set, all of its presets.
    fn open(&self, library: &Library, preset: &Path) -> Result<Piece> {
        let request = self.changes.request(preset);
        let piece = library.open(&request)?;
        let members = &piece.settings().programme.presets;
        if !members.is_empty() {
            check_set(library, &request, members)?;
        }
        Ok(piece)
    }
}

/// The presets in a folder, or else the path itself.
fn presets_at(path: &Path) -> Vec<PathBuf> {
    let presets = presets_in(path);
    if presets.is_empty() { vec![path.to_owned()] } else { presets }
}

/// The piece's values, nested as in a preset.
fn tables(piece: &Piece) -> serde_json::Value {
    let mut tables = json!({ "params": {} });
    for (path, value) in piece.values() {
        match (effect_input(&path), path.split_once('.')) {
            (Some((effect, input)), _) => tables["effects"][effect][input] = json!(value),
            (None, Some((table, key))) => tables[table][key] = json!(value),
            (None, None) => tables[&path] = json!(value),
        }
    }
    tables
}
