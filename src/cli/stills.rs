//! The commands that write one moment of a preset: `render`, `poster` and `points`.

use clap::Args;

use super::arguments::{Bits, PresetArguments, Sheet, When};
use super::output::Output;
use super::terminal::{print, tell, with_progress};
use crate::export::{PointFormat, Still, write_points, write_still};
use crate::fault::{Fault, Result};
use crate::piece::{Library, Piece};
use crate::render::{Look, Scene};

#[derive(Args)]
pub struct Render {
    #[command(flatten)]
    preset: PresetArguments,
    /// The picture to write: F.png, or F.svg for a plotter
    #[arg(short, long, value_parser = Output::parser(&["png", "svg"]))]
    output: Output,
    #[command(flatten)]
    when: When,
    #[command(flatten)]
    bits: Bits,
    /// For a plotter, the paper [default: A3]
    #[arg(long)]
    paper: Option<String>,
}

/// Names the two usual causes of an empty picture.
fn note_if_blank(scene: &Scene) {
    let is_white = scene.background.to_bytes().iter().all(|channel| *channel > 240);
    if scene.layers.is_empty() {
        tell("note: the sketch draws no monster at this moment; is `draw(monster)` missing?");
    } else if is_white && scene.layers.iter().all(|layer| layer.style.look == Look::Glow) {
        tell("note: glow adds light, and does not show on white; set style.look to \"ink\"");
    }
}

fn write(piece: &Piece, when: &When, still: Still, output: &Output) -> Result<()> {
    let (moment, file) = (when.moment(piece), output.destination());
    note_if_blank(&piece.scene(&moment)?);
    print(
        with_progress("Drawing", |task| write_still(piece, &moment, still, &file, task))?.display(),
    )
}

impl Render {
    /// What is wrong with a flag that this format has no use for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        match self.output.format {
            "svg" => self.bits.is_deep().then_some("--bits 16 is for PNG"),
            _ => self
                .paper
                .is_some()
                .then_some("--paper is for SVG; for print, use `monsters poster`"),
        }
    }

    pub fn run(self, library: &Library) -> Result<()> {
        let request = self
            .paper
            .iter()
            .fold(self.preset.request(), |all, it| all.set(format!("poster.paper={it}")));
        let (piece, is_deep) = (library.open(&request)?, self.bits.is_deep());
        let still = match self.output.format {
            "svg" => Still::Plot,
            _ if piece.source().is_poster && self.preset.changes.size.is_none() => {
                Still::Poster { is_deep }
            }
            _ => Still::Frame { is_deep },
        };
        write(&piece, &self.when, still, &self.output)
    }
}

#[derive(Args)]
pub struct Poster {
    #[command(flatten)]
    preset: PresetArguments,
    /// The poster to write: F.png or F.pdf
    #[arg(short, long, value_parser = Output::parser(&["png", "pdf"]))]
    output: Output,
    #[command(flatten)]
    sheet: Sheet,
    /// classic, banner, plate or plain
    #[arg(long)]
    layout: Option<String>,
    #[command(flatten)]
    when: When,
    #[command(flatten)]
    bits: Bits,
}

impl Poster {
    pub fn run(self, library: &Library) -> Result<()> {
        let request = self
            .layout
            .iter()
            .fold(self.preset.request(), |all, it| all.set(format!("poster.layout={it}")));
        let still = if self.output.format == "pdf" {
            Still::Pdf
        } else {
            Still::Poster { is_deep: self.bits.is_deep() }
        };
        write(&library.open(&self.sheet.change(request))?, &self.when, still, &self.output)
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
        let scene = piece.scene(&self.when.moment(&piece))?;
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
