//! The commands that work on a herd: `breed` and `evolve`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::arguments::Changes;
use super::live::{EXPORTS, ROOM};
use super::signals::is_interrupted;
use super::terminal::{print, tell, with_progress};
use crate::breed::{Breeder, HerdFile, Rules};
use crate::fault::Result;
use crate::live::breeding::Session;
use crate::piece::{Library, Piece, Request};
use crate::window::{self, Opening};

/// Gives herds their look and settings, unless another is named.
pub const USUAL_PRESET: &str = "herd";

/// What both commands take.
#[derive(Args)]
pub struct HerdArguments {
    /// The seed of every random choice; the same seed and votes give the same herd
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    changes: Changes,
}

/// A herd's file, and the preset that it is bred and shown by.
struct OpenHerd {
    file: HerdFile,
    request: Request,
    piece: Piece,
}

impl HerdArguments {
    /// What is wrong with a flag that a herd has no use for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        if self.changes.angles.is_some() {
            return Some("a herd draws its own genomes, so --angles would do nothing");
        }
        None
    }

    /// Opens or starts the herd. Only the settings that are given replace those of a saved one.
    fn open(&self, library: &Library, preset: &Path, herd: &Path) -> Result<OpenHerd> {
        let mut request = self.changes.request(preset);
        if let Some(seed) = self.seed {
            request = request.set(format!("seed={seed}"));
        }
        let home = HerdFile::home(herd)?;
        if home != herd {
            tell(format_args!(
                "{} is a save from the web app; its herd is kept in {}",
                herd.display(),
                home.display()
            ));
        }
        let rules = if home.exists() {
            Rules::default()
        } else {
            library.open_for_herd(&request, None)?.settings().rules()
        };
        let mut file = HerdFile::open(&home, &rules)?;
        let piece = library.open_for_herd(&request, Some(file.herd()))?;
        let rules = piece.settings().rules();
        if rules != *file.herd().rules() {
            let before = file.herd().members();
            file.apply(file.herd().retune(&rules).map_err(|fault| fault.about(home.display()))?)?;
            tell("The herd goes on with the new settings.");
            let after = file.herd().members();
            let left = before.iter().filter(|id| !after.contains(id)).count();
            if left > 0 {
                tell(format_args!(
                    "{left} monsters no longer fit in it. They stay in the file, and U in `monsters breed` undoes steps."
                ));
            }
        }
        Ok(OpenHerd { file, request, piece })
    }
}

#[derive(Args)]
pub struct Breed {
    /// The herd's file, which is started if it is not there; or a save from the web app
    #[arg(default_value = "monsters.herd")]
    herd: PathBuf,
    /// The preset that gives the look and the [evolution] table
    #[arg(long, default_value = USUAL_PRESET)]
    preset: PathBuf,
    #[command(flatten)]
    pub settings: HerdArguments,
    /// Fill the screen
    #[arg(long)]
    fullscreen: bool,
}

impl Breed {
    pub fn run(self, library: &Library) -> Result<()> {
        window::check_display()?;
        let OpenHerd { file, request, piece } =
            self.settings.open(library, &self.preset, &self.herd)?;
        let folder = self.herd.parent().unwrap_or(Path::new(""));
        let session = Session::new(file, request, &piece, folder.join("presets"));
        let size = self.settings.changes.size.unwrap_or(ROOM);
        let opening = Opening::new(size, self.fullscreen, is_interrupted);
        window::breed(opening, library.clone(), session, EXPORTS.into())
    }
}

#[derive(Args)]
pub struct Evolve {
    /// The preset that gives the [evolution] table
    #[arg(default_value = USUAL_PRESET)]
    preset: PathBuf,
    /// The herd's file, which is started if it is not there; or a save from the web app
    #[arg(long)]
    herd: PathBuf,
    /// How many more generations to breed
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(..=100_000))]
    generations: u32,
    #[command(flatten)]
    pub settings: HerdArguments,
    /// How many of the best genomes to print
    #[arg(long, default_value_t = 5)]
    best: usize,
    /// Print the generation and every population as JSON, instead of the best genomes
    #[arg(long)]
    json: bool,
}

impl Evolve {
    pub fn run(self, library: &Library) -> Result<()> {
        let OpenHerd { file, piece, .. } = self.settings.open(library, &self.preset, &self.herd)?;

        if file.herd().rules().evolution.judge == "taste" && file.herd().votes().is_empty() {
            tell("note: this herd has no votes to learn a taste from, so structure judges it");
        }
        let mut breeder = Breeder::of_file(file, piece.judge());
        with_progress("Breeding", |task| {
            task.begin(self.generations as usize);
            for _ in 0..self.generations {
                breeder.evolve()?;
                task.advance(1)?;
            }
            Ok(())
        })?;
        let herd = breeder.herd();
        if self.json {
            let genomes = |ids: &Vec<_>| ids.iter().map(|&id| herd.genome(id)).collect::<Vec<_>>();
            let populations: Vec<_> = herd.populations().iter().map(genomes).collect();
            return print(json!({ "generation": herd.generation(), "populations": populations }));
        }
        tell(format_args!("The best of generation {}:", herd.generation()));
        for monster in breeder.best(self.best)? {
            print(&monster.genome)?;
        }
        Ok(())
    }
}
