//! The commands that go from a picture to a monster: `identify` and `fit`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use serde_json::json;

use super::arguments::seconds;
use super::output::Output;
use super::terminal::{print, tell, with_progress};
use crate::fault::{Fault, Result};
use crate::files::write_whole;
use crate::find::{Figure, Identified, USUAL_ROUNDS};
use crate::monster::{Bounds, Monster, Point, Segment};
use crate::scene::{Look, Size, View};

/// A preset's canvas is the picture's, made no larger than this.
const LARGEST_CANVAS: f64 = 4096.0;

/// What both commands take.
#[derive(Args)]
struct SearchArguments {
    /// A PNG, JPEG, GIF, WebP, TIFF, BMP or SVG of a figure on a plain ground
    picture: PathBuf,
    /// Write a preset that draws the monster in the picture's place
    #[arg(short, long, allow_hyphen_values = true, value_parser = Output::parser(&["toml"]))]
    output: Option<Output>,
    /// Print the genome, its mode and its overlap as JSON
    #[arg(long)]
    json: bool,
}

/// What either command found.
struct Finding {
    monster: Monster,
    /// In the picture's pixels.
    root: Segment,
    overlap: f64,
    /// A preset's pixels to one of the picture's.
    scale: f64,
    /// The lines of a preset's `[style]` table.
    style: String,
}

impl Finding {
    /// A picture of `size`, widened wherever the monster would be cut off.
    fn whole_area(&self, size: Size) -> Bounds {
        let view =
            View { rotate: (self.root.span / Point::I).arg().to_degrees(), ..View::default() };
        let Bounds { min, max } = view.outline(&self.monster);
        let place = |corner: Point| self.root.start + corner * self.root.length();
        let room = (0.04 * self.root.length()).max(2.0);
        let Bounds { min, max } = Bounds { min: place(min), max: place(max) }.grown(room);
        let min = Point::new(min.re.floor(), min.im.floor());
        size.bounds().including(min).including(Point::new(max.re.ceil(), max.im.ceil()))
    }

    /// A preset that draws the monster in its place, on a canvas that shows this `area` of the picture.
    fn preset(&self, area: Bounds) -> String {
        let Self { monster, root, style, .. } = self;
        let Monster { genome, mode, fill, .. } = monster;
        let Point { re: width, im: height } = area.size();
        let scale = (LARGEST_CANVAS / width.max(height)).min(self.scale);
        let [columns, rows] = [width, height].map(|side| (side * scale).round().max(1.0));
        // A preset's whole coordinates are the middles of pixels.
        let place = |point: Point| {
            let point = (point - area.min) * scale - Point::new(0.5, 0.5);
            format!("[{:.6}, {:.6}]", point.re / columns, point.im / rows)
        };
        let depth = monster.depth.map_or(String::new(), |depth| format!("depth = {depth}\n"));
        format!(
            "version = 1\n\n[monster]\nangles = {:?}\nmode = {mode}\nfill = {fill}\n{depth}\n\
             [canvas]\nsize = [{columns}, {rows}]\n\n[view]\nfrom = {}\nto = {}\n\n[style]\n{style}\n",
            genome.angles(),
            place(root.start),
            place(root.end()),
        )
    }
}

impl SearchArguments {
    /// Prints what was found, and writes a preset of this `area` if one was asked for.
    fn report(&self, finding: &Finding, area: Bounds) -> Result<()> {
        if let Some(output) = &self.output {
            write_whole(&output.destination(), finding.preset(area).as_bytes())?;
            tell(format_args!("Saved {}", output.path.display()));
        }
        let Monster { genome, mode, .. } = &finding.monster;
        let overlap = finding.overlap;
        if self.json {
            return print(json!({ "angles": genome.angles(), "mode": mode, "overlap": overlap }));
        }
        print(format_args!("{genome}\nmode {mode}, overlap {overlap:.3}"))
    }
}

#[derive(Args)]
pub struct Identify {
    #[command(flatten)]
    search: SearchArguments,
    /// How many rounds to search for, of about half a second each, before giving up
    #[arg(long, default_value_t = USUAL_ROUNDS as u16, value_parser = clap::value_parser!(u16).range(1..=10_000))]
    rounds: u16,
}

impl Identify {
    pub fn run(self) -> Result<()> {
        let figure = Figure::open(&self.search.picture)?;
        let found = with_progress("Searching", |task| {
            task.begin(self.rounds.into());
            figure.identify_within(self.rounds.into(), |steps| task.advance(steps))
        })?;
        let found = found.ok_or_else(|| {
            Fault::new("found no monster that draws this picture")
                .about(self.search.picture.display())
                .fix("`monsters fit` finds the one that is most like it; more `--rounds` may find a long genome")
        })?;
        // Dots have their tone only at the size that they were drawn at.
        let scale = if found.monster.depth.is_some() { 1.0 / found.pixel } else { 1.0 };
        let style = style_of(&found, &figure);
        let Identified { monster, root, overlap, .. } = found;
        self.search
            .report(&Finding { monster, root, overlap, scale, style }, figure.size().bounds())
    }
}

/// The keys that give a match the look and the colours of its picture.
fn style_of(found: &Identified, figure: &Figure) -> String {
    let ink = figure.ink();
    let look = if found.look == Look::Glow { "glow" } else { "ink" };
    let color = match ink.color {
        Some(color) => format!("color = \"{color}\""),
        None => "palette = \"prism\"".into(),
    };
    format!(
        "look = \"{look}\"\nbackground = \"{}\"\n{color}\nexposure = {:.2}",
        ink.paper, found.exposure
    )
}

#[derive(Args)]
pub struct Fit {
    #[command(flatten)]
    search: SearchArguments,
    /// How long to search; Ctrl-C stops sooner and keeps the best
    #[arg(long, default_value = "10", value_parser = seconds)]
    seconds: f64,
    /// Search for this many comparisons instead, which makes the result repeatable
    #[arg(long, conflicts_with = "seconds", value_parser = clap::value_parser!(u32).range(1..))]
    evaluations: Option<u32>,
    /// The seed of every random choice
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

impl Fit {
    pub fn run(self) -> Result<()> {
        let figure = Figure::open(&self.search.picture)?;
        let started = Instant::now();
        let budget = self.evaluations.map(|count| count as usize);
        let best = with_progress("Fitting", |task| {
            let goes_on = |spent: usize| {
                let share = match budget {
                    Some(budget) => spent as f64 / budget as f64,
                    None => started.elapsed().as_secs_f64() / self.seconds.max(1e-3),
                };
                task.reach(share);
                !task.is_stopped() && (budget.is_some() || share < 1.0)
            };
            figure
                .fit_while(self.seed, budget.unwrap_or(usize::MAX), goes_on)
                .map_err(|fault| fault.about(self.search.picture.display()))
        })?;
        tell(format_args!("The best of {} evaluations:", best.evaluations));
        let finding = Finding {
            monster: best.monster,
            root: best.root,
            overlap: best.overlap,
            scale: 1.0,
            style: "look = \"glow\"\npalette = \"dusk\"".to_owned(),
        };
        self.search.report(&finding, finding.whole_area(figure.size()))
    }
}
