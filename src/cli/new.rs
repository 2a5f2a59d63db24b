//! `new`: a folder to work in.

use std::path::PathBuf;

use clap::Args;

use super::terminal::{print, tell};
use crate::fault::Result;
use crate::files::{Destination, write_whole};
use crate::preset::built_in::{EFFECTS, PRESETS, SKETCHES};
use crate::preset::schema;

const SCHEMA: &str = "preset.schema.json";

#[derive(Args)]
pub struct New {
    /// The folder to make; files that are already in it are kept as they are
    folder: PathBuf,
}

impl New {
    pub fn run(self) -> Result<()> {
        let presets = PRESETS.iter().map(|it| {
            (format!("presets/{}.toml", it.name), format!("#:schema ../{SCHEMA}\n{}", it.text))
        });
        let sketches =
            SKETCHES.iter().map(|it| (format!("sketches/{}.rhai", it.name), it.text.to_owned()));
        let effects =
            EFFECTS.iter().map(|it| (format!("effects/{}.fs", it.name), it.text.to_owned()));
        let mut kept = 0;
        for (name, text) in presets
            .chain(sketches)
            .chain(effects)
            .chain([(SCHEMA.to_owned(), format!("{:#}\n", schema()))])
        {
            let path = self.folder.join(name);
            if path.symlink_metadata().is_ok() {
                kept += 1;
            } else {
                write_whole(&Destination::IfAbsent(path), text.as_bytes())?;
            }
        }
        if kept > 0 {
            tell(format_args!("Kept {kept} files that were already there."));
        }
        let first = self.folder.join("presets").join("sweep.toml");
        tell(format_args!("Play it, then edit and save it: monsters live {first:?}"));
        print(self.folder.display())
    }
}
