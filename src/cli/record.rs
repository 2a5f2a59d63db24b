//! The commands that turn a preset into files: `render`, `record`, `poster` and `points`.

use clap::Args;

use super::arguments::{PresetArguments, When};
use super::output::{FOLDER, Output};
use super::terminal::{print, with_progress};
use crate::export::{
    Clip, PointFormat, write_frames, write_gif, write_points, write_poster, write_still,
};
use crate::fault::{Fault, Result};
use crate::sketch::Library;

#[derive(Args)]
pub struct Render {
    #[command(flatten)]
    preset: PresetArguments,
    /// The picture to write: F.png
    #[arg(short, long, value_parser = Output::parser(&["png"]))]
    output: Output,
    #[command(flatten)]
    when: When,
}

impl Render {
    pub fn run(self, library: &Library) -> Result<()> {
        let scene = library.open(&self.preset.request())?.scene(&self.when.moment())?;
        let file = self.output.destination();
        print(with_progress("Rendering", |task| write_still(&scene, &file, task))?.display())
    }
}

#[derive(Args)]
pub struct Record {
    #[command(flatten)]
    preset: PresetArguments,
    /// The animation to write: F.gif, or DIR/ for numbered PNG frames
    #[arg(short, long, value_parser = Output::parser(&["gif", FOLDER]))]
    output: Output,
    /// Only frames A up to B, which is excluded; either may be left out
    #[arg(long, value_name = "A..B", value_parser = frame_range)]
    frames: Option<(usize, Option<usize>)>,
    /// Replace the frames of another recording in DIR
    #[arg(long)]
    force: bool,
}

fn frame_range(text: &str) -> Result<(usize, Option<usize>), &'static str> {
    let side = |side: &str| (!side.is_empty()).then(|| side.trim().parse()).transpose().ok();
    (text.split_once("..").and_then(|(start, end)| Some((side(start)?.unwrap_or(0), side(end)?))))
        .ok_or("write two frame numbers, as in 0..100")
}

impl Record {
    pub fn run(self, library: &Library) -> Result<()> {
        let piece = library.open(&self.preset.request())?;
        let (start, end) = self.frames.unwrap_or_default();
        let clip = Clip::new(&piece)?.part(start, end)?;
        let written = with_progress("Recording", |task| match self.output.format {
            FOLDER => write_frames(&clip, &self.output.path, self.force, task),
            _ => write_gif(&clip, &self.output.destination(), task),
        });
        print(written?.display())
    }
}

#[derive(Args)]
pub struct Poster {
    #[command(flatten)]
    preset: PresetArguments,
    /// The poster to write: F.png
    #[arg(short, long, value_parser = Output::parser(&["png"]))]
    output: Output,
    /// A0 to A10, B0 to B10, letter, legal, tabloid, or a size such as 50x70cm [default: A3]
    #[arg(long)]
    paper: Option<String>,
    /// Pixels to the inch [default: 300]
    #[arg(long)]
    dpi: Option<f64>,
    /// Lay the sheet on its side
    #[arg(long, conflicts_with = "portrait")]
    landscape: bool,
    /// Stand the sheet upright
    #[arg(long)]
    portrait: bool,
    #[command(flatten)]
    when: When,
}

impl Poster {
    pub fn run(self, library: &Library) -> Result<()> {
        let changes = [
            self.paper.map(|paper| format!("poster.paper={paper}")),
            self.dpi.map(|dpi| format!("poster.dpi={dpi}")),
            self.landscape.then(|| "poster.orientation=landscape".to_owned()),
            self.portrait.then(|| "poster.orientation=portrait".to_owned()),
        ];
        let request =
            changes.into_iter().flatten().fold(self.preset.request(), |all, it| all.set(it));
        let (piece, moment) = (library.open(&request)?, self.when.moment());
        let file = self.output.destination();
        print(
            with_progress("Printing", |task| write_poster(&piece, &moment, &file, task))?.display(),
        )
    }
}

#[derive(Args)]
pub struct Points {
    #[command(flatten)]
    preset: PresetArguments,
    /// The file to write: F.csv or F.ply
    #[arg(short, long, value_parser = Output::parser(&["csv", "ply"]))]
    output: Output,
    #[command(flatten)]
    when: When,
}

impl Points {
    pub fn run(self, library: &Library) -> Result<()> {
        let piece = library.open(&self.preset.request())?;
        let scene = piece.scene(&self.when.moment())?;
        let [layer] = scene.layers.as_slice() else {
            return Err(Fault::new(format!(
                "{} shows {} monsters, not one",
                piece.name(),
                scene.layers.len()
            ))
            .fix("add --set sketch=still"));
        };
        let format = if self.output.format == "ply" { PointFormat::Ply } else { PointFormat::Csv };
        let file = self.output.destination();
        print(
            with_progress("Writing", |task| write_points(&layer.monster, format, &file, task))?
                .display(),
        )
    }
}
