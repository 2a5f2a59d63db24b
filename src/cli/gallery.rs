//! `gallery`: a captioned sheet of presets, steps, a herd, a family or every genome.

use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::{Changes, Sheet};
use super::breed::USUAL_PRESET;
use super::output::Output;
use super::terminal::{print, with_progress};
use crate::breed::{AngleSet, Herd, HerdFile, judge};
use crate::export::{self, Exhibit, Hanging, MAX_EXHIBITS};
use crate::fault::{Fault, Result};
use crate::piece::{Library, Request};
use crate::show::presets_in;

#[derive(Args)]
pub struct Gallery {
    /// Presets, folders of them, or herds. One moving preset alone gives the steps of its loop
    #[arg(required_unless_present = "genes", conflicts_with = "genes")]
    sources: Vec<PathBuf>,
    /// The sheet to write: F.png, or F.pdf with as many pages as it takes
    #[arg(short, long, value_parser = Output::parser(&["png", "pdf"]))]
    output: Output,
    /// How many steps of a loop to show [default: 36]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=MAX_EXHIBITS as i64))]
    steps: Option<u16>,
    /// How many of a herd's best to show [default: 20]
    #[arg(long)]
    best: Option<usize>,
    /// Show the family tree of a herd's champion, or of the monster with this number
    #[arg(long, value_name = "NUMBER", value_parser = monster_number)]
    family: Option<Option<usize>>,
    /// Show every distinct genome of this length
    #[arg(long, value_name = "LENGTH", value_parser = clap::value_parser!(u8).range(1..=16))]
    genes: Option<u8>,
    /// The angles of those genomes
    #[arg(long, value_name = "MIN,MAX,STEP", conflicts_with = "sources", default_value = "-45,45,90", allow_hyphen_values = true, value_parser = angle_set)]
    angle_set: AngleSet,
    /// The preset that gives herds and genomes their look, and the sheet its paper
    #[arg(long, default_value = USUAL_PRESET)]
    preset: PathBuf,
    /// Pictures across
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..=40))]
    columns: Option<u8>,
    #[command(flatten)]
    sheet: Sheet,
    #[command(flatten)]
    changes: Changes,
}

fn angle_set(text: &str) -> Result<AngleSet, &'static str> {
    let numbers: Option<Vec<f64>> =
        text.split(',').map(|number| number.trim().parse().ok()).collect();
    let set = numbers
        .and_then(|numbers| <[f64; 3]>::try_from(numbers).ok())
        .map(|[min, max, step]| AngleSet { min, max, step });
    set.filter(|set| set.is_usable()).ok_or("write min, max and step, as in -60,60,30")
}

impl Gallery {
    /// What is wrong with a flag that these sources have no use for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        let has_herd = self
            .sources
            .iter()
            .any(|it| HerdFile::recognises(it) || !it.exists() && it.extension().is_some());
        (!has_herd && (self.best.is_some() || self.family.is_some()))
            .then_some("--best and --family are for a herd")
    }

    pub fn run(self, library: &Library) -> Result<()> {
        // The sketch's own keys are for the presets on show.
        let mut house = self.sheet.change(self.changes.request(&self.preset));
        house.overrides.retain(|change| !change.0.starts_with("params."));
        let open_house = |herd: Option<&Herd>| library.open_for_herd(&house, herd);
        let (house, mut exhibits, mut family) = (open_house(None)?, Vec::new(), None);
        for source in &self.sources {
            if !HerdFile::recognises(source) {
                exhibits.extend(self.exhibits_of(library, source)?);
                continue;
            }
            let herd = HerdFile::read(source)?;
            let ranked =
                judge::ranked(&herd.members(), &open_house(Some(&herd))?.judge().fitness(&herd)?);
            exhibits.extend(
                ranked
                    .iter()
                    .take(self.best.unwrap_or(20))
                    .map(|&id| Exhibit::of_individual(&herd, id, house.settings())),
            );
            family = self.family.map(|id| (id.unwrap_or(ranked[0]), herd));
        }
        let mut title =
            self.sources.iter().map(|it| Request::new(it).name()).collect::<Vec<_>>().join(", ");
        if let Some(length) = self.genes {
            exhibits = Exhibit::of_every_genome(length.into(), self.angle_set, house.settings())?;
            title = format!("Every monster of {length} genes");
        }
        let hanging = match &family {
            Some((id, herd)) if *id < herd.individuals().len() => Hanging::Family(herd, *id),
            Some((id, _)) => {
                return Err(Fault::new(format!("the herd has no monster {id}"))
                    .fix("`monsters breed` shows their numbers"));
            }
            _ if exhibits.is_empty() => {
                return Err(Fault::new("there is nothing to show")
                    .fix("name presets, a folder of them, or a herd"));
            }
            _ => Hanging::Grid(exhibits),
        };
        let title = house.settings().poster.title.clone().unwrap_or(title);
        let gallery =
            export::Gallery { house: &house, title, columns: self.columns.map(usize::from) };
        let (is_pdf, file) = (self.output.format == "pdf", self.output.destination());
        print(
            with_progress("Hanging", |task| gallery.write(&hanging, is_pdf, &file, task))?
                .display(),
        )
    }

    fn exhibits_of(&self, library: &Library, source: &Path) -> Result<Vec<Exhibit>> {
        let open = |path: &Path| library.open(&self.changes.request(path));
        if source.is_dir() {
            return presets_in(source).iter().map(|path| Exhibit::of_piece(&open(path)?)).collect();
        }
        let piece = open(source)?;
        match self.steps.or((self.sources.len() == 1 && piece.duration().is_some()).then_some(36)) {
            Some(steps) => Exhibit::of_steps(&piece, steps.into()),
            None => Ok(vec![Exhibit::of_piece(&piece)?]),
        }
    }
}

/// A herd's name is easily put here, as the number may be left out.
fn monster_number(text: &str) -> std::result::Result<usize, String> {
    text.parse().map_err(|_| {
        format!("this takes a monster's number; name a herd first, as in `gallery {text} --family`")
    })
}
