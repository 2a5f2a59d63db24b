//! The commands that write one moment of a preset: `render`, `poster` and `points`.

use clap::Args;

use super::arguments::{Bits, PosterFlags, PresetArguments, When};
use super::output::{FormatFlag, Output};
use super::terminal::{print, tell, with_progress};
use crate::export::Capability::{Paper, SixteenBits};
use crate::export::{
    PAGE_FORMATS, POINT_FORMATS, PageFormat, PointFormat, STILL_FORMATS, Still, StillFormat,
    StillOptions, write_points,
};
use crate::fault::{Fault, Result};
use crate::files::Destination;
use crate::piece::{Library, Piece};
use crate::scene::Frame;

#[derive(Args)]
pub struct Render {
    #[command(flatten)]
    preset: PresetArguments,
    /// The picture to write: F.png, or F.svg for a plotter
    #[arg(short, long, allow_hyphen_values = true, value_parser = Output::in_table(&STILL_FORMATS))]
    output: Output<StillFormat>,
    #[command(flatten)]
    when: When,
    #[command(flatten)]
    bits: Bits,
    /// For a plotter, the paper [default: A3]
    #[arg(long)]
    paper: Option<String>,
}

impl Render {
    /// What is wrong with a flag that this format has no use for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        const PAPER_COMPLAINT: &str = "--paper is for SVG; for print, use `monsters poster`";
        self.output.stray_flag(&[
            FormatFlag::new(self.bits.is_deep(), SixteenBits, "--bits 16 is for PNG"),
            FormatFlag::new(self.paper.is_some(), Paper, PAPER_COMPLAINT),
        ])
    }

    pub fn run(self, library: &Library) -> Result<()> {
        let mut request = self.preset.request();
        if let Some(paper) = &self.paper {
            request = request.set(format!("poster.paper={paper}"));
        }
        let piece = library.open(&request)?;
        // A poster comes back as a poster, in a format that can hold one.
        let stays_a_poster = piece.source().is_poster && self.preset.changes.size.is_none();
        let still = match PAGE_FORMATS.find(self.output.format.ending) {
            Some(format) if stays_a_poster => Still::Poster(format),
            _ => Still::Plain(self.output.format),
        };
        write(&piece, still, &self.when, self.bits.options(), &self.output.destination())
    }
}

#[derive(Args)]
pub struct PosterArguments {
    #[command(flatten)]
    preset: PresetArguments,
    /// The poster to write: F.png or F.pdf
    #[arg(short, long, allow_hyphen_values = true, value_parser = Output::in_table(&PAGE_FORMATS))]
    output: Output<PageFormat>,
    #[command(flatten)]
    poster: PosterFlags,
    /// classic, banner, plate or plain
    #[arg(long)]
    layout: Option<String>,
    #[command(flatten)]
    when: When,
    #[command(flatten)]
    bits: Bits,
}

impl PosterArguments {
    /// What is wrong with a flag that this format has no use for.
    pub fn stray_flag(&self) -> Option<&'static str> {
        self.output.stray_flag(&[self.poster.format_flag()])
    }

    pub fn run(self, library: &Library) -> Result<()> {
        let mut request = self.preset.request();
        if let Some(layout) = &self.layout {
            request = request.set(format!("poster.layout={layout}"));
        }
        let piece = library.open(&self.poster.change(request))?;
        let still = Still::Poster(self.output.format);
        let mut options = self.bits.options();
        if let Some(profile) = &self.poster.profile {
            options = options.profile(profile);
        }
        write(&piece, still, &self.when, options, &self.output.destination())
    }
}

#[derive(Args)]
pub struct Points {
    #[command(flatten)]
    preset: PresetArguments,
    /// The file to write: F.csv or F.ply
    #[arg(short, long, allow_hyphen_values = true, value_parser = Output::in_table(&POINT_FORMATS))]
    output: Output<PointFormat>,
    #[command(flatten)]
    when: When,
}

impl Points {
    pub fn run(self, library: &Library) -> Result<()> {
        let piece = library.open(&self.preset.request())?;
        let frame = piece.frame(&self.when.moment(&piece))?;
        let [layer] = frame.layers.as_slice() else {
            let message =
                format!("{} shows {} monsters, not one", piece.name(), frame.layers.len());
            return Err(Fault::new(message).fix("add --set sketch=still"));
        };
        let path = with_progress("Writing", |task| {
            write_points(&layer.monster, self.output.format, &self.output.destination(), task)
        })?;
        print(path.display())
    }
}

fn write(
    piece: &Piece,
    still: Still,
    when: &When,
    options: StillOptions,
    file: &Destination,
) -> Result<()> {
    let moment = when.moment(piece);
    note_if_blank(&piece.frame(&moment)?);
    let options = options.moment(moment);
    let path = with_progress("Drawing", |task| still.write(piece, &options, file, task))?;
    print(path.display())
}

/// Names the two usual causes of an empty picture.
fn note_if_blank(frame: &Frame) {
    let is_white = frame.background.to_bytes().iter().all(|channel| *channel > 240);
    if frame.layers.is_empty() {
        tell("note: the sketch draws no monster at this moment; is `draw(monster)` missing?");
    } else if is_white && frame.layers.iter().all(|layer| layer.adds_light()) {
        tell("note: glow adds light, and does not show on white; set style.look to \"ink\"");
    }
}
