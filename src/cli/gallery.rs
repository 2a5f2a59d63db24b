//! `gallery`: a captioned sheet of presets, steps, a herd, a family or every genome.

use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::{Changes, PosterFlags};
use super::breed::USUAL_PRESET;
use super::output::Output;
use super::terminal::{print, with_progress};
use crate::breed::{AngleSet, Herd, HerdFile, Id, judge};
use crate::export::{
    ContactSheet, GalleryItem, GallerySource, MAX_GALLERY_ITEMS, PAGE_FORMATS, PageFormat,
};
use crate::fault::{Fault, Result};
use crate::piece::{Library, Piece, Request};
use crate::show::presets_in;

const USUAL_STEPS: u16 = 36;
const USUAL_BEST: usize = 20;

#[derive(Args)]
pub struct Gallery {
    /// Presets, folders of them, or herds. One moving preset alone gives the steps of its loop
    #[arg(required_unless_present = "genes", conflicts_with = "genes")]
    sources: Vec<PathBuf>,
    /// The sheet to write: F.png, or F.pdf with as many pages as it takes
    #[arg(short, long, allow_hyphen_values = true, value_parser = Output::in_table(&PAGE_FORMATS))]
    output: Output<PageFormat>,
    /// How many steps of a loop to show [default: 36]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=MAX_GALLERY_ITEMS as i64))]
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
    poster: PosterFlags,
    #[command(flatten)]
    changes: Changes,
}

impl Gallery {
    /// What is wrong with a flag that these sources have no use for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        // A file that is missing may be a herd, and has a better message coming.
        let may_be_a_herd = |source: &PathBuf| {
            HerdFile::recognises(source) || !source.exists() && source.extension().is_some()
        };
        let needs_a_herd = self.best.is_some() || self.family.is_some();
        if needs_a_herd && !self.sources.iter().any(may_be_a_herd) {
            return Some("--best and --family are for a herd");
        }
        self.output.stray_flag(&[self.poster.format_flag()])
    }

    pub fn run(self, library: &Library) -> Result<()> {
        let template = library.open_for_herd(&self.template_request(), None)?;
        let sheet = ContactSheet {
            source: self.source(library, &template)?,
            template: &template,
            title: template.settings().poster.title.clone().unwrap_or_else(|| self.usual_title()),
            columns: self.columns.map(usize::from),
            profile: self.poster.profile.clone(),
        };
        let path = with_progress("Drawing", |task| {
            sheet.write(self.output.format, &self.output.destination(), task)
        })?;
        print(path.display())
    }

    /// For the preset that gives the sheet its paper, and herds and genomes their look.
    fn template_request(&self) -> Request {
        let mut request = self.poster.change(self.changes.request(&self.preset));
        // The sketch's own keys are for the presets on show.
        request.overrides.retain(|change| !change.0.starts_with("params."));
        request
    }

    fn usual_title(&self) -> String {
        if let Some(length) = self.genes {
            return format!("Every monster of {length} genes");
        }
        let names: Vec<String> =
            self.sources.iter().map(|path| Request::new(path).name()).collect();
        names.join(", ")
    }

    fn source(&self, library: &Library, template: &Piece) -> Result<GallerySource> {
        let settings = template.settings();
        let mut items = Vec::new();
        let mut family = None;
        for source in &self.sources {
            if !HerdFile::recognises(source) {
                items.extend(self.items_of_presets(library, source)?);
                continue;
            }
            let herd = HerdFile::read(source)?;
            let ranked = self.ranked_members(library, &herd)?;
            for &id in ranked.iter().take(self.best.unwrap_or(USUAL_BEST)) {
                items.push(GalleryItem::of_individual(&herd, id, settings));
            }
            if let Some(number) = self.family {
                family = Some((herd, number.unwrap_or(ranked[0])));
            }
        }
        if let Some(length) = self.genes {
            items = GalleryItem::of_every_genome(length.into(), self.angle_set, settings)?;
        }
        match family {
            Some((herd, id)) if id < herd.individuals().len() => {
                Ok(GallerySource::Family(Box::new(herd), id))
            }
            Some((_, id)) => Err(Fault::new(format!("the herd has no monster {id}"))
                .fix("`monsters breed` shows their numbers")),
            None if items.is_empty() => Err(Fault::new("there is nothing to show")
                .fix("name presets, a folder of them, or a herd")),
            None => Ok(GallerySource::Grid(items)),
        }
    }

    /// The best first.
    fn ranked_members(&self, library: &Library, herd: &Herd) -> Result<Vec<Id>> {
        let piece = library.open_for_herd(&self.template_request(), Some(herd))?;
        Ok(judge::ranked(&herd.members(), &piece.judge().fitness(herd)?))
    }

    /// The pictures of a preset, or of a folder of them.
    fn items_of_presets(&self, library: &Library, source: &Path) -> Result<Vec<GalleryItem>> {
        let open = |path: &Path| library.open(&self.changes.request(path));
        if source.is_dir() {
            let presets = presets_in(source);
            return presets.iter().map(|path| GalleryItem::of_piece(&open(path)?)).collect();
        }
        let piece = open(source)?;
        let is_a_lone_loop = self.sources.len() == 1 && piece.duration().is_some();
        if self.steps.is_some() || is_a_lone_loop {
            return GalleryItem::of_steps(&piece, self.steps.unwrap_or(USUAL_STEPS).into());
        }
        Ok(vec![GalleryItem::of_piece(&piece)?])
    }
}

fn angle_set(text: &str) -> Result<AngleSet, &'static str> {
    const ADVICE: &str = "write min, max and step, as in -60,60,30";
    let numbers: Vec<_> = text.split(',').map(|number| number.trim().parse()).collect();
    let [Ok(min), Ok(max), Ok(step)] = numbers[..] else { return Err(ADVICE) };
    let set = AngleSet { min, max, step };
    if set.is_usable() { Ok(set) } else { Err(ADVICE) }
}

/// A herd's name is easily put here, as the number may be left out.
fn monster_number(text: &str) -> Result<usize, String> {
    text.parse().map_err(|_| {
        format!("this takes a monster's number; name a herd first, as in `gallery {text} --family`")
    })
}
